package org.ribsim.kernel.method.surge.fluid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Solves for a {@link Way}. With a<sub>c</sub> the load of kind c, and u<sub>cs</sub> the units
 * that it takes in stage s, the exponent is
 *
 * <pre>max over times x, min over θ ≥ 0, of Σ x[s] Σ a[c] (exp(θ·u[c][s]) - 1) - θ·levels</pre>
 *
 * With one stage this is Chernoff's bound. θ ≥ 0 lets a resource be filled beyond its level, unless
 * it is <em>capped</em>, and then its θ may be negative. θ moves by Newton's steps, and x by those
 * of EM.
 */
final class FluidSolver {
  /**
   * Every resource gets this load of its own, so that θ stays finite where nothing else fills it.
   */
  private static final double TRICKLE = 1e-100;

  private static final double MOST_EXPONENT = 600;
  private static final double MOST_THINNING = 30;
  private static final int MOST_STEPS = 60;

  /** The search ends when no step is worth this many nats. */
  private static final double SETTLED = 3e-3;

  /** Calls that take the same units of the set are one flow. */
  private final int[][] units;

  /** By flow, then stage. */
  private final double[][] loads;

  private final Way.Stages stages;
  private final double[] levels;
  private final long capped;
  private final int[] widest;
  private final double[] prices;
  private final double[] times;

  /** By flow: exp(θ·u), and its load over all stages. */
  private final double[] factors;

  private final double[] carried;

  private FluidSolver(Flows flows, double[] levels, Way.Stages stages, long capped) {
    this.capped = capped;
    this.stages = stages;
    units = flows.units.toArray(int[][]::new);
    loads = flows.loads.toArray(double[][]::new);
    this.levels = levels;
    widest = new int[levels.length];
    Arrays.fill(widest, 1);
    for (int[] flow : units) {
      Arrays.setAll(widest, r -> Math.max(widest[r], flow[r]));
    }
    prices = new double[levels.length];
    times = new double[stages.full().length];
    Arrays.setAll(
        times,
        s ->
            s < stages.before()
                ? stages.release() / stages.before()
                : (1 - stages.release()) / (times.length - stages.before()));
    factors = new double[units.length];
    Arrays.fill(factors, 1);
    carried = new double[units.length];
  }

  /**
   * The way when every call takes the first of its paths that has room.
   *
   * @param feeders a bit for each resource that is full only to send calls on
   * @param release when those are released; 1 for never
   * @param capped a bit for each resource that must end at its level
   */
  static Way firstFit(
      PathIndex paths,
      double[] loads,
      int[] resources,
      double[] levels,
      long feeders,
      double release,
      long capped) {
    long[] early = fullSets(paths, loads, resources, levels, feeders);
    long released = release < 1 ? feeders : 0;
    long cut = (1L << resources.length) - 1 & ~feeders;
    LongStream late =
        LongStream.of(early)
            .map(full -> full & cut)
            .distinct()
            .filter(full -> release < 1 && full != cut);
    long[] full = LongStream.concat(LongStream.of(early), late).toArray();
    Way.Stages stages = new Way.Stages(full, released, release, early.length);
    Flows flows = new Flows(full.length);
    long[] bits = new long[paths.table.resources()];
    for (int place = 0; place < resources.length; place++) {
      bits[resources[place]] = 1L << place;
    }
    for (int kind : PathIndex.union(paths.firstVia, resources)) {
      long open = (1L << full.length) - 1;
      for (int rank = 0; rank < paths.of(kind).length && open != 0; rank++) {
        int path = paths.of(kind)[rank];
        long crossed = paths.crossing(path, bits);
        if (crossed == 0) {
          break;
        }
        long taking = 0;
        for (int stage = 0; stage < full.length; stage++) {
          taking |= (crossed & full[stage]) == 0 ? open & 1L << stage : 0;
        }
        open &= ~taking;
        if (taking != 0) {
          int[] units = paths.units(path, resources);
          long before = taking & (1L << early.length) - 1;
          flows.add(units, crossed, before, loads[kind]);
          flows.add(units, crossed & released, before, loads[kind] * (1 / release - 1));
          flows.add(units, crossed & cut, taking & ~before, loads[kind]);
        }
      }
    }
    FluidSolver solver = new FluidSolver(flows, levels, stages, capped);
    double exponent = solver.solve();
    return new Way(resources, solver.prices, stages, solver.times, false, exponent);
  }

  /** The way when calls avoid the set if they can, and fill its resources evenly if they cannot. */
  static Way evasive(PathIndex paths, double[] loads, int[] resources, double[] levels) {
    double[] ones = new double[resources.length];
    Arrays.fill(ones, 1);
    Flows flows = new Flows(1);
    for (int kind : PathIndex.union(paths.firstVia, resources)) {
      int least =
          Arrays.stream(paths.of(kind))
              .map(path -> (int) paths.price(path, resources, ones))
              .min()
              .orElse(0);
      flows.add(new int[] {least}, 1, 1, loads[kind]);
    }
    Way.Stages stages = new Way.Stages(new long[1], 0, 1, 1);
    FluidSolver solver =
        new FluidSolver(flows, new double[] {Arrays.stream(levels).sum()}, stages, 0);
    double exponent = solver.solve();
    Arrays.fill(ones, solver.prices[0]);
    return new Way(resources, ones, stages, solver.times, true, exponent);
  }

