package org.ribsim.driver.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Refusal;

class BuildLimitTest {
  /** A square grid, with a demand for every ordered pair of its nodes. */
  private static Scenario grid(int side, int paths) {
    StringBuilder text = new StringBuilder("model: optical-network\nslots: 8\nload: 1\nlinks:\n");
    for (int node = 0; node < side * side; node++) {
      for (int next : new int[] {node % side + 1 < side ? node + 1 : -1, node + side}) {
        if (next >= 0 && next < side * side) {
          text.append("- {ends: [n%d, n%d]}\n".formatted(node, next));
        }
      }
    }
    return ScenarioFiles.parse("grid.yaml", text + "paths: " + paths);
  }

  @Test
  void aModelThatTakesLongerToBuildIsRefused() {
    BuildLimit limit = new BuildLimit(Duration.ofMillis(1), Duration.ofMillis(1), Duration.ZERO);
    assertThatThrownBy(() -> Study.of(grid(20, 100), List.of(), Targets.ALL, limit))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("grid: the time limit", "--time-limit");
  }

  @Test
  void aSmallModelIsBuiltHoweverShortTheTimeLimit() {
    BuildLimit limit = BuildLimit.of(Duration.ofNanos(1), Duration.ZERO);
    assertThat(Study.of(grid(3, 2), List.of(), Targets.ALL, limit).points()).hasSize(1);
  }

  @Test
  void aFileThatTakesLongerToReadIsRefused() {
    BuildLimit limit = new BuildLimit(Duration.ofMillis(1), Duration.ofMillis(1), Duration.ZERO);
    String text = "model: loss-network\ncalls:\n" + "- {route: [a, b, c]}\n".repeat(700_000);
    assertThatThrownBy(() -> limit.read("big.yaml", () -> ScenarioFiles.parse("big.yaml", text)))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("big.yaml: the time limit", "being read", "--time-limit");
  }

  @Test
  void buildingGetsOnlyWhatReadingHasLeft() {
    BuildLimit limit = BuildLimit.of(Duration.ofHours(1), Duration.ofHours(1));
    assertThatThrownBy(() -> Study.of(grid(20, 100), List.of(), Targets.ALL, limit))
        .hasMessageContaining("being built");
  }

  @Test
  void aPointGetsOnlyWhatItsSetUpHasLeft() {
    BuildLimit limit = BuildLimit.none();
    Study.of(grid(3, 2), List.of(), Targets.ALL, limit);
    Settings settings = Settings.DEFAULT.afterSetUp(limit.spent());

    assertThat(settings.timeLeft()).isPositive().isLessThan(settings.timeLimit());
    assertThat(settings.afterSetUp(Duration.ofDays(1)).timeLeft()).isZero();
  }
}
