package org.ribsim.kernel.method.slotted.stable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.kernel.model.stable.Innovations;
import org.ribsim.kernel.model.stable.StableLaw;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

/** Each comparison allows five standard errors: a false alarm in about two million. */
class TruncatedDrawsTest {
  private static final int DRAWS = 400_000;

  @ParameterizedTest
  @CsvSource({"1.3, 5, 0.4", "1.95, 30, -0.21", "1.999999, 12, 2.5"})
  void tiltedDrawsHaveTheCumulantsSlopeAsTheirMean(double alpha, double cut, double tilt) {
    TruncatedBody body = new TruncatedBody(new StableLaw(alpha), cut);
    Body.Draws draws = body.draws(Math.abs(tilt));
    RandomStream random = StreamKey.of(1).open();
    SummaryStatistics values = new SummaryStatistics();
    for (int i = 0; i < DRAWS; i++) {
      values.addValue(draws.tilted(tilt, random));
    }
    double slope = (body.cumulant(tilt + 1e-5) - body.cumulant(tilt - 1e-5)) / 2e-5;
    assertThat(values.getMean())
        .isCloseTo(slope, within(5 * Math.sqrt(values.getVariance() / DRAWS)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.1, 1.6, 1.95})
  void bothKindsOfVariateHaveTheLawsTail(double alpha) {
    StableLaw law = new StableLaw(alpha);
    TruncatedBody body = new TruncatedBody(law, TruncatedBody.leastCut(alpha));
    RandomStream random = StreamKey.of(1).open();
    for (Innovations source :
        new Innovations[] {
          new WholeDraws(law, body.draws(0), body.cut()), new Innovations.Direct(alpha)
        }) {
      for (double level : new double[] {0.5, 3, 9}) {
        double beyond = 0;
        for (int i = 0; i < DRAWS; i++) {
          beyond += source.next(random) > level ? 1 : 0;
        }
        double expected = DRAWS * Math.exp(law.logTail(level));
        assertThat(beyond).isCloseTo(expected, within(5 * Math.sqrt(expected)));
      }
    }
  }
}
