package org.ribsim.kernel.model.queue;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.Sites;
import org.ribsim.kernel.model.Capabilities;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Require;
import org.ribsim.kernel.model.Row;

/**
 * Finite single-server FIFO queues that feed one another without cycles (Hsu 2006, chapter 5). A
 * customer who finds a queue full is dropped.
 */
public record QueueNetwork(List<Queue> queues, List<Source> sources) implements Model {
  /** The {@code next} of a queue whose customers leave the network. */
  public static final int EXIT = -1;

  /** A queue. The capacity includes the customer in service; {@code next} is an index or EXIT. */
  public record Queue(String name, double serviceRate, int capacity, int next)
      implements Serializable {
    public Queue {
      Require.positive("service_rate of " + name, serviceRate);
      Require.positive("capacity of " + name, capacity);
    }
  }

  /** A Poisson stream of customers into the queue with the given index. */
  public record Source(String name, double arrivalRate, int queue) implements Serializable {
    public Source {
      Require.positive("arrival_rate of " + name, arrivalRate);
    }
  }

  public QueueNetwork {
    queues = List.copyOf(queues);
    sources = List.copyOf(sources);
    Require.that(!sources.isEmpty(), "the network has no sources; add one");
    List<String> names = new ArrayList<>(List.of("all"));
    queues.forEach(queue -> names.add(queue.name()));
    sources.forEach(source -> names.add(source.name()));
    Require.distinct(names);
    for (Source source : sources) {
      Require.that(
          source.queue() >= 0 && source.queue() < queues.size(),
          "source " + source.name() + " feeds a queue that does not exist");
    }
    requireExits(queues);
  }

  /**
   * Follows each queue's customers until they leave, or come to a queue that an earlier walk has.
   */
  private static void requireExits(List<Queue> queues) {
    int[] walkedFrom = new int[queues.size()];
    Arrays.fill(walkedFrom, -1);
    for (int start = 0; start < queues.size(); start++) {
      int at = start;
      while (at != EXIT && walkedFrom[at] < 0) {
        walkedFrom[at] = start;
        Queue queue = queues.get(at);
        at = queue.next();
        if (at < EXIT || at >= queues.size()) {
          throw new Refusal("queue " + queue.name() + " feeds a queue that does not exist");
        }
        if (at != EXIT && walkedFrom[at] == start) {
          throw new Refusal(
              "queue " + queue.name() + " lies on a cycle; remove a next so that customers leave");
        }
      }
    }
  }

  @Override
  public Capabilities capabilities() {
    return new Capabilities()
        .with(QueueNetwork.class, () -> this)
        .with(QueueChain.class, () -> new QueueChain(this))
        .with(Chain.class, () -> new QueueChain(this))
        .with(Sites.class, () -> new Sites(List.copyOf(QueueSite.all(new QueueChain(this)))));
  }

  @Override
  public String kind() {
    return "queue-network";
  }

  /** The loss of each queue, of each source and of {@code all}; then each queue's {@code full}. */
  @Override
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    queues.forEach(queue -> rows.add(new Row(queue.name(), "loss")));
    sources.forEach(source -> rows.add(new Row(source.name(), "loss")));
    rows.add(new Row("all", "loss"));
    queues.forEach(queue -> rows.add(new Row(queue.name(), "full")));
    return rows;
  }
}
