package org.ribsim.kernel.method.convolution;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.numerics.KaufmanRoberts;
import org.ribsim.kernel.numerics.LogSum;

/**
 * A first stage that convolves over several resources at once, by {@link KaufmanRoberts}. It serves
 * where a few large calls fill a resource, so that whole numbers decide which states fit and no
 * price can express that.
 */
final class JointStage implements Stage {
  private final int[] kinds;
  private final KaufmanRoberts recursion;
  private final double[] cumulative;

  /** By occupancy of the first resource. */
  private final double[] preference;

  /** The parameters are those of a {@link SingleStage}. A band is one of the first resource. */
  JointStage(
      MergedCalls network,
      List<Integer> resources,
      double[] laterPrices,
      BitSet drawn,
      @Nullable BlockingBand band) {
    int[] capacity = resources.stream().mapToInt(r -> network.capacity[r]).toArray();
    kinds =
        resources.stream()
            .flatMapToInt(r -> Arrays.stream(network.users[r]))
            .distinct()
            .filter(network::isOffered)
            .toArray();
    double[] logLoads =
        Arrays.stream(kinds).mapToDouble(k -> network.tiltedLogLoad(k, laterPrices)).toArray();
    int[][] units = new int[kinds.length][capacity.length];

    for (int k = 0; k < kinds.length; k++) {
      drawn.set(kinds[k]);
      for (int hop = 0; hop < network.route[kinds[k]].length; hop++) {
        int axis = resources.indexOf(network.route[kinds[k]][hop]);
        if (axis >= 0) {
          units[k][axis] = network.units[kinds[k]][hop];
        }
      }
    }
    recursion = new KaufmanRoberts(capacity, units, logLoads);
    double[] logWeights = recursion.logWeights();
    double[] marginal = new double[capacity[0] + 1];
    Arrays.fill(marginal, Logs.ZERO);
    for (int cell = 0; cell < logWeights.length; cell++) {
      int held = cell % marginal.length;
      marginal[held] = LogSum.of(marginal[held], logWeights[cell]);
    }
    preference = band == null ? new double[marginal.length] : band.logPreference(marginal);
    cumulative = new double[logWeights.length];
    double sum = Logs.ZERO;
    for (int cell = 0; cell < logWeights.length; cell++) {
      sum = LogSum.of(sum, logWeights[cell] + preference[cell % preference.length]);
      cumulative[cell] = sum;
    }
  }

  @Override
  public double draw(DrawnState state) {
    int last = cumulative.length - 1;
    double level = cumulative[last] + Math.log(1 - state.random.nextDouble());
    int cell = Stage.quantile(cumulative, level, last);
    int[] calls = new int[kinds.length];
    state.events += recursion.drawCalls(cell, state.random, calls);
    for (int k = 0; k < kinds.length; k++) {
      if (calls[k] > 0) {
        state.add(kinds[k], calls[k]);
      }
    }
    return cumulative[last] - preference[cell % preference.length];
  }

  @Override
  public double largest() {
    return cumulative[cumulative.length - 1] - BlockingBand.least(preference);
  }
}
