package org.ribsim.kernel.engine;

import java.io.Serializable;

/**
 * A guide that theory gives: a sum of products, Σ_m w_m Π_i a_im^(x_i), over the coordinates x_i. A
 * target that has one needs no training.
 *
 * @param logWeights ln w, by term; none for the prior that is 1 everywhere
 * @param logFactors ln a, by coordinate and then by term
 * @param horizon the time that the way to the target takes
 */
public record Prior(double[] logWeights, double[][] logFactors, double horizon)
    implements Serializable {
  public static final Prior FLAT = new Prior(new double[0], new double[0][], 0);

  /** Terms this many nats below the largest vanish in rounding, after any one move too. */
  private static final double NEGLIGIBLE = 60;

  public int terms() {
    return logWeights.length;
  }

  /** Returns the prior's logarithm at a point, and leaves each term's share of it in the array. */
  public double logValue(int[] values, double[] shares) {
    if (shares.length == 0) {
      return 0;
    }
    System.arraycopy(logWeights, 0, shares, 0, shares.length);
    for (int i = 0; i < values.length; i++) {
      double[] logFactor = logFactors[i];
      double value = values[i];
      if (value != 0) {
        for (int m = 0; m < shares.length; m++) {
          shares[m] += value * logFactor[m];
        }
      }
    }
    double top = shares[0];
    for (double logTerm : shares) {
      top = logTerm > top ? logTerm : top;
    }
    double sum = 0;
    for (int m = 0; m < shares.length; m++) {
      shares[m] = shares[m] < top - NEGLIGIBLE ? 0 : Math.exp(shares[m] - top);
      sum += shares[m];
    }
    for (int m = 0; m < shares.length; m++) {
      shares[m] /= sum;
    }
    return top + Math.log(sum);
  }
}
