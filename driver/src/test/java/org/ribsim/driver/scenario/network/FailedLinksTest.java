package org.ribsim.driver.scenario.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.driver.scenario.LongForm;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;

class FailedLinksTest {
  /** A triangle with a spur. */
  private static final String LOSS =
      """
      model: loss-network
      service_rate: 1
      resources:
        - {name: ab, ends: [A, B], capacity: 3}
        - {name: bc, ends: [B, C], capacity: 2}
        - {name: ac, ends: [A, C], capacity: 4}
        - {name: cd, ends: [C, D], capacity: 1}
      calls:
      """;

  private static final String COMPUTED = LOSS + "  - {name: x, from: A, to: B, arrival_rate: 1}\n";
  private static final String LISTED =
      LOSS + "  - {name: x, route: [ab], alternates: [[ac, bc]], arrival_rate: 1}\n";
  private static final String OPTICAL =
      """
      model: optical-network
      load: 1
      rows: [demands]
      links:
        - {name: ab, ends: [A, B], slots: 3}
        - {name: bc, ends: [B, C], slots: 2}
        - {name: ac, ends: [A, C], slots: 4}
      """;

  private static Scenario scenario(String text) {
    return ScenarioFiles.parse("net.yaml", text);
  }

  private static Model model(String text, String... overrides) {
    return scenario(text).points(List.of(overrides)).get(0).model();
  }

  private static double blocking(Model model) {
    return Objects.requireNonNull(Solvers.exact(model).get(0).estimate());
  }

  /** One Erlang is lost with chance 1/5 on the two units of the way round. */
  @Test
  void everyKindOfRouteGoesRoundAFailureOrIsCutOff() {
    for (String text :
        List.of(
            COMPUTED,
            LISTED,
            OPTICAL + "demands: [{from: A, to: B}]",
            OPTICAL + "demands: [{from: A, to: B, routes: [[A, B], [A, C, B]]}]")) {
      Model rerouted = model(text, "failed=ab");
      assertThat(blocking(rerouted)).as(text).isCloseTo(0.2, withinPercentage(1e-6));
      assertThat(rerouted.warnings()).isEmpty();
      assertThat(blocking(model(text, "failed=bc"))).isCloseTo(1 / 16.0, withinPercentage(1e-6));
      assertThat(model(text, "failed=none")).isEqualTo(model(text));

      Model cut = model(text, "failed=ab+bc");
      assertThat(blocking(cut)).isEqualTo(1);
      assertThat(cut.warnings()).singleElement().asString().contains("cut", "blocking is 1");
      assertThat(model(text + "\nfailed: [ab, bc]")).isEqualTo(cut);
      assertThat(model(LongForm.write(cut, List.of()))).isEqualTo(cut);
    }
  }

  @Test
  void aLinkFailsWithAllItsWavelengths() {
    String text = LISTED.replaceAll(", capacity: \\d", "") + "wavelengths: 2\nconversion: none\n";
    assertThat(blocking(model(text, "failed=ab"))).isCloseTo(0.2, withinPercentage(1e-6));
  }

  @Test
  void eachGivesNoFailureAndThenEveryLink() {
    List<String> labels = List.of("failed=none", "failed=ab", "failed=bc", "failed=ac");
    assertThat(scenario(OPTICAL + "sweep: {failed: each}").points(List.of()))
        .extracting(Point::label)
        .isEqualTo(labels);
    assertThat(scenario(OPTICAL).sweeping(List.of("failed=each")).points(List.of()))
        .extracting(Point::label)
        .isEqualTo(labels);
    assertThat(scenario(OPTICAL + "sweep: {failed: each}").points(List.of("failed=bc")))
        .extracting(Point::label)
        .containsExactly("failed=bc");
  }

  @Test
  void eachFollowsShorthandsAndOverrides() {
    Scenario tandem =
        scenario(
            """
            model: loss-network
            service_rate: 1
            tandem: {links: 5, capacity: 4, arrival_rate: 1}
            sweep: {failed: each, load_factor: [1, 2]}
            """);
    assertThat(tandem.points(List.of("tandem.links=2")))
        .hasSize(6)
        .last()
        .extracting(Point::label)
        .isEqualTo("failed=l2;load_factor=2");
    assertThat(tandem.links()).hasSize(5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          failed: abb                | line 10: failed names the unknown link 'abb'; did you mean 'ab'
          failed: each               | write 'sweep: {failed: each}'
          sweep: {load_factor: each} | only failed has an each
          sweep: {failed: ab}        | must be a list
          """)
  void mistakesAreExplained(String line, String message) {
    assertThatThrownBy(() -> model(COMPUTED + line))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(message);
  }

  /** Links of distinct subset sums leave no ties, which would go by the order of the nodes. */
  @Property(tries = 60, seed = "18")
  void aFailureRoutesAsIfTheLinkHadNeverBeenThere(
      @ForAll @Size(5) List<@IntRange(min = 0, max = 4) Integer> chords,
      @ForAll @IntRange(min = 0, max = 9) int failed,
      @ForAll @IntRange(min = 1, max = 4) int paths) {
    StringBuilder all = new StringBuilder();
    StringBuilder rest = new StringBuilder();
    for (int link = 0; link < 10; link++) {
      int to = link < 5 ? link + 1 : link + 1 + chords.get(link - 5) % 4;
      String line =
          "  - {name: l%d, ends: [n%d, n%d], capacity: 1, length: %d}\n"
              .formatted(link, link % 5, to % 5, 1 << (3 * link % 10));
      all.append(line);
      rest.append(link == failed ? "" : line);
    }
    String head =
        """
        model: loss-network
        service_rate: 1
        paths: %d
        calls: [{name: x, from: n0, to: n2, arrival_rate: 1}, {name: y, from: n4, to: n1, arrival_rate: 1}]
        resources:
        """
            .formatted(paths);
    assertThat(routes(model(head + all, "failed=l" + failed)))
        .isEqualTo(routes(model(head + rest)));
  }

  private static Map<String, List<List<String>>> routes(Model model) {
    LossNetwork network = model.as(LossNetwork.class);
    return network.calls().stream()
        .collect(
            Collectors.toMap(
                LossNetwork.Call::name,
                call -> call.routes().stream().map(route -> names(route, network)).toList()));
  }

  private static List<String> names(LossNetwork.Route route, LossNetwork network) {
    return route.demands().stream().map(d -> network.resources().get(d.resource()).name()).toList();
  }
}
