package org.ribsim.kernel.method.slotted.stable;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.ribsim.kernel.model.stable.ImpulseResponse;
import org.ribsim.kernel.model.stable.UnitQueue;

/**
 * Chernoff's bounds on the ways for the body to overflow the buffer. A slot loses work only if, for
 * some k, the noise of the last k slots exceeds the buffer and k slots' drain: a climb of length k.
 * Its chance is at most exp(-max(θ·(buffer + k·drain) - Λ(θ))) over θ, with Λ the cumulant of that
 * noise.
 */
final class Climbs {
  private static final double GROWTH = 1.1;
  private static final double LONGEST = 1e17;

  /** A climb has probability at most exp(-cost), and the tilt theta makes it typical. */
  record Climb(long slots, double theta, double cost) {}

  private final UnitQueue queue;
  private final Body body;

  /** Climbs of geometrically growing length, until longer ones are negligible. */
  private final List<Climb> scan = new ArrayList<>();

  private final Climb likeliest;

  Climbs(UnitQueue queue, Body body) {
    this.queue = queue;
    this.body = body;
    int memory = queue.response().horizon(0.01);
    double least = Double.POSITIVE_INFINITY;
    for (long slots = 1; slots < LONGEST; slots = (long) Math.ceil(GROWTH * slots)) {
      Climb climb = of(slots);
      scan.add(climb);
      least = Math.min(least, climb.cost);
      if (slots > memory && queue.drain() * slots > 2 * queue.buffer() && climb.cost > least + 30) {
        break;
      }
    }
    likeliest = refine(scan.stream().min(Comparator.comparingDouble(Climb::cost)).orElseThrow());
  }

  private Climb refine(Climb start) {
    Climb best = start;
    for (long step = best.slots / 16; step > 0; step /= 2) {
      for (Climb other : List.of(of(best.slots - step), of(best.slots + step))) {
        best = other.cost < best.cost ? other : best;
      }
    }
    return best;
  }

  Climb of(long slots) {
    ImpulseResponse.Weights weights = queue.response().weights(slots);
    double barrier = queue.barrier(slots);
    double gaussian = barrier / (body.variance() * weights.powerSum(2));
    if (barrier == 0 || body instanceof Body.Gaussian) {
      return new Climb(slots, gaussian, gaussian * barrier / 2);
    }
    // The margin covers single weights above those of their runs.
    double most = Math.min(1.5 * gaussian, 0.9 * body.largestTilt() / weights.largest());
    UnivariatePointValuePair best =
        new BrentOptimizer(1e-3, 1e-9)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(
                    x -> x * most * barrier - cumulant(weights, x * most)),
                GoalType.MAXIMIZE,
                new SearchInterval(0, 1, 0.66));
    return new Climb(slots, best.getPoint() * most, Math.max(0, best.getValue()));
  }

  private double cumulant(ImpulseResponse.Weights weights, double theta) {
    double sum = 0;
    for (int i = 0; i < weights.sizes().length; i++) {
      sum += weights.counts()[i] * body.cumulant(theta * weights.sizes()[i]);
    }
    return sum;
  }

  Climb likeliest() {
    return likeliest;
  }

  /** Lengths that enclose all climbs within the margin of the least cost. */
  long[] range(double margin) {
    long shortest = likeliest.slots;
    long longest = likeliest.slots;
    for (Climb climb : scan) {
      if (climb.cost <= likeliest.cost + margin) {
        shortest = Math.min(shortest, climb.slots);
        longest = Math.max(longest, climb.slots);
      }
    }
    return new long[] {Math.max(1, (long) (shortest / GROWTH)), (long) Math.ceil(longest * GROWTH)};
  }

  /** The logarithm of a bound on the body's mean loss in a slot: the sum of all climbs' bounds. */
  double logLossBound() {
    double sum = 0;
    for (Climb climb : scan) {
      sum += (1 + (GROWTH - 1) * climb.slots) * Math.exp(likeliest.cost - climb.cost) / climb.theta;
    }
    return Math.log(sum + 1 / likeliest.theta) - likeliest.cost;
  }

  /** The cost of a climb for each unit of its height. */
  double costRate() {
    return likeliest.cost == 0 ? 0 : likeliest.cost / queue.barrier(1);
  }
}
