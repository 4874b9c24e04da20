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
}
