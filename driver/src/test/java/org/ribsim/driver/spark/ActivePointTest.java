package org.ribsim.driver.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Model;

class ActivePointTest {
  private static ActivePoint point(Duration limit) {
    String text =
        "{model: loss-network, service_rate: 1, tandem: {links: 30, capacity: 9, arrival_rate: 0.01}}";
    Model model = ScenarioFiles.parse("net.yaml", text).points(List.of()).get(0).model();
    return new ActivePoint(0, Goal.allRows(model, "auto", 0.02, 1), limit, null, null);
  }

  @Test
  void aPointWhoseTimeWentOnItsSetUpStillHasItsRows() {
    ActivePoint point = point(Duration.ZERO);

    point.advance(Duration.ofMinutes(1), 1);

    assertThat(point.over()).isTrue();
    assertThat(point.estimation().events()).isZero();
    assertThat(point.snapshot().findings())
        .isNotEmpty()
        .allMatch(row -> row.status() == Status.IMPRECISE && row.estimate() == null);
  }
}
