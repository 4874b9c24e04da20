package org.ribsim.driver.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Row;

/** The exact solvers against values from independent ones. */
class ExactReferencesTest {
  private static String resource(String file) throws IOException {
    try (InputStream in = ExactReferencesTest.class.getResourceAsStream("/reference/" + file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static Model model(String name) throws IOException {
    String file = name + ".yaml";
    return ScenarioFiles.parse(file, resource(file)).points(List.of()).get(0).model();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "loss-erlang-8",
        "loss-erlang-10000",
        "loss-erlang-deep",
        "loss-link-mixed-holding",
        "loss-server",
        "loss-star",
        "loss-tandem-12-case1",
        "loss-tandem-12-case2",
        "loss-tandem-24",
        "overflow-first-fit",
        "overflow-lightpaths",
        "overflow-triangle",
        "overflow-triangle-reserved",
        "overflow-two-level",
        "burst-1",
        "burst-5",
        "burst-5-rare",
        "queue-balanced-pair",
        "queue-mm1k",
        "queue-three-servers"
      })
  void agreeToEightDigits(String name) throws IOException {
    Map<Row, Double> found =
        Solvers.exact(model(name)).stream()
            .collect(Collectors.toMap(Finding::row, Finding::estimate));
    List<String> truths = resource(name + ".csv").lines().skip(1).toList();
    assertThat(truths).isNotEmpty();
    for (String truth : truths) {
      String[] cells = truth.split(",", -1);
      double value = Double.parseDouble(cells[2]);
      assertThat(found.get(new Row(cells[0], cells[1])))
          .as(truth)
          .isCloseTo(value, within(1e-8 * value));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"loss-tandem-128", "overflow-hunting", "queue-long-line"})
  void refuseWhatWouldNotFit(String name) throws IOException {
    Model model = model(name);
    assertThatThrownBy(() -> Solvers.exact(model))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("ribsim run");
  }

  @ParameterizedTest
  @ValueSource(strings = {"12-case1", "12-case2", "128", "256", "512", "1024"})
  void washingtonsTandemsAreTheReferenceNetworks(String size) throws IOException {
    Path root = Path.of(Files.isDirectory(Path.of("conf")) ? "." : "..");
    Path example = root.resolve("conf/examples/washington/tandem-" + size + ".yaml");
    assertThat(ScenarioFiles.read(example).points(List.of()).get(0).model())
        .isEqualTo(model("loss-tandem-" + size));
  }
}
