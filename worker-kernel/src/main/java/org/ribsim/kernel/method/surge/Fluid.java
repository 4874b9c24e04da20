package org.ribsim.kernel.method.surge;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * The likeliest way to fill a set of resources, when no others block. It is the saddle point
 *
 * <pre>max over b ≥ 0, min over θ, of Σ carried(b) × (exp(θ·units) - 1) - θ·goals</pre>
 *
 * where the sum runs over the {@link Flow}s. With b = 0 this is Chernoff's bound. A positive b
 * holds a resource full for a while, so that its overflow fills another. A negative θ keeps a
 * resource within its capacity, which then stands for its goal.
 */
final class Fluid {
  private static final int MOST_STEPS = 150;

  /** Every resource gets this load of its own, so that θ stays finite. */
  private static final double TRICKLE = 1e-30;

  /** Bounds on b·units and θ·units, which keep the rates of a rib within reason. */
  private static final double MOST_BLOCKING = 7;

  private static final double MOST_LOG_FACTOR = 600;
  private static final double LEAST_LOG_FACTOR = -12;
  private static final double DAMPING = 0.6;

  /** The search ends when no step is worth this many nats. */
  private static final double SETTLED = 2e-3;

  private final Flow[] flows;

  /** By flow: the load that it carries, the derivatives of that, and exp(θ·units). */
  private final double[] carried;

  private final double[][] slopes;
  private final double[] factor;

  /** By resource. */
  private final int[] goals;

  private final int[] capacities;
  private final int[] largest;
  private final double[] theta;
  private final double[] blocking;
  private final double[] variance;

  private Fluid(List<Flow> all, int[] goals, int[] capacities) {
    flows = all.toArray(Flow[]::new);
    this.goals = goals;
    this.capacities = capacities;
    carried = new double[flows.length];
    slopes = new double[flows.length][goals.length];
    factor = new double[flows.length];
    Arrays.fill(factor, 1);
    largest = new int[goals.length];
    Arrays.setAll(
        largest, k -> all.stream().mapToInt(flow -> flow.units()[k]).reduce(1, Math::max));
    theta = new double[goals.length];
    variance = new double[goals.length];
    blocking = new double[goals.length];
    Arrays.setAll(blocking, k -> 0.05 / largest[k]);
  }

  /** The way for the given occupancies, by resource. They include those of the cut. */
  static Way solve(Mesh mesh, SortedMap<Integer, Integer> fills, Map<Integer, Integer> cut) {
    int[] resources = fills.keySet().stream().mapToInt(Integer::intValue).toArray();
    Fluid fluid =
        new Fluid(
            Flow.over(mesh, resources),
            fills.values().stream().mapToInt(Integer::intValue).toArray(),
            Arrays.stream(resources).map(resource -> mesh.capacity[resource]).toArray());
    fluid.settle();
    boolean[] inCut = new boolean[resources.length];
    for (int k = 0; k < resources.length; k++) {
      inCut[k] = cut.containsKey(resources[k]);
    }
    return new Way(resources, inCut, fluid.theta, fluid.blocking, fluid.detours(), fluid.value());
  }

  private void settle() {
    route();
    double gain = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS && gain > SETTLED; step++) {
      gain = stepTilts();
      if (gain < 0.3 || step % 10 == 9) {
        gain += stepBlocking();
        route();
      }
    }
    stepTilts();
  }

  private void route() {
    Arrays.setAll(carried, f -> flows[f].carried(blocking, slopes[f]));
  }

  /** A cautious Newton step on each θ in turn. Returns about what the steps were worth. */
  private double stepTilts() {
    double gain = 0;
    for (int k = 0; k < goals.length; k++) {
      double mean = TRICKLE * Math.exp(theta[k]);
      variance[k] = mean;
      for (int f = 0; f < flows.length; f++) {
        double occupancy = carried[f] * factor[f] * flows[f].units()[k];
        mean += occupancy;
        variance[k] += occupancy * flows[f].units()[k];
      }
      double toGoal = Math.log(goals[k] / mean) * mean / variance[k];
      double toCapacity = Math.log(Math.max(goals[k], capacities[k]) / mean) * mean / variance[k];
      double newton = Math.max(toGoal, Math.min(toCapacity, -theta[k]));
      newton = Math.max(newton, LEAST_LOG_FACTOR / largest[k] - theta[k]);
      newton = Math.min(newton, MOST_LOG_FACTOR / goals.length / largest[k] - theta[k]);
      gain += Math.abs(newton * (goals[k] - mean));
      double change = Math.min(newton, 3.0 / largest[k]);
      theta[k] += change;
      for (int f = 0; f < flows.length && change != 0; f++) {
        if (flows[f].units()[k] > 0) {
          factor[f] *= Math.exp(change * flows[f].units()[k]);
        }
      }
    }
    return gain;
  }

  /** A damped Newton step on every b, with θ taken to follow. Returns about what it was worth. */
  private double stepBlocking() {
    double gain = 0;
    double[] shift = new double[goals.length];
    for (int k = 0; k < goals.length; k++) {
      double slope = 0;
      Arrays.fill(shift, 0);
      for (int f = 0; f < flows.length; f++) {
        slope += slopes[f][k] * (factor[f] - 1);
        for (int l = 0; l < shift.length; l++) {
          shift[l] += slopes[f][k] * factor[f] * flows[f].units()[l];
        }
      }
      double curvature = Double.MIN_NORMAL;
      for (int l = 0; l < shift.length; l++) {
        curvature += shift[l] * shift[l] / variance[l];
      }
      double most =
          Math.min(
              MOST_BLOCKING / largest[k] - blocking[k], Math.max(blocking[k], 0.1 / largest[k]));
      double change = Math.max(-0.75 * blocking[k], Math.min(most, DAMPING * slope / curvature));
      blocking[k] += change;
      gain += Math.abs(change * slope);
    }
    return gain;
  }

  private double detours() {
    double calls = 0;
    for (int f = 0; f < flows.length; f++) {
      calls += flows[f].alternate() ? carried[f] * factor[f] : 0;
    }
    return calls;
  }

  private double value() {
    double value = 0;
    for (int f = 0; f < flows.length; f++) {
      value += carried[f] * (factor[f] - 1);
    }
    for (int k = 0; k < goals.length; k++) {
      value +=
          TRICKLE * Math.expm1(theta[k]) - theta[k] * (theta[k] < 0 ? capacities[k] : goals[k]);
    }
    return Math.min(0, value);
  }
}
