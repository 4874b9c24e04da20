package org.ribsim.kernel.method.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

class BusyCycleTest {
  /** The branch-free moves count what plain first-in, first-out lists do. */
  @Property(tries = 100, seed = "1")
  void agreesWithPlainLists(@ForAll long seed) {
    RandomStream random = StreamKey.of(seed).open();
    int queueCount = 1 + random.nextInt(4);
    int sourceCount = 1 + random.nextInt(3);
    List<QueueNetwork.Queue> queues = new ArrayList<>();
    List<Deque<Integer>> waiting = new ArrayList<>();
    for (int q = 0; q < queueCount; q++) {
      int next = q + 1 + random.nextInt(queueCount - q);
      queues.add(
          new QueueNetwork.Queue(
              "q" + q, 1, 1 + random.nextInt(8), next == queueCount ? QueueNetwork.EXIT : next));
      waiting.add(new ArrayDeque<>());
    }
    List<QueueNetwork.Source> sources = new ArrayList<>();
    for (int s = 0; s < sourceCount; s++) {
      sources.add(new QueueNetwork.Source("s" + s, 1, random.nextInt(queueCount)));
    }
    BusyCycle cycle = new BusyCycle(new QueueNetwork(queues, sources));
    int events = sourceCount + queueCount;
    char[] expected = new char[2 * events];
    for (int step = 0; step < 500; step++) {
      int event = random.nextInt(events);
      cycle.apply(event);
      expected[event]++;
      boolean arrival = event < sourceCount;
      if (arrival || !waiting.get(event - sourceCount).isEmpty()) {
        int source = arrival ? event : waiting.get(event - sourceCount).remove();
        int to = arrival ? sources.get(event).queue() : queues.get(event - sourceCount).next();
        if (to != QueueNetwork.EXIT && waiting.get(to).size() == queues.get(to).capacity()) {
          expected[events + source]++;
          expected[events + sourceCount + to]++;
        } else if (to != QueueNetwork.EXIT) {
          waiting.get(to).add(source);
        }
      }
    }
    assertThat(cycle.counts()).isEqualTo(expected);
  }
}
