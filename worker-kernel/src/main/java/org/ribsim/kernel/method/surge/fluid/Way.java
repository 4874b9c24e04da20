package org.ribsim.kernel.method.surge.fluid;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The likeliest way to fill a set of resources. The calls that fill them arrive in stages, in each
 * of which some of the set is full already, and sends its calls on to later paths. Time runs from 0
 * to 1 through the quantiles of the arrival times of the calls that last.
 *
 * @param prices θ, by resource of the set: a call becomes exp(θ·units) times as likely
 * @param times each stage's share of the time
 * @param evasive whether calls take their cheapest path, as under a policy that balances load
 * @param logChance Chernoff's exponent, which errs high where a free unit is always usable
 */
public record Way(
    int[] resources,
    double[] prices,
    Stages stages,
    double[] times,
    boolean evasive,
    double logChance)
    implements Serializable {

  /**
   * A resource that is full only to send calls on need not stay so. Its calls must last until it is
   * released, and the stages after that take no account of it.
   *
   * @param full for each stage, in order of time, a bit for each resource that is full in it
   * @param released a bit for each resource that is released
   * @param release when that happens; 1 for never
   * @param before how many stages come before it
   */
  public record Stages(long[] full, long released, double release, int before)
      implements Serializable {}

  /** The kinds whose calls it may tilt. */
  public int[] kinds(PathIndex paths) {
    return PathIndex.union(paths.firstVia, resources);
  }

  /** The factor on a kind's lasting calls that arrive between two times. */
  public double factor(PathIndex paths, int kind, double from, double to) {
    double sum = 0;
    double start = 0;
    for (int stage = 0; stage < times.length; start += times[stage++]) {
      double overlap = Math.min(to, start + times[stage]) - Math.max(from, start);
      long priced = stage < stages.before() ? -1L : ~stages.released();
      sum += overlap > 0 ? overlap * Math.expm1(price(paths, kind, stage, only(priced))) : 0;
    }
    return 1 + sum / (to - from);
  }

  /**
   * The factor on a kind's calls that end between two numbers of holding times before the event.
   * One that ends d after the release was there for it with the chance exp(-d).
   */
  public double endedFactor(PathIndex paths, int kind, double near, double far) {
    double release = -Math.log(stages.release());
    if (near >= release) {
      return 1;
    }
    double excess = 0;
    for (int stage = 0; stage < stages.before(); stage++) {
      excess += times[stage] * Math.expm1(price(paths, kind, stage, only(stages.released())));
    }
    return 1 + excess * (Math.exp(Math.min(far, release)) - Math.exp(near)) / (far - near);
  }

  private double[] only(long bits) {
    double[] some = new double[prices.length];
    Arrays.setAll(some, place -> (bits >>> place & 1) * prices[place]);
    return some;
  }

  /** How much a call of the kind can add to the set, in the widest calls of each resource. */
  public double contribution(PathIndex paths, int kind) {
    double[] perUnit = Arrays.stream(resources).mapToDouble(r -> 1.0 / paths.widest[r]).toArray();
    double most = 0;
    for (int stage = 0; stage < times.length; stage++) {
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
    int path = paths.firstAvoiding(kind, resources, stages.full()[stage]);
    return path < 0 ? 0 : paths.price(path, resources, perUnit);
  }

  /** The share of the time in which a resource of the set is full. */
  double timeFull(int place) {
    double time = 0;
    for (int stage = 0; stage < times.length; stage++) {
      time += (stages.full()[stage] >>> place & 1) * times[stage];
    }
    return time;
  }
}
