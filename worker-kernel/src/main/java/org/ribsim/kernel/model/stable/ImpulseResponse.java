package org.ribsim.kernel.model.stable;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The noise that one unit innovation of an autoregression causes, slot by slot. */
public final class ImpulseResponse implements Serializable {
  /** The weights of a sum's innovations, in runs of nearly equal ones. */
  public record Weights(double[] sizes, double[] counts) {
    /** The sum of the weights' absolute values, each raised to the power. */
    public double powerSum(double power) {
      double sum = 0;
      for (int i = 0; i < sizes.length; i++) {
        sum += counts[i] * Math.pow(Math.abs(sizes[i]), power);
      }
      return sum;
    }

    public double largest() {
      return Arrays.stream(sizes).map(Math::abs).max().orElseThrow();
    }
  }

  private final double[] values;
  private final double[] accumulated;
  private final double[] remaining;

  private ImpulseResponse(double[] values) {
    this.values = values;
    accumulated = values.clone();
    remaining = new double[values.length + 1];
    for (int lag = 1; lag < values.length; lag++) {
      accumulated[lag] += accumulated[lag - 1];
    }
    for (int lag = values.length - 1; lag >= 0; lag--) {
      remaining[lag] = remaining[lag + 1] + Math.abs(values[lag]);
    }
  }

  /** The response until it stays below the forgotten size; none if that takes too many slots. */
  static Optional<ImpulseResponse> of(double[] coefficients, double forgotten, int longest) {
    DoubleStream.Builder values = DoubleStream.builder().add(1);
    NoiseFilter memory = new NoiseFilter(coefficients);
    memory.next(1);
    for (int lag = 1, quiet = 0; quiet < coefficients.length; lag++) {
      double value = memory.next(0);
      if (lag > longest || Math.abs(value) > 100) {
        return Optional.empty();
      }
      values.add(value);
      quiet = Math.abs(value) < forgotten ? quiet + 1 : 0;
    }
    return Optional.of(new ImpulseResponse(values.build().toArray()));
  }

  /** The lag from which the response counts as 0. */
  public int length() {
    return values.length;
  }

  public double at(long lag) {
    return lag < values.length ? values[(int) lag] : 0;
  }

  /** The sum of the response up to and with the lag. */
  public double accumulated(long lag) {
    return lag < 0 ? 0 : accumulated[(int) Math.min(lag, accumulated.length - 1)];
  }

  /** The work that a unit innovation brings in the end. */
  public double gain() {
    return accumulated[accumulated.length - 1];
  }

  /** The sum of the response's absolute values from the lag on. */
  public double remaining(long lag) {
    return remaining[(int) Math.min(lag, values.length)];
  }

  /** The slots after which no more than the share of the response remains. */
  public int horizon(double share) {
    int lag = 0;
    while (remaining[lag] > share * remaining[0]) {
      lag++;
    }
    return lag;
  }

  /** Whether a negative innovation can add work later. */
  public boolean rebounds() {
    return Arrays.stream(values).anyMatch(value -> value < 0);
  }

  /** The weight, in the noise of the latest slots together, of the innovation at the lag. */
  public double weight(long slots, long lag) {
    return accumulated(lag) - accumulated(lag - slots);
  }

  /** All such weights, in a number of runs that grows only as the logarithm of the memory. */
  public Weights weights(long slots) {
    DoubleStream.Builder sizes = DoubleStream.builder();
    DoubleStream.Builder counts = DoubleStream.builder();
    for (long origin : new long[] {0, slots}) {
      long end = origin == 0 ? slots : values.length;
      for (long from = 0; from < end; ) {
        long to = from >= values.length ? end : Math.min(end, from + 1 + from / 12);
        long twiceMiddle = 2 * origin + from + to - 1;
        sizes.add((weight(slots, twiceMiddle / 2) + weight(slots, (twiceMiddle + 1) / 2)) / 2);
        counts.add((double) (to - from));
        from = to;
      }
    }
    return new Weights(sizes.build().toArray(), counts.build().toArray());
  }

  /** The scale of the noise of consecutive slots together, for innovations of unit scale. */
  double scaleOfSum(int slots, double alpha) {
    double dispersion = 0;
    for (int lag = 0; lag < values.length + slots; lag++) {
      dispersion += Math.pow(Math.abs(weight(slots, lag)), alpha);
    }
    return Math.pow(dispersion, 1 / alpha);
  }

  /** The H for which the sum of that many slots, at least 2, has slots^H times one slot's scale. */
  double hurst(int slots, double alpha) {
    return Math.log(scaleOfSum(slots, alpha) / scaleOfSum(1, alpha)) / Math.log(slots);
  }
}
