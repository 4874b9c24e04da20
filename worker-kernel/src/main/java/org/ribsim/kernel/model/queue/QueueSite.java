package org.ribsim.kernel.model.queue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Site;
import org.ribsim.kernel.engine.Sites;

/**
 * A queue, which only the queues upstream can influence. With this queue as the 0th of those, group
 * 2i+1 holds the i-th one's arrivals from outside, and group 2i+2 its services.
 *
 * @param feeding this queue, then those upstream
 */
public record QueueSite(QueueChain chain, int queue, int capacity, int[] feeding) implements Site {
  QueueSite(QueueChain chain, int queue) {
    this(
        chain,
        queue,
        chain.network().queues().get(queue).capacity(),
        IntStream.concat(IntStream.of(queue), Arrays.stream(chain.upstream(queue))).toArray());
  }

  /** The queues that customers reach, in the order of the model's {@link Sites}. */
  public static List<QueueSite> all(QueueChain chain) {
    return IntStream.range(0, chain.network().queues().size())
        .filter(queue -> chain.offered(queue) > 0)
        .mapToObj(queue -> new QueueSite(chain, queue))
        .toList();
  }

  @Override
  public int[] rows() {
    return IntStream.range(0, chain.network().rows().size())
        .filter(row -> Arrays.stream(chain.queuesOf(row)).anyMatch(q -> q == queue))
        .toArray();
  }

  @Override
  public double reward(int row, int[] state) {
    return chain.rewardAt(queue, row, state);
  }

  @Override
  public int distance(int[] state) {
    return capacity - state[queue];
  }

  @Override
  public int activity(int[] state) {
    int customers = 0;
    for (int q : feeding) {
      customers += state[q];
    }
    return customers;
  }

  @Override
  public int[] groupOfMove() {
    List<Integer> order = Arrays.stream(feeding).boxed().toList();
    int[] groups = new int[chain.moves()];
    for (int move = 0; move < groups.length; move++) {
      int i = order.indexOf(chain.queueOf(move));
      groups[move] = i < 0 ? 0 : 2 * i + (move % 3 == 0 ? 1 : 2);
    }
    return groups;
  }
}
