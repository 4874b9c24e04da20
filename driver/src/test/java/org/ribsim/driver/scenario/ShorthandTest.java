package org.ribsim.driver.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ribsim.driver.scenario.ScenarioFilesTest.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.driver.scenario.format.Link;
import org.ribsim.driver.text.TextFiles;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;

class ShorthandTest {
  /** Maven runs tests in the module's folder, an IDE often in the project's. */
  private static final Path EXAMPLES =
      Path.of(Files.isDirectory(Path.of("conf")) ? "." : "..", "conf", "examples");

  private static final String TWO_LINKS =
      """
      model: loss-network
      wavelengths: 2
      conversion: none
      service_rate: 1
      resources: [{name: a, ends: [x, y]}, {name: b}]
      calls:
        - {name: c, arrival_rate: 3, route: [a], alternates: [[b]]}
      """;

  private static Model reference(String name) throws IOException {
    try (InputStream in = ShorthandTest.class.getResourceAsStream("/reference/" + name + ".yaml")) {
      return model(TextFiles.decode(name, in.readAllBytes()));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "groomed-tandem,loss-tandem-24", "groomed-tandem-1024,loss-tandem-1024",
        "robust-server,loss-server",
    "burst-one-node,burst-1", "burst-five-nodes,burst-5", "three-servers,queue-three-servers"
  })
  void anExampleIsItsReferenceModel(String example, String reference) throws IOException {
    assertThat(model(TextFiles.read(EXAMPLES.resolve(example + ".yaml"))))
        .isEqualTo(reference(reference));
  }

  @Test
  void everyExampleHasAValidLastPoint() throws IOException {
    try (Stream<Path> files = Files.walk(EXAMPLES)) {
      assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
          .isNotEmpty()
          .allSatisfy(
              file -> {
                Points points = ScenarioFiles.read(file).points(List.of());
                assertThat(points.get(points.size() - 1).model().rows()).isNotEmpty();
              });
    }
  }

  @Test
  void routesCarryEveryClass() {
    Model model =
        model(
            """
            model: loss-network
            service_rate: 2
            tandem: {links: 2, capacity: 9}
            classes:
              - {name: v}
              - {name: w, demand: 4, share: 0.1, service_rate: 5}
            routes:
              - {name: p, route: [l1], arrival_rate: 3, alternates: [[l2]]}
              - {name: q, route: [l1, l2], arrival_rate: [7, 20]}
            """);
    assertThat(((LossNetwork) model).calls())
        .containsExactly(
            new Call("p-v", 3, 2, List.of(Route.of(1, 0), Route.of(1, 1))),
            new Call("p-w", 0.3, 5, List.of(Route.of(4, 0), Route.of(4, 1))),
            new Call("q-v", 7, 2, List.of(Route.of(1, 0, 1))),
            new Call("q-w", 2, 5, List.of(Route.of(4, 0, 1))));
  }

  @Test
  void firstFitTriesEveryWavelengthOfARouteBeforeTheNextRoute() {
    LossNetwork network = (LossNetwork) model(TWO_LINKS);
    assertThat(network.resources())
        .extracting(Resource::name)
        .containsExactly("a-w0", "a-w1", "b-w0", "b-w1");
    assertThat(network.calls().get(0).routes())
        .containsExactly(Route.of(1, 0), Route.of(1, 1), Route.of(1, 2), Route.of(1, 3));
    assertThat(ScenarioFiles.parse("net", TWO_LINKS).links())
        .containsExactly(new Link("a-w0", "x", "y"), new Link("a-w1", "x", "y"));
  }

  @Test
  void conversionPoolsALinksWavelengths() {
    LossNetwork network =
        (LossNetwork) model(TWO_LINKS, "conversion=full", "resources.b.capacity=8");
    assertThat(network.resources())
        .containsExactly(new Resource("a", 2, 0), new Resource("b", 16, 0));
  }

  @Test
  void refusesWavelengthsThatItCannotExpand() {
    assertThatThrownBy(() -> model(TWO_LINKS, "resources.a.reserved=1"))
        .hasMessageContaining("reserved needs");
    assertThatThrownBy(() -> model(TWO_LINKS, "wavelengths=1000000")).hasMessageContaining("limit");
    assertThatThrownBy(() -> model(TWO_LINKS.replace("[[b]]", "[[bb]]")))
        .hasMessageContaining("did you mean 'b'");
    assertThatThrownBy(() -> model(TWO_LINKS.replace("conversion: none", "")))
        .hasMessageContaining("conversion: full");
  }
}
