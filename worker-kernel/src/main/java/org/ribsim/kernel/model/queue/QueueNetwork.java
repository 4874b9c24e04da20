package org.ribsim.kernel.model.queue;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ribsim.kernel.engine.Sites;
import org.ribsim.kernel.model.Capabilities;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Require;
import org.ribsim.kernel.model.Row;

/**
 * Finite FIFO queues that feed one another without cycles (Hsu 2006, chapter 5). A customer who
 * finds a queue full is dropped.
 */
public record QueueNetwork(List<Queue> queues, List<Source> sources) implements Model {
  /** The {@code next} of a queue whose customers leave the network. */
  public static final int EXIT = -1;

  /**
   * A queue.
   *
   * @param serviceRate of each server
   * @param capacity includes the customers in service
   * @param next an index, or EXIT
   */
  public record Queue(String name, double serviceRate, int capacity, int next, int servers)
      implements Serializable {
    public Queue {
      Require.positive("service_rate of " + name, serviceRate);
      Require.positive("capacity of " + name, capacity);
      Require.positive("servers of " + name, servers);
      if (servers > capacity) {
        throw new Refusal(
            "queue %s has %d servers but capacity %d, which counts those in service too; raise it to at least %d"
                .formatted(name, servers, capacity, servers));
      }
    }

    /** A queue with one server. */
    public Queue(String name, double serviceRate, int capacity, int next) {
      this(name, serviceRate, capacity, next, 1);
    }

    /** The rate of departures while every server is busy. */
    public double fullRate() {
      return servers * serviceRate;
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
    Optional<String> pooled =
        queues.stream()
            .filter(queue -> queue.servers() > 1)
            .findFirst()
            .map(queue -> "queue " + queue.name() + " has several servers");
    return new Capabilities()
        .unless(pooled, SingleServerQueues.class, () -> new SingleServerQueues(this))
        .with(QueueNetwork.class, () -> this)
        .with(QueueChain.class, () -> new QueueChain(this))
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
