package org.ribsim.driver.scenario.optical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.driver.scenario.LongForm;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.optical.OpticalNetwork;

class OpticalScenarioTest {
  private static final String LINE =
      """
      model: optical-network
      slots: 4
      load: 1
      links: [{ends: [a, b], length: 100}, {ends: [b, c], length: 200}]
      """;

  private static OpticalNetwork read(String yaml, String... overrides) {
    return (OpticalNetwork)
        ScenarioFiles.parse("net.yaml", yaml).points(List.of(overrides)).get(0).model();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "demands: [{from: a, to: cc}] | unknown node 'cc'",
        "demands: [{from: a, to: a}] | name two different nodes",
        "demands: [{from: a, to: c}, {from: a, to: c}] | 'a-c' is used twice",
        "demands: [{from: a, to: c, routes: [[a, c]]}] | no link joins 'a' and 'c'",
        "demands: [{from: a, to: c, routes: [[a, b]]}] | must start at 'a' and end at 'c'",
        "demands: [{from: a, to: b, routes: [[a, b, c, b]]}] | passes 'b' twice",
        "classes: [{name: x, slots: 0}] | at least 1",
        "classes: [{name: x, bit_rate: 10}] | has no width",
        "holding: {law: gamma} | cv is missing",
        "holding: {law: deterministic, cv: 2} | takes no cv",
        "policy: frist-fit | first-fit",
        "paths: 101 | above the limit of 100"
      })
  void badInputNamesItsLine(String line, String message) {
    assertThatThrownBy(() -> read(LINE + line))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("net.yaml, line 5", message);
  }

  @Test
  void aLinkServesBothDirections() {
    assertThatThrownBy(() -> read(LINE.replace("[b, c]", "[b, a]")))
        .hasMessageContaining("already joined");
  }

  @Test
  void keysReachLinksByTheirDefaultNames() {
    assertThat(read(LINE, "links.b-c.slots=9", "links.*.slots=7").links())
        .extracting(OpticalNetwork.FibreLink::slots)
        .containsExactly(7, 9);
  }

  @Test
  void aRateThatJustFillsItsSlotsGetsNoMore() {
    OpticalNetwork network =
        read(
            LINE
                + "classes: [{name: x, bit_rate: 2.1}]\nmodulations: [{name: m, reach: 300, slot_rate: 0.3}]");
    assertThat(network.width(network.classes().get(0), 300)).isEqualTo(7);
  }

  @Test
  void whatCanNeverFitIsBlockedAndExplained() {
    OpticalNetwork network =
        read(
            LINE.replace("200}]", "200}, {ends: [x, y]}]")
                + """
                rows: [classes, demands]
                demands: [{from: a, to: c}, {from: a, to: x}]
                classes:
                  - {name: wide, slots: 5}
                  - {name: short, bit_rate: 1, formats: [{slots: 1, reach: 250}]}
                """);
    assertThat(Solvers.exact(network)).extracting(Finding::estimate).containsOnly(1.0);
    assertThat(String.join("\n", network.warnings()))
        .contains("a-x has no path", "needs 5 slots", "shortest path is 300");
  }

  @Test
  void everyKeySurvivesTheLongForm() {
    Model model =
        read(
            LINE
                + """
                fibres: shared
                conversion: full
                guard: 1
                service_rate: 3
                policy: most-used
                rows: [classes, demands]
                regimes: [{factor: 0, duration: 2}, {factor: 3, duration: 1}]
                holding: {law: truncated, at: 2}
                demands: [{name: "1", from: c, to: a, share: 2}, {from: a, to: b, routes: []}]
                classes:
                  - {name: x, slots: 2, holding: {law: gamma, cv: 2}}
                  - {name: y, bit_rate: 40, share: 0.5, formats: [{slots: 1, reach: 150}]}
                """);
    assertThat(read(LongForm.write(model, List.of()))).isEqualTo(model);
  }

  @Test
  void aLossNetworkFindsItsRoutesAndKeepsItsTraffic() {
    String yaml =
        """
        model: loss-network
        paths: 2
        policy: least-loaded
        rows: [network, classes]
        holding: {law: deterministic}
        resources:
          - {name: direct, capacity: 2, ends: [a, c], length: 5}
          - {name: west, capacity: 2, ends: [a, b]}
          - {name: east, capacity: 2, ends: [c, b]}
        calls: [{name: x, class: k, from: a, to: c, arrival_rate: 1, service_rate: 1, sources: 3}]
        """;
    Model model = ScenarioFiles.parse("net", yaml).model(Map.of());
    assertThat(((LossNetwork) model).calls().get(0).routes())
        .containsExactly(Route.of(1, 1, 2), Route.of(1, 0));
    assertThat(ScenarioFiles.parse("net", LongForm.write(model, List.of())).model(Map.of()))
        .isEqualTo(model);
  }
}
