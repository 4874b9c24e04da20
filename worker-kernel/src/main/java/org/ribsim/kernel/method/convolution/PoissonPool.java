package org.ribsim.kernel.method.convolution;

import java.io.Serializable;
import java.util.Arrays;
import org.ribsim.kernel.random.AliasTable;

/** Independent Poisson kinds taken together: given their total, the counts are multinomial. */
final class PoissonPool implements Serializable {
  /** With more calls than this for each kind, a binomial a kind is cheaper than a pick a call. */
  private static final int CALLS_PER_BINOMIAL = 10;

  /** The logarithm of the total load. */
  final double logLoad;

  private final int[] kinds;
  private final AliasTable picks;

  /** Each kind's share of the load of itself and those before it. */
  private final double[] share;

  /** The loads are those of the given kinds, in their order. */
  PoissonPool(int[] kinds, double[] logLoads) {
    this.kinds = kinds;
    double high = Arrays.stream(logLoads).max().orElse(0);
    double[] weights = Arrays.stream(logLoads).map(value -> Math.exp(value - high)).toArray();
    picks = new AliasTable(weights);
    share = new double[kinds.length];
    double sum = 0;
    for (int i = 0; i < kinds.length; i++) {
      sum += weights[i];
      share[i] = sum > 0 ? weights[i] / sum : 0;
    }
    logLoad = high + Math.log(sum);
  }

  /** Shares the calls out among the kinds. */
  void scatter(int calls, DrawnState state) {
    if (kinds.length == 1) {
      state.add(kinds[0], calls);
    } else if (calls <= (long) CALLS_PER_BINOMIAL * kinds.length) {
      for (int call = 0; call < calls; call++) {
        state.add(kinds[picks.pick(state.random.nextDouble())], 1);
      }
    } else {
      int left = calls;
      for (int i = kinds.length - 1; left > 0; i--) {
        int count = CountVariates.binomial(left, share[i], state.random);
        state.add(kinds[i], count);
        state.events += CALLS_PER_BINOMIAL;
        left -= count;
      }
    }
  }
}
