package org.ribsim.driver.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Row;

class TargetsTest {
  private static List<String> wanted(String call, List<String> targets, List<String> measures) {
    String yaml =
        """
        model: loss-network
        resources: [{name: a, capacity: 4}]
        calls: [{name: %s, arrival_rate: 1, service_rate: 1, route: [a]}]
        """
            .formatted(call);
    Study study =
        Study.of(ScenarioFiles.parse("net", yaml), List.of(), new Targets(targets, measures));
    study.targets().check(List.of(study));
    return study.points().get(0).model().rows().stream()
        .filter(study.targets()::wants)
        .map(Row::toString)
        .toList();
  }

  @Test
  void onlyTheWordAllAsksForTheNetwork() {
    assertThat(wanted("alto", List.of("all"), List.of()))
        .containsExactly("all blocking", "all bandwidth-blocking");
    assertThat(wanted("alto", List.of("al*"), List.of())).containsExactly("alto blocking");
    assertThat(wanted("all", List.of("all"), List.of())).containsExactly("all blocking");
  }

  @Test
  void measuresNarrowTheTargets() {
    assertThat(wanted("x", List.of("all", "x"), List.of("band*")))
        .containsExactly("all bandwidth-blocking");
    assertThatThrownBy(() -> wanted("x", List.of(), List.of("loss")))
        .hasMessage("--measure 'loss' matches nothing; the measures of net are blocking");
  }
}
