package org.ribsim.kernel.method.convolution;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.random.RandomStream;

/** The state that one thread is drawing: the units left on each resource. */
final class DrawnState {
  final MergedCalls network;
  final RandomStream random;

  /** By resource; negative once the state is infeasible. */
  final long[] free;

  /** The steps taken, each about as costly as a simulated event. */
  long events;

  /** The logarithm of how much more this state would weigh if it filled the steep resources. */
  double shortfall;

  /** Where to count the calls of each kind, if anywhere. */
  int @Nullable [] record;

  /** The resources that refuse their largest demand, as {@link #isFeasible} last found. */
  private int tight;

  DrawnState(MergedCalls network, RandomStream random) {
    this.network = network;
    this.random = random;
    free = new long[network.resources()];
  }

  void clear() {
    Arrays.setAll(free, resource -> network.capacity[resource]);
    shortfall = 0;
    events += 1 + free.length / 16;
  }

  /** Starts from the background, without its calls of the given kinds. */
  void start(Background background, int[] except) {
    System.arraycopy(background.free(), 0, free, 0, free.length);
    for (int kind : except) {
      if (background.calls()[kind] > 0) {
        add(kind, -background.calls()[kind]);
      }
    }
    shortfall = 0;
    events += 1 + (free.length + except.length) / 16;
  }

  void add(int kind, int count) {
    int[] route = network.route[kind];
    int[] units = network.units[kind];
    for (int hop = 0; hop < route.length; hop++) {
      free[route[hop]] -= (long) count * units[hop];
    }
    if (record != null) {
      record[kind] += count;
    }
    events++;
  }

  boolean isFeasible() {
    long all = 0;
    tight = 0;
    for (int resource = 0; resource < free.length; resource++) {
      all |= free[resource];
      tight += free[resource] < network.largestDemand[resource] ? 1 : 0;
    }
    return all >= 0;
  }

  /** The number of resources that refuse the kind in a feasible state, given that one does. */
  int refusals(int kind) {
    if (tight == 1) {
      return 1;
    }
    int[] route = network.route[kind];
    int[] units = network.units[kind];
    int count = 0;
    for (int hop = 0; hop < route.length; hop++) {
      count += free[route[hop]] < units[hop] ? 1 : 0;
    }
    return count;
  }
}
