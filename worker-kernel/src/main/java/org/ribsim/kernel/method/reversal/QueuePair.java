package org.ribsim.kernel.method.reversal;

import java.io.Serializable;
import java.util.Optional;
import org.ribsim.kernel.numerics.BandedChain;

/**
 * How far the drops at one queue upstream take a catchment from its product form. The queue is
 * paired with a single one that stands for all those after it, as loaded as the busiest of them and
 * with their further servers together, and that pair is solved exactly.
 *
 * @param onward the nodes that follow the queue, down to node 0
 * @param logRatios by the content of those nodes × places + its own length: the logarithm of the
 *     pair's probability over its product form, with the empty pair at 0
 */
record QueuePair(int node, int[] onward, int places, double[] logRatios) implements Serializable {
  private static final double MOST_RATES = 8e6;

  /** None if the pair is too large to solve. */
  static Optional<QueuePair> of(Catchment catchment, int node) {
    int[] onward = catchment.onward(node);
    double load = 0;
    long room = 0;
    for (int later : onward) {
      load =
          Math.max(
              load, catchment.offered()[later] / catchment.departureRate(later, Integer.MAX_VALUE));
      room += catchment.capacity()[later];
    }
    long levels = 1 + Math.min(room, 2L * catchment.capacity()[0] + 10);
    long places = catchment.capacity()[node] + 1L;
    return 2.0 * levels * places * places > MOST_RATES
        ? Optional.empty()
        : Optional.of(
            new QueuePair(node, onward, (int) places, solve(catchment, node, (int) levels, load)));
  }

  private static double[] solve(Catchment catchment, int node, int levels, double load) {
    int places = catchment.capacity()[node] + 1;
    double[] weights = chain(catchment, node, levels, load).logStationaryWeights();
    double[] logs = new double[weights.length];
    LengthLaw law = catchment.laws()[node];
    double logIdling = 0;
    for (int state = 0; state < logs.length; state++) {
      int level = state / places;
      if (level > 0 && state % places == 0) {
        logIdling -= Math.log(busyShare(catchment, node, level));
      }
      double logProduct =
          law.logWeight(state % places) - law.logWeight(0) + level * Math.log(load) + logIdling;
      logs[state] = weights[logs.length - 1 - state] - logProduct;
    }
    return logs;
  }

  /** The pair's chain, numbered backwards, so that it drifts towards its last state. */
  private static BandedChain chain(Catchment catchment, int node, int levels, double load) {
    int places = catchment.capacity()[node] + 1;
    double[] offered = catchment.offered();
    BandedChain chain = new BandedChain(levels * places, places);
    for (int state = 0; state < levels * places; state++) {
      int from = levels * places - 1 - state;
      int length = state % places;
      boolean room = state / places < levels - 1;
      chain.addRate(from, -1, length < places - 1 ? offered[node] : 0);
      chain.addRate(from, room ? 1 - places : 1, catchment.departureRate(node, length));
      chain.addRate(from, -places, room ? Math.max(0, offered[0] - offered[node]) : 0);
      chain.addRate(from, places, busyShare(catchment, node, state / places) * offered[0] / load);
    }
    chain.eliminate();
    return chain;
  }

  /** The share of its full rate at which the queue that stands for the later ones serves. */
  private static double busyShare(Catchment catchment, int node, int content) {
    double servers = 1;
    for (int later = catchment.next()[node]; later >= 0; later = catchment.next()[later]) {
      servers += catchment.servers()[later] - 1;
    }
    return Math.min(1, content / servers);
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
