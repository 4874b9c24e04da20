package org.ribsim.kernel.model.stable;

import java.util.Arrays;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Gives a fitted autoregression the Hurst parameter of the noise.
 *
 * <p>Below alpha 2 the errors of the best predictor depend on one another, so feeding it
 * independent innovations makes a different process: balanced noise with alpha 1.5 and H 0.8 comes
 * out with H near 1. A fractional difference (1 - B)^e shifts H by about e and keeps the shape at
 * short lags, so the filter is multiplied by the one that restores H over the order's span.
 */
final class HurstCorrection {
  private static final double TOLERANCE = 1e-4;

  private HurstCorrection() {}

  static double[] apply(double[] coefficients, double alpha, double hurst, Deadline deadline) {
    int span = coefficients.length + 1;
    double low = -1.5;
    double high = 1.5;
    while (high - low > TOLERANCE) {
      deadline.check();
      double middle = (low + high) / 2;
      double[] trial = differenced(coefficients, middle);
      double sum = Arrays.stream(trial).sum();
      // A filter that never forgets either piles work up or swings.
      boolean tooPersistent =
          sum >= 1
              || ImpulseResponse.of(trial, 1e-6, 2000 * span)
                  .map(response -> response.hurst(span, alpha) > hurst)
                  .orElse(sum > 0);
      low = tooPersistent ? low : middle;
      high = tooPersistent ? middle : high;
    }
    return differenced(coefficients, (low + high) / 2);
  }

  private static double[] differenced(double[] coefficients, double exponent) {
    double[] product = coefficients.clone();
    double binomial = 1;
    for (int lag = 1; lag <= product.length; lag++) {
      binomial *= (lag - 1 - exponent) / lag;
      product[lag - 1] -= binomial;
      for (int j = lag; j < product.length; j++) {
        product[j] += binomial * coefficients[j - lag];
      }
    }
    return product;
  }
}
