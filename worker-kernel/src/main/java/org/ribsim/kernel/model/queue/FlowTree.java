package org.ribsim.kernel.model.queue;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * Which queues feed which. Each has one successor at most, so they form a forest whose roots are
 * the exits. In preorder, all that lie upstream of a queue follow it without a gap, and so the
 * whole relation takes space and time in proportion to the queues.
 */
final class FlowTree implements Serializable {
  private final int[][] feeders;
  private final int[] preorder;
  private final int[] position;

  /** By queue: the position after the last one upstream of it. */
  private final int[] end;

  /**
   * The forest of the queues, in which those that are not reached feed nothing.
   *
   * @param next by queue, its successor or {@link QueueNetwork#EXIT}
   */
  FlowTree(int[] next, boolean[] reached) {
    int queues = next.length;
    int[] count = new int[queues];
    Deque<Integer> open = new ArrayDeque<>();
    for (int queue = 0; queue < queues; queue++) {
      if (reached[queue] && next[queue] != QueueNetwork.EXIT) {
        count[next[queue]]++;
      } else {
        open.push(queue);
      }
    }
    feeders = Arrays.stream(count).mapToObj(int[]::new).toArray(int[][]::new);
    for (int queue = queues - 1; queue >= 0; queue--) {
      if (reached[queue] && next[queue] != QueueNetwork.EXIT) {
        feeders[next[queue]][--count[next[queue]]] = queue;
      }
    }
    preorder = new int[queues];
    position = new int[queues];
    for (int at = 0; !open.isEmpty(); at++) {
      preorder[at] = open.pop();
      position[preorder[at]] = at;
      IntStream.of(feeders[preorder[at]]).forEach(open::push);
    }
    end = new int[queues];
    for (int queue : upstreamFirst()) {
      end[queue] = IntStream.of(feeders[queue]).map(q -> end[q]).max().orElse(position[queue] + 1);
    }
  }

  /** The queues that pass their customers straight to this one. Callers must not change it. */
  int[] feeders(int queue) {
    return feeders[queue];
  }

  /** All the queues, each after those that feed it. */
  int[] upstreamFirst() {
    return IntStream.range(0, preorder.length)
        .map(i -> preorder[preorder.length - 1 - i])
        .toArray();
  }

  int upstreamCount(int queue) {
    return end[queue] - position[queue] - 1;
  }

  /** The i-th of the queues upstream of this one, in no particular order. */
  int upstream(int queue, int i) {
    return preorder[position[queue] + 1 + i];
  }

  /** The queues upstream of this one, nearest first. */
  int[] nearestFirst(int queue) {
    int[] found = Arrays.copyOf(feeders[queue], upstreamCount(queue));
    for (int i = 0, size = feeders[queue].length; i < size; i++) {
      for (int feeder : feeders[found[i]]) {
        found[size++] = feeder;
      }
    }
    return found;
  }

  /** Whether the customers of the first queue come to the second, or the two are one. */
  boolean leadsTo(int from, int queue) {
    return position[from] >= position[queue] && position[from] < end[queue];
  }
}
