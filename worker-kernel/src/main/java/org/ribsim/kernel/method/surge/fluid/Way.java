package org.ribsim.kernel.method.surge.fluid;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The likeliest way to fill a set of resources together. The calls that fill them arrive in stages,
 * in each of which some of the set is full already, and sends its calls on to later paths.
 *
 * @param prices θ, by resource of the set: a call becomes exp(θ·units) times as likely
 * @param stages for each stage, in order of time, a bit for each resource that is full in it
 * @param times each stage's share of the calls' arrival times
 * @param evasive whether calls take their cheapest path, as under a policy that balances load
 * @param logChance Chernoff's exponent, which errs high where a free unit is always usable
 */
public record Way(
    int[] resources,
    double[] prices,
    long[] stages,
    double[] times,
    boolean evasive,
    double logChance)
    implements Serializable {

  /** The kinds whose calls it may tilt. */
  public int[] kinds(PathIndex paths) {
    return PathIndex.union(paths.firstVia, resources);
  }

  /**
   * The factor on a kind's lasting calls that arrive between two quantiles of their arrival time.
   */
  public double factor(PathIndex paths, int kind, double from, double to) {
    double sum = 0;
    double start = 0;
    for (int stage = 0; stage < stages.length; start += times[stage++]) {
      double overlap = Math.min(to, start + times[stage]) - Math.max(from, start);
      sum += overlap > 0 ? overlap * Math.expm1(price(paths, kind, stage, prices)) : 0;
    }
    return 1 + sum / (to - from);
  }

  /** How much a call of the kind can add to the set, in the widest calls of each resource. */
  public double contribution(PathIndex paths, int kind) {
    double[] perUnit = Arrays.stream(resources).mapToDouble(r -> 1.0 / paths.widest[r]).toArray();
    double most = 0;
    for (int stage = 0; stage < stages.length; stage++) {
      most = Math.max(most, price(paths, kind, stage, perUnit));
    }
    return most;
  }

  private double price(PathIndex paths, int kind, int stage, double[] perUnit) {
    if (evasive) {
      return Arrays.stream(paths.of(kind))
          .mapToDouble(path -> paths.price(path, resources, perUnit))
          .min()
          .orElse(0);
    }
    int path = paths.firstAvoiding(kind, resources, stages[stage]);
    return path < 0 ? 0 : paths.price(path, resources, perUnit);
  }

  /** The share of the time in which a resource of the set is full. */
  double timeFull(int place) {
    double time = 0;
    for (int stage = 0; stage < stages.length; stage++) {
      time += (stages[stage] >>> place & 1) * times[stage];
    }
    return time;
  }
}