  /**
   * All proper subsets of a small set. Of a larger one: none, the feeders, each resource alone, and
   * the sets that grow as the resources fill, the most loaded first.
   */
  private static long[] fullSets(
      PathIndex paths, double[] loads, int[] resources, double[] levels, long feeders) {
    int size = resources.length;
    LongStream.Builder stages = LongStream.builder();
    if (size <= 3) {
      LongStream.range(0, (1L << size) - 1).forEach(stages);
    } else {
      stages.add(0).add(feeders);
      IntStream.range(0, Math.min(size, 8)).forEach(place -> stages.add(1L << place));
      for (long full = 0; Long.bitCount(full) < size - 1; stages.add(full)) {
        full |= 1L << mostLoaded(paths, loads, resources, levels, full);
      }
    }
    return stages
        .build()
        .distinct()
        .boxed()
        .sorted(Comparator.comparingInt(Long::bitCount))
        .mapToLong(bits -> bits)
        .toArray();
  }

  private static int mostLoaded(
      PathIndex paths, double[] loads, int[] resources, double[] levels, long full) {
    double[] offered = new double[resources.length];
    for (int kind : PathIndex.union(paths.firstVia, resources)) {
      int path = paths.firstAvoiding(kind, resources, full);
      long crossed = path < 0 ? 0 : paths.crossing(path, resources);
      for (; crossed != 0; crossed &= crossed - 1) {
        offered[Long.numberOfTrailingZeros(crossed)] += loads[kind] * paths.table.width(path);
      }
    }
    int best = Long.numberOfTrailingZeros(~full);
    for (int place = best + 1; place < resources.length; place++) {
      best = offered[place] / levels[place] > offered[best] / levels[best] ? place : best;
    }
    return best;
  }

  private double solve() {
    double gain = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS && gain > SETTLED; step++) {
      gain = stepPrices();
      gain += gain < 1 || step % 4 == 3 ? stepTimes() : 0;
    }
    stepPrices();
    double exponent = 0;
    for (int flow = 0; flow < units.length; flow++) {
      exponent += carried[flow] * (factors[flow] - 1);
    }
    for (int r = 0; r < prices.length; r++) {
      exponent += TRICKLE * Math.exp(prices[r] * widest[r]) - prices[r] * levels[r];
    }
    return Math.min(0, exponent);
  }

  /** A step on each θ in turn, which is exact for calls of one width. Returns about its worth. */
  private double stepPrices() {
    for (int flow = 0; flow < units.length; flow++) {
      carried[flow] = 0;
      for (int stage = 0; stage < times.length; stage++) {
        carried[flow] += times[stage] * loads[flow][stage];
      }
    }
    double gain = 0;
    for (int r = 0; r < prices.length; r++) {
      double mean = TRICKLE * Math.exp(prices[r] * widest[r]) * widest[r];
      double variance = mean * widest[r];
      for (int flow = 0; flow < units.length; flow++) {
        double held = carried[flow] * factors[flow] * units[flow][r];
        mean += held;
        variance += held * units[flow][r];
      }
      double least = (capped >>> r & 1) == 0 ? 0 : -MOST_THINNING / widest[r];
      double newton = Math.max(least - prices[r], Math.log(levels[r] / mean) * mean / variance);
      double change = Math.min(newton, MOST_EXPONENT / prices.length / widest[r] - prices[r]);
      gain += Math.abs(change * (levels[r] - mean));
      prices[r] += change;
      // A table of powers, unless the calls are so wide that it would be longer than the flows.
      double[] powers = new double[change == 0 ? 0 : Math.min(widest[r], units.length) + 1];
      double each = Math.exp(change);
      Arrays.setAll(powers, taken -> taken == 0 ? 1 : powers[taken - 1] * each);
      for (int flow = 0; flow < units.length && change != 0; flow++) {
        int taken = units[flow][r];
        factors[flow] *= taken < powers.length ? powers[taken] : Math.exp(change * taken);
      }
    }
    return gain;
  }

  /**
   * Each stage's time grows with the tilted calls that it brings. Returns about the step's worth.
   */
  private double stepTimes() {
    double[] brought = new double[times.length];
    double usual = Double.MIN_NORMAL;
    for (int flow = 0; flow < units.length; flow++) {
      usual += carried[flow];
      for (int stage = 0; stage < times.length; stage++) {
        brought[stage] += loads[flow][stage] * (factors[flow] - 1);
      }
    }
    usual -= Math.min(0, Arrays.stream(brought).min().orElse(0));
    return shareOut(0, stages.before(), brought, usual)
        + shareOut(stages.before(), times.length, brought, usual);
  }

  /** Shares the time of some stages out again among them. */
  private double shareOut(int from, int to, double[] brought, double usual) {
    double time = 0;
    double all = 0;
    for (int stage = from; stage < to; stage++) {
      time += times[stage];
      all += times[stage] * brought[stage];
    }
    double gain = 0;
    for (int stage = from; stage < to; stage++) {
      double next = times[stage] * (brought[stage] + usual) / (all / time + usual);
      gain += (next - times[stage]) * (brought[stage] - all / time);
      times[stage] = next;
    }
    return gain;
  }
}
