package org.ribsim.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.admission.Spectrum;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.sampling.Deadline;

/**
 * What else runs on the bitset kernel, against exact chains. A right row lies 5 standard errors out
 * once in 200,000, and these tests have under 30 rows.
 */
class SpectrumKernelTest {
  private static final String WAVELENGTHS =
      """
      model: loss-network
      wavelengths: 2
      conversion: none
      service_rate: 1
      resources: [{name: a}, {name: b}, {name: c}]
      calls:
        - {name: long, arrival_rate: 0.7, route: [a, b], alternates: [[c]]}
        - {name: left, arrival_rate: 0.5, route: [a]}
        - {name: right, arrival_rate: 0.9, route: [b, c]}
      """;

  private static final String LINK =
      """
      model: optical-network
      slots: 9
      load: 0.1
      links: [{ends: [x, y]}]
      demands: [{from: x, to: y}]
      classes: [{name: narrow, slots: 1}, {name: wide, slots: 2}]
      rows: [network, classes]
      """;

  @Test
  void aLossNetworkWithoutConversionKeepsARowForEachWavelength() {
    Model model = read(WAVELENGTHS);
    assertThat(model.as(CallNetwork.class).empty()).isInstanceOf(Spectrum.class);
    assertThat(model.rows())
        .extracting(row -> row.target() + " " + row.measure())
        .containsExactly(
            "long blocking",
            "left blocking",
            "right blocking",
            "long overflow",
            "long overflow-2",
            "long overflow-3",
            "left overflow",
            "right overflow");
    assertExact(model, "mc", 0.005);
  }

  @ParameterizedTest
  @ValueSource(strings = {"first-fit", "random-fit"})
  void splittingFindsRareBlocking(String policy) {
    assertExact(read(LINK, "policy=" + policy), "splitting", 0.1);
  }

  @Test
  void splittingRunsOnlyByNameAndNamesWhatStopsIt() {
    assertThat(Selector.candidates("auto", read(LINK)))
        .extracting(Method::name)
        .doesNotContain("splitting");
    Model timed = read(LINK + "holding: {law: deterministic}");
    assertThatThrownBy(() -> Selector.candidates("splitting", timed))
        .hasMessageContaining("not exponential");
    Model tooWide = read(LINK, "classes.wide.slots=10", "policy=random-fit", "guard=1");
    assertThatThrownBy(() -> Selector.candidates("splitting", tooWide))
        .hasMessageContaining("never have any");
  }

  private static void assertExact(Model model, String method, double precision) {
    List<Finding> truth = Solvers.exact(model);
    List<Finding> found =
        Estimation.locally(Goal.allRows(model, method, precision, 1), Deadline.NEVER);
    assertThat(found).hasSameSizeAs(truth).allMatch(row -> row.status() == Status.OK);
    for (int row = 0; row < found.size(); row++) {
      assertThat(found.get(row).estimate())
          .as("%s", found.get(row))
          .isCloseTo(truth.get(row).estimate(), within(5 * found.get(row).standardError()));
    }
  }

  private static Model read(String scenario, String... settings) {
    return ScenarioFiles.parse("spectrum", scenario).points(List.of(settings)).get(0).model();
  }
}
