package org.ribsim.kernel.numerics;

import java.util.Arrays;

/** Weighted quantiles of the values that a backbone passed through. */
public final class Quantiles {
  private final double[] values;
  private final double[] cumulative;

  public Quantiles(double[] values, double[] weights) {
    this.values = values.clone();
    Arrays.sort(this.values);
    cumulative = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      cumulative[Arrays.binarySearch(this.values, values[i])] += weights[i];
    }
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
  }

  /** The least value with at least this share of the weight at or below it. */
  public double at(double share) {
    int i = 0;
    while (i < values.length - 1 && cumulative[i] < share * cumulative[values.length - 1]) {
      i++;
    }
    return values[i];
  }
}
