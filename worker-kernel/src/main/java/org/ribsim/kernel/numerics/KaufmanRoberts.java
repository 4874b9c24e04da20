package org.ribsim.kernel.numerics;

import java.io.Serializable;
import java.util.Arrays;
import org.ribsim.kernel.random.RandomStream;

/**
 * The weights q(j) of the occupancies of a product-form loss system (Kaufman 1981, Roberts 1981):
 *
 * <pre>q(0) = 1,   j·q(j) = Σ d·ρ·q(j - d),</pre>
 *
 * <p>over classes of calls that offer ρ Erlang and hold d units. For a vector j over several
 * resources, the factors j and d are those of any one resource with j > 0. Weights span thousands
 * of decades, so they are kept as logarithms. The exact solvers have a recursion of their own, so
 * that they can judge the simulators.
 */
public final class KaufmanRoberts implements Serializable {
  private static final double ZERO = Double.NEGATIVE_INFINITY;

  private final int[] capacities;
  private final int[][] units;

  /** By class and resource: ln d·ρ. */
  private final double[][] logWork;

  /** By class: the distance between cells that differ by one such call. */
  private final int[] offset;

  private final double[] logWeights;

  /** The units are by class and then by resource. Every class holds some. */
  public KaufmanRoberts(int[] capacities, int[][] units, double[] logLoads) {
    this.capacities = capacities;
    this.units = units;
    logWork = new double[units.length][capacities.length];
    offset = new int[units.length];
    for (int k = 0; k < units.length; k++) {
      for (int axis = capacities.length - 1; axis >= 0; axis--) {
        logWork[k][axis] = logLoads[k] + Math.log(units[k][axis]);
        offset[k] = offset[k] * (capacities[axis] + 1) + units[k][axis];
      }
    }
    logWeights = new double[Arrays.stream(capacities).reduce(1, (cells, c) -> cells * (c + 1))];
    int[] held = new int[capacities.length];
    double[] flows = new double[units.length];
    for (int cell = 1; cell < logWeights.length; cell++) {
      int axis = 0;
      for (; held[axis] == capacities[axis]; axis++) {
        held[axis] = 0;
      }
      held[axis]++;
      for (int k = 0; k < flows.length; k++) {
        flows[k] = logFlow(k, cell, axis, held);
      }
      logWeights[cell] = LogSum.of(flows) - Math.log(held[axis]);
    }
  }

  /** ln q(0) to ln q(capacity) on one resource, whose classes have these sizes. */
  public static double[] logWeights(int capacity, int[] sizes, double[] logLoads) {
    int[][] units = Arrays.stream(sizes).mapToObj(size -> new int[] {size}).toArray(int[][]::new);
    return new KaufmanRoberts(new int[] {capacity}, units, logLoads).logWeights;
  }

  /** ln q by cell, in which the first resource's occupancy varies fastest. Not a copy. */
  public double[] logWeights() {
    return logWeights;
  }

  /**
   * Draws the calls in progress in a cell, by the recursion read backwards: it removes one call at
   * a time, of each class with chance d·ρ·q(j - d) / (j·q(j)).
   *
   * @param calls by class; the calls drawn are added to it
   * @return the terms evaluated, as a measure of work
   */
  public int drawCalls(int occupied, RandomStream random, int[] calls) {
    int[] held = new int[capacities.length];
    int terms = 0;
    for (int cell = occupied; cell > 0; ) {
      int axis = decode(cell, held);
      double left = random.nextDouble() * held[axis];
      int chosen = 0;
      for (int k = 0; k < units.length && left >= 0; k++) {
        double flow = logFlow(k, cell, axis, held);
        if (flow > ZERO) {
          left -= Math.exp(flow - logWeights[cell]);
          chosen = k;
          terms++;
        }
      }
      calls[chosen]++;
      cell -= offset[chosen];
    }
    return terms;
  }

  /** Fills in the cell's occupancies, and returns the first resource on which there is any. */
  private int decode(int cell, int[] held) {
    int first = -1;
    int rest = cell;
    for (int axis = 0; axis < held.length; axis++) {
      held[axis] = rest % (capacities[axis] + 1);
      rest /= capacities[axis] + 1;
      first = first < 0 && held[axis] > 0 ? axis : first;
    }
    return first;
  }

  /** ln d·ρ·q(j - d) for class k, with the d of the given resource. */
  private double logFlow(int k, int cell, int axis, int[] held) {
    for (int other = 0; other < held.length; other++) {
      if (units[k][other] > held[other]) {
        return ZERO;
      }
    }
    return logWork[k][axis] + logWeights[cell - offset[k]];
  }
}
