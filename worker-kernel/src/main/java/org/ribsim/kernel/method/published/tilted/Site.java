package org.ribsim.kernel.method.published.tilted;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.model.burst.BurstChain;
import org.ribsim.kernel.model.loss.LossChain;
import org.ribsim.kernel.model.queue.QueueChain;

/**
 * A place where customers are lost, which has its own ribs and change of measure. One measure
 * cannot fill several places, so a row is the sum of its parts at the sites.
 */
sealed interface Site extends Serializable permits BurstSite, QueueSite, RouteSite {

  /** All the sites of the chain, in a fixed order. */
  static List<Site> of(Chain chain) {
    if (chain instanceof BurstChain line) {
      int pairs = Math.max(1, line.network().nodes() - 1);
      return IntStream.range(0, pairs).<Site>mapToObj(node -> new BurstSite(line, node)).toList();
    }
    if (chain instanceof QueueChain queues) {
      return IntStream.range(0, queues.network().queues().size())
          .filter(queue -> queues.offered(queue) > 0)
          .<Site>mapToObj(queue -> new QueueSite(queues, queue))
          .toList();
    }
    return RouteSite.of((LossChain) chain);
  }

  /** The rows that have a part here. */
  int[] rows();

  /** The row's reward that arises here, in a state at distance 0. */
  double reward(int row, int[] state);

  /** The units still to be taken before losses begin here. */
  int distance(int[] state);

  /** The customers, or units, in the part of the system that matters here. */
  int activity(int[] state);

  /**
   * The activity above which a cycle lasts, from a sorted sample of the backbone's. It is 0, which
   * is the thesis's "not empty", unless emptiness is itself rare.
   */
  default int threshold(int[] activities) {
    return activities[activities.length / 200] == 0 ? 0 : activities[activities.length / 2];
  }

  /** By move: the group whose factor scales it. Group 0 holds the moves that do not matter. */
  int[] groupOfMove();
}
