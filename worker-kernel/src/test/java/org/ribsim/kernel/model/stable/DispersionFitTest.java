package org.ribsim.kernel.model.stable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.kernel.model.stable.StableQueue.Noise;
import org.ribsim.kernel.sampling.Deadline;

class DispersionFitTest {
  private static StableQueue model(Noise noise, double alpha, double hurst) {
    return new StableQueue(noise, alpha, hurst, 12, 1, 1, 2, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "BALANCED_LFSN, 0.903",
    "BALANCED_LFSN, 0.1",
    "ANTI_BALANCED_LFSN, 0.98",
    "ANTI_BALANCED_LFSN, 0.3"
  })
  void solvesTheYuleWalkerEquationsAtAlphaTwo(Noise noise, double hurst) {
    StableQueue model = model(noise, 2, hurst);
    assertThat(new DispersionFit(model).minimise(Deadline.NEVER))
        .containsExactly(Autoregression.fit(model, Deadline.NEVER).coefficients(), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"BALANCED_LFSN, 1.95, 0.903", "ANTI_BALANCED_LFSN, 1.4, 0.4", "LOG_FSN, 1.2, 0.5"})
  void noNearbyPredictorIsBetter(Noise noise, double alpha, double hurst) {
    DispersionFit fit = new DispersionFit(model(noise, alpha, hurst));
    double[] best = fit.minimise(Deadline.NEVER);
    for (int lag = 0; lag < best.length; lag++) {
      for (double step : new double[] {-2e-3, 2e-3}) {
        double[] other = best.clone();
        other[lag] += step;
        assertThat(fit.error(other)).isGreaterThan(fit.error(best));
      }
    }
  }
}
