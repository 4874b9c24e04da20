package org.ribsim.kernel.method.reversal;

import java.io.Serializable;
import java.util.Optional;
import org.ribsim.kernel.numerics.LogSum;

/**
 * How far the drops at one queue upstream take a catchment from its product form. The queue is
 * paired with a single one that stands for all those after it, as loaded as the busiest of them,
 * and that pair is solved exactly.
 *
 * @param onward the nodes that follow the queue, down to node 0
 * @param logRatios by the content of those nodes × places + its own length: the logarithm of the
 *     pair's probability over its product form, with the empty pair at 0
 */
record Squeeze(int node, int[] onward, int places, double[] logRatios) implements Serializable {
  private static final double MOST_RATES = 8e6;

  /** None if the pair is too large to solve. */
  static Optional<Squeeze> of(Catchment catchment, int node) {
    int[] onward = catchment.onward(node);
    double load = 0;
    long room = 0;
    for (int later : onward) {
      load = Math.max(load, catchment.offered()[later] / catchment.serviceRate()[later]);
      room += catchment.capacity()[later];
    }
    long levels = 1 + Math.min(room, 2L * catchment.capacity()[0] + 10);
    long places = catchment.capacity()[node] + 1L;
    return 2.0 * levels * places * places > MOST_RATES
        ? Optional.empty()
        : Optional.of(
            new Squeeze(node, onward, (int) places, solve(catchment, node, (int) levels, load)));
  }

  /** The elimination of Grassmann, Taksar and Heyman, which never subtracts, on a band. */
  private static double[] solve(Catchment catchment, int node, int levels, double load) {
    int band = catchment.capacity()[node] + 1;
    double[][] rates = rates(catchment, node, levels, load);
    double[] down = new double[rates.length];
    for (int last = rates.length - 1; last > 0; last--) {
      int first = Math.max(0, last - band);
      for (int to = first; to < last; to++) {
        down[last] += rates[last][band + to - last];
      }
      for (int from = first; from < last; from++) {
        double share = rates[from][band + last - from] / down[last];
        for (int to = first; to < last && share > 0; to++) {
          rates[from][band + to - from] += share * rates[last][band + to - last];
        }
      }
    }
    double[] logs = new double[rates.length];
    for (int state = 1; state < logs.length; state++) {
      double logIn = Double.NEGATIVE_INFINITY;
      for (int from = Math.max(0, state - band); from < state; from++) {
        double rate = rates[from][band + state - from];
        logIn = rate > 0 ? LogSum.of(logs[from] + Math.log(rate), logIn) : logIn;
      }
      logs[state] = logIn - Math.log(down[state]);
    }
    for (int state = 0; state < logs.length; state++) {
      int level = state / band;
      logs[state] -= (state % band) * catchment.logLoad(node) + level * Math.log(load);
    }
    return logs;
  }

  /** By state and then by band + the step to another state. */
  private static double[][] rates(Catchment catchment, int node, int levels, double load) {
    int band = catchment.capacity()[node] + 1;
    double[][] rates = new double[levels * band][2 * band + 1];
    for (int state = 0; state < rates.length; state++) {
      int length = state % band;
      boolean room = state / band < levels - 1;
      rates[state][band + 1] += length < band - 1 ? catchment.offered()[node] : 0;
      rates[state][room ? 2 * band - 1 : band - 1] +=
          length > 0 ? catchment.serviceRate()[node] : 0;
      rates[state][2 * band] +=
          room ? Math.max(0, catchment.offered()[0] - catchment.offered()[node]) : 0;
      rates[state][0] += state >= band ? catchment.offered()[0] / load : 0;
    }
    return rates;
  }

  /** The lengths are by node. */
  double logRatio(int[] lengths) {
    int content = 0;
    for (int later : onward) {
      content += lengths[later];
    }
    return logRatios[Math.min(content, logRatios.length / places - 1) * places + lengths[node]];
  }
}
