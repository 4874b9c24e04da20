package org.ribsim.analysis.solver.stable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.stable.StableQueue;
import org.ribsim.kernel.model.stable.StableQueue.Noise;
import org.ribsim.kernel.sampling.Deadline;

/** Each comparison allows 4.5 standard errors: a false alarm in about 30,000. */
class StableMethodsTest {
  private static StableQueue independent(double alpha, double drain, double buffer) {
    return new StableQueue(Noise.INDEPENDENT, alpha, 0.5, 0, 100, 1, 100 + drain, buffer);
  }

  private static Finding run(StableQueue model, String method, double precision) {
    return Estimation.locally(Goal.allRows(model, method, precision, 1), Deadline.NEVER).get(0);
  }

  private static void assertAgrees(Finding found, TrueLoss truth) {
    assertThat(found.status()).as(found.message()).isEqualTo(Status.OK);
    assertThat(found.estimate())
        .isCloseTo(truth.value(), within(4.5 * Math.hypot(found.standardError(), truth.error())));
  }

  @ParameterizedTest
  @CsvSource({
    "1.5, 60, 9000, 9.7721542e-4",
    "1.95, 150, 27000, 1.398102781e-5",
    "2, 300, 5000, 7.719333209e-12"
  })
  void theOracleAndAutoMatchTheReferenceValues(
      double alpha, double scale, double buffer, double value) {
    StableQueue model =
        new StableQueue(Noise.INDEPENDENT, alpha, 0.5, 0, 1965, scale, 2358.5, buffer);
    assertThat(TrueLoss.byLindley(model).value()).isCloseTo(value, withinPercentage(0.1));
    assertAgrees(run(model, "auto", 0.01), new TrueLoss(value, 0));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, 225", "2, 30, 0", "2, 0, 30", "2, -1, 5", "2, 0.3, 40",
    "1.1, 1, 100", "1.1, 20, 0", "1.5, 0, 0", "1.5, 0, 50", "1.5, -1, 20",
    "1.99, 0.2, 40", "1.999, 1, 10", "1.999999, 1, 16", "1.99999999, 8, 0", "1.999999999999, 1, 30"
  })
  void autoMatchesLindleysEquation(double alpha, double drain, double buffer) {
    StableQueue model = independent(alpha, drain, buffer);
    assertAgrees(run(model, "auto", 0.02), TrueLoss.byLindley(model));
  }

  @Property(tries = 25, seed = "1")
  void autoMatchesLindleysEquationOnRandomQueues(
      @ForAll @DoubleRange(min = 0.05, max = 8) double closenessToTwo,
      @ForAll @DoubleRange(min = -2, max = 6) double drain,
      @ForAll @DoubleRange(min = 0, max = 25) double buffer) {
    StableQueue model = independent(2 - Math.pow(10, -closenessToTwo), drain, buffer);
    assertAgrees(run(model, "auto", 0.04), TrueLoss.byLindley(model));
  }

  @ParameterizedTest
  @CsvSource({
    "BALANCED_LFSN, 1.5, 0.8, 1, 10",
    "ANTI_BALANCED_LFSN, 1.1, 0.3, 2, 3",
    "ANTI_BALANCED_LFSN, 1.7, 0.9, -0.5, 30",
    "LOG_FSN, 1.2, 0.5, 1, 20",
    "BALANCED_LFSN, 2, 0.8, 2, 18",
    "BALANCED_LFSN, 2, 0.3, 0.3, 7"
  })
  void autoMatchesAControlledRunUnderMemory(
      Noise noise, double alpha, double hurst, double drain, double buffer) {
    StableQueue model = new StableQueue(noise, alpha, hurst, 8, 100, 1, 100 + drain, buffer);
    assertAgrees(
        run(model, "auto", 0.02), TrueLoss.byControlledRun(model, alpha == 2 ? 100_000 : 15_000));
  }

  @ParameterizedTest
  @CsvSource({"0.7, 2, 60", "0.3, 1, 30"})
  void twoUnrelatedEstimatorsAgreeOnADeepLossUnderMemory(
      double hurst, double drain, double buffer) {
    StableQueue model =
        new StableQueue(Noise.BALANCED_LFSN, 2, hurst, 2, 100, 1, 100 + drain, buffer);
    Finding cycles = run(model, "mean-twist", 0.02);
    assertAgrees(run(model, "tilt", 0.02), new TrueLoss(cycles.estimate(), cycles.standardError()));
  }

  /** With no buffer the loss depends on one slot's law alone, whatever the memory. */
  @ParameterizedTest
  @CsvSource({"2, 0.9, 30", "2, 0.2, 12", "1.9999999, 0.9, 8", "1.4, 0.3, 50"})
  void memoryDoesNotChangeTheLossWithoutABuffer(double alpha, double hurst, double drain) {
    StableQueue model =
        new StableQueue(Noise.BALANCED_LFSN, alpha, hurst, 8, 100, 1, 100 + drain, 0);
    assertAgrees(run(model, "auto", 0.02), TrueLoss.byLindley(independent(alpha, drain, 0)));
  }

  @ParameterizedTest
  @CsvSource({"1.9, 0.9, 1e100", "1.5, 0.3, 1e17", "1.3, 0.9, 1e20"})
  void autoMeetsTheAsymptoteAtHugeBuffers(double alpha, double hurst, double buffer) {
    StableQueue model = new StableQueue(Noise.BALANCED_LFSN, alpha, hurst, 8, 100, 1, 106, buffer);
    assertAgrees(
        run(model, "auto", 0.01),
        new TrueLoss(new BigJumpAsymptote().solve(model).get(0).estimate(), 0));
  }

  @ParameterizedTest
  @CsvSource({
    "mc, 2, 1, 3",
    "mc, 2, -1, 3",
    "mean-twist, 2, 1, 20",
    "scale-twist, 2, 1, 4",
    "alpha-twist, 2, 1, 4",
    "alpha-twist, 1.95, 2.6, 20"
  })
  void theOtherMethodsAreRightWhereTheirVarianceIsFinite(
      String method, double alpha, double drain, double buffer) {
    StableQueue model = independent(alpha, drain, buffer);
    assertAgrees(run(model, method, 0.04), TrueLoss.byLindley(model));
  }

  @ParameterizedTest
  @CsvSource({"mc, 1.9", "mean-twist, 1.9", "scale-twist, 1.9", "alpha-twist, 1.4"})
  void anInfiniteVarianceMakesTheRowUnreliable(String method, double alpha) {
    Estimation estimation = new Estimation(Goal.allRows(independent(alpha, 1, 2), method, 0.1, 1));
    estimation.advance(100_000, Deadline.NEVER);
    Finding found = estimation.findings().get(0);
    assertThat(found.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(found.message()).contains("infinite");
  }

  @Test
  void anUnderflowKeepsItsMagnitude() {
    Finding found = run(independent(2, 1, 1e9), "auto", 0.02);
    assertThat(found.status()).isEqualTo(Status.UNDERFLOW);
    assertThat(found.message()).contains("10^-43429448");
  }

  @Test
  void methodsThatCannotWorkRefuse() {
    assertThatThrownBy(() -> run(independent(1.9, 1, 5), "tilt", 0.1))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("big-jump");
    assertThatThrownBy(() -> run(independent(1.9, -1, 5), "alpha-twist", 0.1))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("use --method big-jump");
    assertThatThrownBy(() -> new BigJumpAsymptote().solve(independent(2, 1, 5)))
        .isInstanceOf(Refusal.class);
    assertThatThrownBy(() -> new LargestTerm().solve(independent(2, 0, 5)))
        .isInstanceOf(Refusal.class);
  }

  @Test
  void theApproximationsMatchTheirClosedForms() {
    // Gamma(1.5) sin(3 pi / 4) / (pi × 0.5) = 1 / sqrt(2 pi), times the barrier to the power -0.5.
    assertThat(new BigJumpAsymptote().solve(independent(1.5, 1, 9999)).get(0).estimate())
        .isCloseTo(1e-4 / Math.sqrt(2 * Math.PI), withinPercentage(0.001));
    // Eight slots must bring 16, which is four of their standard deviations.
    assertThat(new LargestTerm().solve(independent(2, 1, 8)).get(0).estimate())
        .isCloseTo(3.1671242e-5, withinPercentage(0.001));
  }

  /** A true coverage of 95% falls outside these limits in about one case in 10,000. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"2, 1.3, 17, 0.1", "2, 1.3, 17, 0.02", "1.5, 6.5, 150, 0.02", "1.999999, 1, 16, 0.1"})
  void intervalsCoverTheTrueValue(double alpha, double drain, double buffer, double precision) {
    StableQueue model = independent(alpha, drain, buffer);
    double truth = TrueLoss.byLindley(model).value();
    int covered = 0;
    for (int seed = 1; seed <= 1000; seed++) {
      Finding found =
          Estimation.locally(Goal.allRows(model, "auto", precision, seed), Deadline.NEVER).get(0);
      covered +=
          found.status() == Status.OK && found.low() <= truth && truth <= found.high() ? 1 : 0;
    }
    assertThat(covered).isBetween(920, 980);
  }
}
