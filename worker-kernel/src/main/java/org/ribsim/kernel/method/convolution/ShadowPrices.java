package org.ribsim.kernel.method.convolution;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.numerics.KaufmanRoberts;
import org.ribsim.kernel.numerics.LogSum;

/**
 * A price y for a unit of each resource, which thins a kind's load by exp(-Σ y·demand).
 *
 * <p>The prices make each resource's mean occupancy under free Poisson sampling equal to its mean
 * once cut off at the capacity, in a normal approximation. In overload they tend to the multipliers
 * of Kelly's (1986) most likely state. Given a band, the means are the exact conditional ones. Only
 * the variance of the estimate depends on how well the prices are found.
 */
final class ShadowPrices {
  private static final int MOST_SWEEPS = 150;

  /** A step that moves a mean by fewer standard deviations than this ends the search. */
  private static final double TOLERANCE = 0.02;

  /** A price that moves its resource's mean by fewer deviations is left to rejection. */
  private static final double BINDING = 0.01;

  /** A price at which one call changes a weight by more than e to this power is steep. */
  private static final double STEEP = 2.5;

  /** Far past the point where a resource's calls vanish, whatever their loads. */
  private static final double HIGHEST_PRICE = 3000;

  /** Keeps sums of loads finite while the prices are still too low. */
  private static final double LARGEST_LOG_LOAD = 100;

  final double[] price;

  private final MergedCalls network;
  private final @Nullable BlockingBand band;

  /**
   * By resource: the highest price tried. Where modes compete, the search swings and may end low.
   */
  private final double[] peak;

  private final double[] mean;
  private final double[] deviation;

  /** Prices for the whole state space. */
  ShadowPrices(MergedCalls network) {
    this(network, null, new double[network.resources()]);
  }

  private ShadowPrices(MergedCalls network, @Nullable BlockingBand band, double[] start) {
    this.network = network;
    this.band = band;
    price = start;
    peak = price.clone();
    mean = new double[price.length];
    deviation = new double[price.length];
    search();
  }

  /** Prices for the states of the band. */
  ShadowPrices given(BlockingBand condition) {
    double[] start = price.clone();
    start[condition.resource()] = 0;
    return new ShadowPrices(network, condition, start);
  }

  boolean binds(int resource) {
    return strength(resource) > BINDING || isSteep(resource);
  }

  boolean isSteep(int resource) {
    return peak[resource] * network.largestDemand[resource] > STEEP;
  }

  /** All resources, those that bind hardest first. */
  int[] ranking() {
    return IntStream.range(0, price.length)
        .boxed()
        .sorted(Comparator.comparingDouble(resource -> -strength(resource)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private double strength(int resource) {
    return price[resource] * Math.max(1, deviation[resource]);
  }

  /** Newton steps on all prices at once, each within a radius that halves when it turns round. */
  private void search() {
    double[] radius = new double[price.length];
    double[] last = new double[price.length];
    Arrays.setAll(radius, r -> 1.0 / Math.max(1, network.largestDemand[r]));
    double[] step = new double[price.length];
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      measure();
      boolean settled = true;
      for (int r = 0; r < price.length; r++) {
        step[r] = band != null && r == band.resource() ? 0 : newtonStep(r);
        settled &= Math.abs(step[r]) * Math.max(1, deviation[r]) < TOLERANCE;
      }
      if (settled) {
        return;
      }
      for (int r = 0; r < price.length; r++) {
        if (step[r] * last[r] < 0) {
          radius[r] = Math.abs(last[r]) / 2;
        } else if (Math.abs(step[r]) > radius[r]) {
          radius[r] *= 1.3;
        }
        last[r] = Math.max(-radius[r], Math.min(radius[r], step[r]));
        price[r] = Math.min(HIGHEST_PRICE, price[r] + last[r]);
        peak[r] = Math.max(peak[r], price[r]);
      }
    }
  }

  private double newtonStep(int r) {
    double z = (network.capacity[r] + 0.5 - mean[r]) / deviation[r] - price[r] * deviation[r];
    return inverseMillsRatio(z) / deviation[r] - price[r];
  }

  /** φ(z) / Φ(z): how many deviations a normal mean falls when the law is cut off at z. */
  private static double inverseMillsRatio(double z) {
    if (z > 4) {
      return 0;
    }
    return z < -6
        ? -z - 1 / (z + 2 / z)
        : Math.sqrt(2 / Math.PI) * Math.exp(-z * z / 2) / Erf.erfc(-z / Math.sqrt(2));
  }

  /** Finds the mean and deviation of each occupancy at the current prices. */
  private void measure() {
    double[] logCalls = new double[network.kinds()];
    Arrays.setAll(logCalls, kind -> network.tiltedLogLoad(kind, price));
    int[] pinnedUnits = new int[logCalls.length];
    double pinnedVariance = band == null ? 0 : condition(band, logCalls, pinnedUnits);
    double[] variance = new double[price.length];
    double[] covariance = new double[price.length];
    Arrays.fill(mean, 0);
    for (int kind = 0; kind < logCalls.length; kind++) {
      double calls = Math.exp(Math.min(LARGEST_LOG_LOAD, logCalls[kind]));
      for (int hop = 0; hop < network.route[kind].length; hop++) {
        int r = network.route[kind][hop];
        double held = calls * network.units[kind][hop];
        mean[r] += held;
        variance[r] += held * network.units[kind][hop];
        covariance[r] += held * pinnedUnits[kind];
      }
    }
    double unpinned = band == null ? 0 : variance[band.resource()];
    for (int r = 0; r < price.length; r++) {
      double slope = unpinned > 0 ? covariance[r] / unpinned : 0;
      double rest = variance[r] - slope * slope * (unpinned - pinnedVariance);
      deviation[r] = Math.sqrt(Math.max(1e-4, rest));
    }
  }

  /**
   * Turns the loads of the band's users into their mean counts within it, ρ·E[q(j - d) / q(j)], and
   * returns the variance of its occupancy j.
   */
  private double condition(BlockingBand pinned, double[] logCalls, int[] pinnedUnits) {
    int[] users = network.users[pinned.resource()];
    int[] units = network.userUnits[pinned.resource()];
    int[] sizes = network.sizes(pinned.resource());
    double[] logLoads = new double[sizes.length];
    Arrays.fill(logLoads, Logs.ZERO);
    for (int i = 0; i < users.length; i++) {
      int k = Arrays.binarySearch(sizes, units[i]);
      logLoads[k] = LogSum.of(logLoads[k], logCalls[users[i]]);
      pinnedUnits[users[i]] = units[i];
    }
    int capacity = network.capacity[pinned.resource()];
    double[] q = KaufmanRoberts.logWeights(capacity, sizes, logLoads);
    double[] preference = pinned.logPreference(q);
    double[] shifted = new double[sizes.length];
    Arrays.fill(shifted, Logs.ZERO);
    double mass = 0;
    double first = 0;
    double second = 0;
    for (int j = pinned.highest(); j >= 0 && preference[j] > Logs.ZERO; j--) {
      double weight = Math.exp(preference[j] + q[j]);
      mass += weight;
      first += weight * (capacity - j);
      second += weight * (capacity - j) * (capacity - j);
      for (int k = 0; k < sizes.length && sizes[k] <= j; k++) {
        shifted[k] = LogSum.of(shifted[k], preference[j] + q[j - sizes[k]]);
      }
    }
    double total = Math.max(1, mass);
    for (int i = 0; i < users.length; i++) {
      logCalls[users[i]] += shifted[Arrays.binarySearch(sizes, units[i])] - Math.log(total);
    }
    return second / total - Math.pow(first / total, 2);
  }
}
