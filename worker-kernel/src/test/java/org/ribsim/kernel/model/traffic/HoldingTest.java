package org.ribsim.kernel.model.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ribsim.kernel.model.traffic.Holding.Law;
import org.ribsim.kernel.random.StreamKey;

/** The samplers against the formulas. 64 checks at 5 standard errors fail once in 25,000 seeds. */
class HoldingTest {
  private static final int DRAWS = 100_000;

  static Stream<Holding> laws() {
    return Stream.of(
        Holding.EXPONENTIAL,
        new Holding(Law.DETERMINISTIC, 0),
        new Holding(Law.LOGNORMAL, 1.5),
        new Holding(Law.GAMMA, 0.4),
        new Holding(Law.GAMMA, 2),
        new Holding(Law.HYPEREXPONENTIAL, 3),
        new Holding(Law.TRUNCATED, 2),
        new Holding(Law.TRUNCATED, 0.5));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void timesAndAgesFollowTheLaw(Holding holding) {
    HoldingSampler sampler = HoldingSampler.of(holding, StreamKey.of(1).open()::nextLong);
    for (double x : new double[] {0, 0.2, 0.9, 1.7}) {
      assertMean(sampler.time().samples(DRAWS).map(t -> Math.max(0, t - x)), holding.olderThan(x));
      assertMean(
          sampler.age().samples(DRAWS).map(age -> age > x ? 1 : 0),
          holding.olderThan(x) / holding.mean());
    }
  }

  private static void assertMean(DoubleStream draws, double expected) {
    SummaryStatistics statistics = new SummaryStatistics();
    draws.forEach(statistics::addValue);
    double error = statistics.getStandardDeviation() / Math.sqrt(DRAWS);
    assertThat(statistics.getMean()).isCloseTo(expected, within(5 * error + 1e-9));
  }

  @Test
  void truncationAtTwoLowersTheMean() {
    assertThat(new Holding(Law.TRUNCATED, 2).mean()).isCloseTo(0.686965, within(1e-6));
  }
}
