package org.ribsim.kernel.method.convolution;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.numerics.LogSum;

/**
 * A first stage that convolves over several resources at once. It serves where a few large calls
 * fill a resource, so that whole numbers decide which states fit and no price can express that.
 *
 * <p>The Kaufman-Roberts recursion holds for a vector j of occupancies. Read backwards, it removes
 * one call at a time: of kind k with chance d·ρ·q(j - d) / (j·q(j)), on any resource with j > 0.
 */
final class JointStage implements Stage {
  private static final long serialVersionUID = 1L;

  private final int[] capacity;
  private final int[] kinds;
  private final double[] logLoads;

  /** By kind of this stage: its demand on each of the resources. */
  private final int[][] units;

  /** By kind of this stage: the distance between cells that differ by one such call. */
  private final int[] offset;

  /** By cell; the first resource's occupancy varies fastest. */
  private final double[] logWeights;

  private final double[] cumulative;

  /** By occupancy of the first resource. */
  private final double[] preference;

  /** The parameters are those of a {@link SingleStage}. A band is one of the first resource. */
  JointStage(
      CallKinds network,
      List<Integer> resources,
      double[] laterPrices,
      BitSet drawn,
      @Nullable Band band) {
    capacity = resources.stream().mapToInt(r -> network.capacity[r]).toArray();
    kinds =
        resources.stream()
            .flatMapToInt(r -> Arrays.stream(network.users[r]))
            .distinct()
            .filter(network::isOffered)
            .toArray();
    logLoads =
        Arrays.stream(kinds).mapToDouble(k -> network.tiltedLogLoad(k, laterPrices)).toArray();
    units = new int[kinds.length][capacity.length];
    offset = new int[kinds.length];
    for (int k = 0; k < kinds.length; k++) {
      drawn.set(kinds[k]);
      for (int hop = 0; hop < network.route[kinds[k]].length; hop++) {
        int axis = resources.indexOf(network.route[kinds[k]][hop]);
        if (axis >= 0) {
          units[k][axis] = network.units[kinds[k]][hop];
        }
      }
      for (int axis = capacity.length - 1; axis >= 0; axis--) {
        offset[k] = offset[k] * (capacity[axis] + 1) + units[k][axis];
      }
    }
    logWeights = new double[Arrays.stream(capacity).reduce(1, (cells, c) -> cells * (c + 1))];
    double[] marginal = new double[capacity[0] + 1];
    Arrays.fill(marginal, 1, marginal.length, Logs.ZERO);
    int[] held = new int[capacity.length];
    for (int cell = 1; cell < logWeights.length; cell++) {
      int axis = decode(cell, held);
      double sum = Logs.ZERO;
      for (int k = 0; k < kinds.length; k++) {
        sum = LogSum.of(sum, flow(k, cell, axis, held));
      }
      logWeights[cell] = sum - Math.log(held[axis]);
      marginal[held[0]] = LogSum.of(marginal[held[0]], logWeights[cell]);
    }
    preference = band == null ? new double[marginal.length] : band.logPreference(marginal);
    cumulative = new double[logWeights.length];
    double sum = Logs.ZERO;
    for (int cell = 0; cell < logWeights.length; cell++) {
      sum = LogSum.of(sum, logWeights[cell] + preference[cell % preference.length]);
      cumulative[cell] = sum;
    }
  }

  /** Fills in the cell's occupancies, and returns the first axis on which there is any. */
  private int decode(int cell, int[] held) {
    int first = -1;
    int rest = cell;
    for (int axis = 0; axis < held.length; axis++) {
      held[axis] = rest % (capacity[axis] + 1);
      rest /= capacity[axis] + 1;
      first = first < 0 && held[axis] > 0 ? axis : first;
    }
    return first;
  }

  /** The logarithm of d·ρ·q(j - d) for the k-th kind. */
  private double flow(int k, int cell, int axis, int[] held) {
    if (units[k][axis] == 0) {
      return Logs.ZERO;
    }
    for (int other = 0; other < held.length; other++) {
      if (units[k][other] > held[other]) {
        return Logs.ZERO;
      }
    }
    double before = logWeights[cell - offset[k]];
    return before == Logs.ZERO ? before : Math.log(units[k][axis]) + logLoads[k] + before;
  }

  @Override
  public double draw(Occupancy state) {
    int last = cumulative.length - 1;
    double level = cumulative[last] + Math.log(1 - state.random.nextDouble());
    int cell = Stage.quantile(cumulative, level, last);
    double logWeight = cumulative[last] - preference[cell % preference.length];
    int[] held = new int[capacity.length];
    while (cell > 0) {
      int axis = decode(cell, held);
      double left = state.random.nextDouble() * held[axis];
      int chosen = 0;
      for (int k = 0; k < kinds.length && left >= 0; k++) {
        double flow = flow(k, cell, axis, held);
        if (flow > Logs.ZERO) {
          left -= Math.exp(flow - logWeights[cell]);
          chosen = k;
          state.events++;
        }
      }
      state.add(kinds[chosen], 1);
      cell -= offset[chosen];
    }
    return logWeight;
  }

  @Override
  public double largest() {
    return cumulative[cumulative.length - 1] - Band.least(preference);
  }
}
