package org.ribsim.kernel.method.reversal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.queue.QueueChain;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;
import org.ribsim.kernel.random.RandomStream;

/**
 * A queue with all that lie upstream of it: a subnetwork that nothing else affects. The queue is
 * node 0. Were no customer dropped on the way to it, a state x would have Jackson's weight, the
 * product of its {@link LengthLaw}s.
 *
 * @param queues by node, its index in the network
 * @param next by node; -1 for node 0
 * @param offered by node, the rate at which customers would reach it if none were dropped
 * @param usual the state at which ribs end; with single servers it is the empty one
 */
record UpstreamNetwork(
    int[] queues,
    int[] next,
    int[][] feeders,
    int[] capacity,
    int[] servers,
    double[] serviceRate,
    double[] outsideRate,
    double[] offered,
    LengthLaw[] laws,
    int[] usual)
    implements Serializable {
  private static final double LOSSY = 1e-3;

  /** The queue must be one that customers reach. */
  static UpstreamNetwork of(QueueChain chain, int queue) {
    int[] queues =
        IntStream.concat(IntStream.of(queue), IntStream.of(chain.upstream(queue))).toArray();
    Queue[] own =
        IntStream.of(queues).mapToObj(chain.network().queues()::get).toArray(Queue[]::new);
    int[] next = new int[queues.length];
    next[0] = -1;
    int[][] feeders = new int[queues.length][];
    // The queues come nearest first, so each node's feeders follow those of the node before it.
    for (int node = 0, first = 1; node < queues.length; node++) {
      int end = first;
      while (end < queues.length && own[end].next() == queues[node]) {
        next[end++] = node;
      }
      feeders[node] = IntStream.range(first, end).toArray();
      first = end;
    }
    LengthLaw[] laws = new LengthLaw[queues.length];
    Arrays.setAll(laws, node -> new LengthLaw(own[node], chain.offered(queues[node])));
    return new UpstreamNetwork(
        queues,
        next,
        feeders,
        Arrays.stream(own).mapToInt(Queue::capacity).toArray(),
        Arrays.stream(own).mapToInt(Queue::servers).toArray(),
        Arrays.stream(own).mapToDouble(Queue::serviceRate).toArray(),
        IntStream.of(queues).mapToDouble(chain::outsideRate).toArray(),
        IntStream.of(queues).mapToDouble(chain::offered).toArray(),
        laws,
        Arrays.stream(laws).mapToInt(LengthLaw::usual).toArray());
  }

  int size() {
    return queues.length;
  }

  /** The nodes after this one, down to node 0. */
  int[] onward(int node) {
    return IntStream.iterate(next[node], at -> at >= 0, at -> next[at]).toArray();
  }

  /** The rate of departures from the node while it holds so many. */
  double departureRate(int node, int length) {
    return Math.min(length, servers[node]) * serviceRate[node];
  }

  /** Whether the node drops enough in ordinary operation to disturb the product form. */
  boolean isLossy(int node) {
    return laws[node].logFull() > Math.log(LOSSY);
  }

  /**
   * The feeder of the node through which customers who enter at {@code entry} come; -1 at the
   * entry.
   */
  int towards(int entry, int node) {
    int previous = -1;
    for (int at = entry; at != node; at = next[at]) {
      previous = at;
    }
    return previous;
  }

  /**
   * The feeder that a customer of the node came from, or -1 for outside, in proportion to the
   * flows.
   */
  int drawOrigin(int node, RandomStream random) {
    double rest = random.nextDouble() * offered[node];
    for (int feeder : feeders[node]) {
      if ((rest -= offered[feeder]) < 0) {
        return feeder;
      }
    }
    return outsideRate[node] > 0 ? -1 : feeders[node][0];
  }
}
