package org.ribsim.kernel.method.reversal;

import java.io.Serializable;
import java.util.Optional;
import org.ribsim.kernel.numerics.BandedChain;

/**
 * How far the drops at one queue upstream take a subnetwork from its product form. The queue is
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
  static Optional<QueuePair> of(UpstreamNetwork subnetwork, int node) {
    int[] onward = subnetwork.onward(node);
    double load = 0;
    long room = 0;
    for (int later : onward) {
      load =
          Math.max(
              load,
              subnetwork.offered()[later] / subnetwork.departureRate(later, Integer.MAX_VALUE));
      room += subnetwork.capacity()[later];
    }
    long levels = 1 + Math.min(room, 2L * subnetwork.capacity()[0] + 10);
    long places = subnetwork.capacity()[node] + 1L;
    return 2.0 * levels * places * places > MOST_RATES
        ? Optional.empty()
        : Optional.of(
            new QueuePair(node, onward, (int) places, solve(subnetwork, node, (int) levels, load)));
  }

  private static double[] solve(UpstreamNetwork subnetwork, int node, int levels, double load) {
    int places = subnetwork.capacity()[node] + 1;
    double[] weights = chain(subnetwork, node, levels, load).logStationaryWeights();
    double[] logs = new double[weights.length];
    LengthLaw law = subnetwork.laws()[node];
    double logIdling = 0;
    for (int state = 0; state < logs.length; state++) {
      int level = state / places;
      if (level > 0 && state % places == 0) {
        logIdling -= Math.log(busyShare(subnetwork, node, level));
      }
      double logProduct =
          law.logWeight(state % places) - law.logWeight(0) + level * Math.log(load) + logIdling;
      logs[state] = weights[logs.length - 1 - state] - logProduct;
    }
    return logs;
  }

  /** The pair's chain, numbered backwards, so that it drifts towards its last state. */
  private static BandedChain chain(UpstreamNetwork subnetwork, int node, int levels, double load) {
    int places = subnetwork.capacity()[node] + 1;
    double[] offered = subnetwork.offered();
    BandedChain chain = new BandedChain(levels * places, places);
    for (int state = 0; state < levels * places; state++) {
      int from = levels * places - 1 - state;
      int length = state % places;
      boolean room = state / places < levels - 1;
      chain.addRate(from, -1, length < places - 1 ? offered[node] : 0);
      chain.addRate(from, room ? 1 - places : 1, subnetwork.departureRate(node, length));
      chain.addRate(from, -places, room ? Math.max(0, offered[0] - offered[node]) : 0);
      chain.addRate(from, places, busyShare(subnetwork, node, state / places) * offered[0] / load);
    }
    chain.eliminate();
    return chain;
  }

  /** The share of its full rate at which the queue that stands for the later ones serves. */
  private static double busyShare(UpstreamNetwork subnetwork, int node, int content) {
    double servers = 1;
    for (int later = subnetwork.next()[node]; later >= 0; later = subnetwork.next()[later]) {
      servers += subnetwork.servers()[later] - 1;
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
