package org.ribsim.kernel.method.guided.tabulated;

import java.io.Serializable;
import java.util.BitSet;
import org.ribsim.kernel.sampling.Deadline;

/**
 * One row's guide: by state, the expected reward until the cycle ends.
 *
 * @param settled false if the work ran out while some value was still growing
 */
record Table(BitSet event, double[] values, boolean settled) implements Serializable {
  /**
   * A value that grows like the p-th power of the number of sweeps changes by p / sweeps in one. So
   * well below 1, no way to the event is still making itself felt.
   */
  private static final double LARGEST_POWER = 0.3;

  /**
   * The rate of reward in the event. It is large so that a table can use all of a double's range.
   */
  static final double REWARD = 1e280;

  /** Smaller values count as 0, since subnormal numbers are slow. */
  static final double LEAST = 1e-305;

  /**
   * Solves by Gauss-Seidel sweeps, down and up in turn. They only add and multiply, so the smallest
   * values are as accurate as the largest.
   *
   * @param ending by state, the rate at which cycles end
   */
  static Table solve(
      StateGraph graph, double[] ending, BitSet event, long mostSweeps, Deadline deadline) {
    double[] values = new double[graph.size()];
    for (long sweep = 1; sweep <= mostSweeps; sweep++) {
      deadline.check();
      double tolerated = 1 + LARGEST_POWER / sweep;
      boolean growing = false;
      for (int i = 0; i < values.length; i++) {
        int state = sweep % 2 == 0 ? i : values.length - 1 - i;
        double gain = graph.flow(state, values) + (event.get(state) ? REWARD : 0);
        double value = gain / (graph.total()[state] + ending[state]);
        if (value > LEAST) {
          growing |= value > tolerated * values[state];
          values[state] = value;
        }
      }
      if (!growing) {
        return new Table(event, values, true);
      }
    }
    return new Table(event, values, false);
  }
}
