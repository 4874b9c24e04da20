package org.ribsim.kernel.method.convolution;

import org.apache.commons.math3.special.Gamma;

/** Arithmetic on numbers kept as logarithms, since state weights span thousands of decades. */
final class Logs {
  static final double ZERO = Double.NEGATIVE_INFINITY;

  private static final double[] FACTORIALS = new double[4096];

  static {
    for (int n = 2; n < FACTORIALS.length; n++) {
      FACTORIALS[n] = Gamma.logGamma(n + 1.0);
    }
  }

  private Logs() {}

  /** ln n!, by Stirling's series beyond the table. */
  static double factorial(int n) {
    return n < FACTORIALS.length
        ? FACTORIALS[n]
        : (n + 0.5) * Math.log(n) - n + 0.9189385332046727 + 1 / (12.0 * n);
  }

  /**
   * The Kaufman-Roberts recursion j·q(j) = Σ d·ρ·q(j - d), from q(0) = 1, over the first classes.
   * The sizes increase.
   */
  static double[] occupancyWeights(int[] sizes, double[] logLoads, int classes, int capacity) {
    double[] logWork = new double[classes];
    for (int k = 0; k < classes; k++) {
      logWork[k] = logLoads[k] + Math.log(sizes[k]);
    }
    double[] q = new double[capacity + 1];
    for (int j = 1; j <= capacity; j++) {
      double high = ZERO;
      for (int k = 0; k < classes && sizes[k] <= j; k++) {
        high = Math.max(high, logWork[k] + q[j - sizes[k]]);
      }
      double sum = 0;
      for (int k = 0; k < classes && sizes[k] <= j && high > ZERO; k++) {
        sum += Math.exp(logWork[k] + q[j - sizes[k]] - high);
      }
      q[j] = high + Math.log(sum / j);
    }
    return q;
  }
}
