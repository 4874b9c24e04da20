package org.ribsim.analysis.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.model.Row;

class ComparisonTest {
  private static List<PointResult> result(Double estimate, Double error, double seconds) {
    Status status = estimate == null ? Status.NO_HITS : Status.OK;
    Finding finding = new Finding(new Row("c", "blocking"), "m", estimate, error, 1L, status, "");
    return List.of(new PointResult("s", "", List.of(finding), 1_000_000L, seconds, 1L));
  }

  @Test
  void theGainIsARatioOfEfficiencies() {
    MethodScore fast =
        Comparison.of(Map.of("a", result(1e-4, 0.01, 2)), result(1e-4, 0.1, 10)).get(0);
    assertThat(fast.efficiency()).isCloseTo(5000, withinPercentage(1e-9));
    assertThat(fast.gain()).isCloseTo(500, withinPercentage(1e-9));
    assertThat(fast.theoretical()).isFalse();
  }

  @Test
  void withoutHitsTheBaselineIsBinomial() {
    List<PointResult> plain = result(null, null, 10);
    List<MethodScore> standings =
        Comparison.of(new TreeMap<>(Map.of("a", result(1e-12, 0.01, 2), "mc", plain)), plain);
    assertThat(standings).allMatch(MethodScore::theoretical);
    assertThat(standings.get(1).efficiency()).isCloseTo(1e-7, withinPercentage(1e-6));
    assertThat(standings.get(0).gain()).isCloseTo(5e10, withinPercentage(1e-6));
  }

  @Test
  void onlyEstimatesTooFarApartForChanceDisagree() {
    Map<String, List<PointResult>> results =
        new TreeMap<>(
            Map.of(
                "a", result(1e-200, 0.01, 1),
                "b", result(1.03e-200, 0.01, 1),
                "c", result(0.9e-200, 0.01, 1),
                "withheld", result(1e-250, null, 1)));
    assertThat(Comparison.of(results, List.of()))
        .extracting(MethodScore::disagreesWith)
        .containsExactly(List.of("c"), List.of("c"), List.of("a", "b"), List.of());
  }

  @Test
  void aCertainRowHasNoEfficiency() {
    List<PointResult> certain = result(1.0, 0.0, 1);
    assertThat(Comparison.of(Map.of("a", certain, "mc", certain), certain))
        .allMatch(s -> s.efficiency() == null && s.gain() == null && s.disagreesWith().isEmpty());
  }
}
