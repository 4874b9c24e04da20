package org.ribsim.analysis.optimize.links;

/**
 * The blocking of one link under Poisson traffic, at every capacity up to some bound. The weights
 * are Kaufman and Roberts's, in plain doubles and not in logarithms, since a search spends most of
 * its own time in this loop.
 */
final class LinkTail {
  private static final double LARGEST = 0x1p500;
  private static final double NEGLIGIBLE = 0x1p-900;

  private final double[] weights;
  private final double[] sums;
  private final double mean;
  private final double variance;

  /** The loads, in Erlang, are those of calls that hold the given ascending numbers of units. */
  LinkTail(int bound, int[] sizes, double[] loads) {
    double first = 0;
    double second = 0;
    for (int k = 0; k < sizes.length; k++) {
      first += loads[k] * sizes[k];
      second += loads[k] * sizes[k] * sizes[k];
    }
    mean = first;
    variance = second;
    int widest = sizes.length == 0 ? 0 : sizes[sizes.length - 1];
    // Beyond this, a Poisson tail is below any probability that a double holds.
    double reach = mean + 40 * Math.sqrt(variance) + 200.0 * widest;
    weights = weights((int) Math.min(bound, reach), sizes, loads);
    sums = new double[weights.length];
    double sum = 0;
    for (int held = 0; held < weights.length; held++) {
      sum += weights[held];
      sums[held] = sum;
    }
  }

  private static double[] weights(int most, int[] sizes, double[] loads) {
    double[] weights = new double[most + 1];
    weights[0] = 1;
    int lowest = 0;
    for (int held = 1; held <= most; held++) {
      double inverse = 1.0 / held;
      double weight = 0;
      for (int k = 0; k < sizes.length && sizes[k] <= held; k++) {
        weight += inverse * loads[k] * sizes[k] * weights[held - sizes[k]];
      }
      weights[held] = weight < NEGLIGIBLE ? 0 : weight;
      if (weight > LARGEST) {
        for (int below = lowest; below <= held; below++) {
          weights[below] /= LARGEST;
        }
        while (weights[lowest] == 0) {
          lowest++;
        }
      }
    }
    return weights;
  }

  /** The chance that a link of this capacity has fewer units free than are needed. */
  double blocking(int capacity, int needed) {
    if (needed > capacity) {
      return 1;
    }
    int top = Math.min(capacity, weights.length - 1);
    if (sums[top] == 0) {
      return 1 - capacity / mean;
    }
    double full = 0;
    for (int held = capacity - needed + 1; held <= top; held++) {
      full += weights[held];
    }
    return Math.min(1, full / sums[top]);
  }

  /** Of the units that the offered calls would hold, were none refused. */
  double mean() {
    return mean;
  }

  double variance() {
    return variance;
  }
}
