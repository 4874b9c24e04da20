package org.ribsim.kernel.numerics;

/** Adds weights that are kept as logarithms. */
public final class LogSum {
  private LogSum() {}

  /** The logarithm of exp(a) + exp(b). Either may be minus infinity. */
  public static double of(double a, double b) {
    double high = Math.max(a, b);
    double gap = Math.min(a, b) - high;
    return gap > -40 ? high + Math.log(1 + Math.exp(gap)) : high;
  }

  /** The logarithm of the sum of the exponentials; minus infinity if there are none. */
  public static double of(double[] logs) {
    double high = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      high = log > high ? log : high;
    }
    if (logs.length == 1 || high == Double.NEGATIVE_INFINITY) {
      return high;
    }
    double sum = 0;
    for (double log : logs) {
      if (log - high > -40) {
        sum += log == high ? 1 : Math.exp(log - high);
      }
    }
    return high + Math.log(sum);
  }
}
