package org.ribsim.kernel.numerics;

/**
 * The law P(k) ∝ ρ^k on 0 to n - 1. Both functions work from its likelier end, so any ρ will do.
 */
public final class TruncatedGeometric {
  private TruncatedGeometric() {}

  /** The logarithm of Σ ρ^k over the n terms. */
  public static double logSum(double logRatio, int terms) {
    double fall = -Math.abs(logRatio);
    double sum = fall == 0 ? terms : Math.expm1(terms * fall) / Math.expm1(fall);
    return Math.log(sum) + Math.max(0, logRatio) * (terms - 1);
  }

  /** The k that a uniform number selects. */
  public static int pick(double logRatio, int terms, double uniform) {
    double fall = -Math.abs(logRatio);
    double place =
        fall == 0 ? uniform * terms : Math.log1p(uniform * Math.expm1(terms * fall)) / fall;
    int fromLikeliest = (int) Math.min(place, terms - 1);
    return logRatio > 0 ? terms - 1 - fromLikeliest : fromLikeliest;
  }
}
