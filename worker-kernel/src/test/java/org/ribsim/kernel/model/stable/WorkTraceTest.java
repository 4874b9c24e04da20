package org.ribsim.kernel.model.stable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.kernel.model.stable.StableQueue.Noise;
import org.ribsim.kernel.random.StreamKey;

/** Each tolerance is over five standard errors, so false alarms are below one in 10,000 seeds. */
class WorkTraceTest {
  private static final int ORDER = 32;
  private static final double MEAN = 50;
  private static final double SCALE = 3;

  private static double[] noise(Noise noise, double alpha, double hurst) {
    WorkTrace trace =
        new WorkTrace(
            new StableQueue(noise, alpha, hurst, ORDER, MEAN, SCALE, 60, 0), StreamKey.of(1));
    return DoubleStream.generate(trace::next).limit(1 << 20).map(work -> work - MEAN).toArray();
  }

  /** For a stable law this is (scale × frequency)^alpha. */
  private static double exponent(double[] values, double frequency) {
    return -Math.log(
        Arrays.stream(values).map(y -> Math.cos(frequency * y)).average().orElseThrow());
  }

  /** The mean logarithm of the size of block sums, which grows as H × log(slots). */
  private static double logSize(double[] values, int slots) {
    return IntStream.range(0, values.length / slots)
        .mapToDouble(
            block ->
                Math.log(Math.abs(Arrays.stream(values, block * slots, (block + 1) * slots).sum())))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "BALANCED_LFSN, 1.95, 0.903, 0.903",
    "BALANCED_LFSN, 1.5, 0.8, 0.8",
    "BALANCED_LFSN, 1.8, 0.3, 0.3",
    "ANTI_BALANCED_LFSN, 1.6, 0.85, 0.85",
    "ANTI_BALANCED_LFSN, 1.2, 0.5, 0.5",
    "LOG_FSN, 1.6, 0.9, 0.625",
    "INDEPENDENT, 1.25, 0.5, 0.8"
  })
  void hasTheStatedScaleAlphaAndHurst(Noise kind, double alpha, double given, double hurst) {
    double[] values = noise(kind, alpha, given);
    double atScale = exponent(values, 1 / SCALE);
    double measuredAlpha = Math.log(atScale / exponent(values, 0.25 / SCALE)) / Math.log(4);
    assertThat(measuredAlpha).isCloseTo(alpha, within(0.03));
    assertThat(SCALE * Math.pow(atScale, 1 / measuredAlpha))
        .isCloseTo(SCALE, withinPercentage(2.5));
    SimpleRegression growth = new SimpleRegression();
    for (int slots = 1; slots <= ORDER; slots *= 2) {
      growth.addData(Math.log(slots), logSize(values, slots));
    }
    assertThat(growth.getSlope()).isCloseTo(hurst, within(0.025));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.75, 0.903})
  void hasTheCorrelationsOfFractionalGaussianNoise(double hurst) {
    double[] values = noise(Noise.BALANCED_LFSN, 2, hurst);
    for (int lag : new int[] {0, 1, 2, 7, ORDER}) {
      double expected =
          (Math.pow(lag + 1, 2 * hurst) + Math.pow(Math.abs(lag - 1), 2 * hurst)) / 2
              - Math.pow(lag, 2 * hurst);
      double product =
          IntStream.range(lag, values.length)
              .mapToDouble(i -> values[i] * values[i - lag])
              .average()
              .orElseThrow();
      assertThat(product / (2 * SCALE * SCALE)).isCloseTo(expected, within(0.04));
    }
  }
}
