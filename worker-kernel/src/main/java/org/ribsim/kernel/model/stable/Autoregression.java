package org.ribsim.kernel.model.stable;

import java.io.Serializable;
import java.util.Locale;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The autoregression that stands for a model's noise. Independent noise is the one of order 0.
 *
 * @param coefficients of the slots 1, 2, ... back
 * @param innovationScale the scale at which one slot's noise has the model's
 * @param report one line on the fit's errors
 */
public record Autoregression(
    double[] coefficients, ImpulseResponse response, double innovationScale, String report)
    implements Serializable {

  private static final double FORGOTTEN = 1e-11;
  private static final int LONGEST_RESPONSE = 4_000_000;

  /**
   * Fits the model's noise.
   *
   * @throws Refusal if the fitted autoregression never forgets
   */
  public static Autoregression fit(StableQueue model, Deadline deadline) {
    double alpha = model.alpha();
    double hurst = model.selfSimilarity();
    boolean white =
        Math.abs(hurst - 1 / alpha) < 1e-9
            && (alpha == 2 || model.noise() == StableQueue.Noise.ANTI_BALANCED_LFSN);
    if (white || model.order() == 0 || model.noise() == StableQueue.Noise.INDEPENDENT) {
      double[] none = {};
      return new Autoregression(none, responseOf(none), model.scale(), "the slots are independent");
    }
    DispersionFit fit = new DispersionFit(model);
    double[] best = alpha == 2 ? yuleWalker(hurst, model.order()) : fit.minimise(deadline);
    double[] used = alpha == 2 ? best : HurstCorrection.apply(best, alpha, hurst, deadline);
    ImpulseResponse response = responseOf(used);
    double worst = 0;
    for (int slots = model.order() + 1; slots > 1; slots /= 2) {
      worst = Math.max(worst, Math.abs(response.hurst(slots, alpha) - hurst));
    }
    String report =
        String.format(
            Locale.ROOT,
            "the autoregression of order %d predicts with an error of %.4f of the scale (the least"
                + " possible is %.4f), and is within %.3f of Hurst parameter %.3f up to that order",
            model.order(),
            fit.error(used),
            fit.error(best),
            worst,
            hurst);
    return new Autoregression(
        used, response, model.scale() / response.scaleOfSum(1, alpha), report);
  }

  private static ImpulseResponse responseOf(double[] coefficients) {
    return ImpulseResponse.of(coefficients, FORGOTTEN, LONGEST_RESPONSE)
        .orElseThrow(
            () ->
                new Refusal(
                    "the fitted autoregression does not forget within %d slots; move hurst towards 1 / alpha, or lower order"
                        .formatted(LONGEST_RESPONSE)));
  }

  /** The Durbin-Levinson recursion on the correlations of fractional Gaussian noise. */
  private static double[] yuleWalker(double hurst, int order) {
    double[] correlation = new double[order + 1];
    for (int k = 1; k <= order; k++) {
      correlation[k] =
          (Math.pow(k + 1, 2 * hurst) + Math.pow(k - 1, 2 * hurst)) / 2 - Math.pow(k, 2 * hurst);
    }
    double[] coefficients = new double[order];
    double variance = 1;
    for (int k = 0; k < order; k++) {
      double partial = correlation[k + 1];
      for (int j = 0; j < k; j++) {
        partial -= coefficients[j] * correlation[k - j];
      }
      partial /= variance;
      double[] before = coefficients.clone();
      for (int j = 0; j < k; j++) {
        coefficients[j] -= partial * before[k - 1 - j];
      }
      coefficients[k] = partial;
      variance *= 1 - partial * partial;
    }
    return coefficients;
  }

  /** A memory with no past. */
  public NoiseFilter memory() {
    return new NoiseFilter(coefficients);
  }

  public int order() {
    return coefficients.length;
  }
}
