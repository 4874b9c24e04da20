package org.ribsim.kernel.model.stable;

import java.util.Arrays;

/**
 * The autoregression x(t) = u(t) + Σ a(j)·x(t - j), which turns innovations u into noise x. Not
 * thread-safe.
 */
public final class NoiseFilter {
  private final double[] coefficients;

  /** Each value is held twice, an order apart, so that the latest ones are always contiguous. */
  private final double[] values;

  private int latest;

  /** Starts with no past. */
  NoiseFilter(double[] coefficients) {
    this.coefficients = coefficients;
    values = new double[2 * coefficients.length];
  }

  /** The next slot's noise. */
  public double next(double innovation) {
    double[] a = coefficients;
    int order = a.length;
    if (order == 0) {
      return innovation;
    }
    // Four sums, because one would wait on each addition.
    double s0 = innovation;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = order - 1;
    for (; j >= 3; j -= 4) {
      s0 += a[j] * values[latest + j];
      s1 += a[j - 1] * values[latest + j - 1];
      s2 += a[j - 2] * values[latest + j - 2];
      s3 += a[j - 3] * values[latest + j - 3];
    }
    for (; j >= 0; j--) {
      s0 += a[j] * values[latest + j];
    }
    double noise = (s0 + s1) + (s2 + s3);
    latest = (latest == 0 ? order : latest) - 1;
    values[latest] = noise;
    values[latest + order] = noise;
    return noise;
  }

  /** The remembered values, latest first. */
  public double[] past() {
    return Arrays.copyOfRange(values, latest, latest + coefficients.length);
  }

  /** Takes on a past in the form that {@link #past} gives. */
  public void restore(double[] past) {
    latest = 0;
    System.arraycopy(past, 0, values, 0, past.length);
    System.arraycopy(past, 0, values, past.length, past.length);
  }
}
