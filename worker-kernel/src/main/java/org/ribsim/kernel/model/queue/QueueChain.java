package org.ribsim.kernel.model.queue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.engine.FiniteChain;
import org.ribsim.kernel.engine.Linear;
import org.ribsim.kernel.engine.Rates;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;
import org.ribsim.kernel.model.queue.QueueNetwork.Source;
import org.ribsim.kernel.sampling.Deadline;

/**
 * A queue network as a chain. Queue k has three moves: 3k admits a customer from outside, 3k+1
 * passes one to the next queue, and 3k+2 lets one go, dropped or delivered.
 *
 * <p>The state holds each queue's length, then the position of its head, then, where flows mix, a
 * ring of its customers' entry queues. Sources that feed the same queue are alike, so a customer's
 * entry queue is all that end-to-end rows need.
 */
public final class QueueChain implements FiniteChain {
  private static final long serialVersionUID = 1L;

  private static final int MOST_TRACKED = 50_000;

  private final QueueNetwork network;
  private final int queues;
  private final int[] capacity;
  private final int[] next;
  private final double[] serviceRate;
  private final double[] outsideRate;
  private final double[] offered;
  private final FlowTree tree;
  private final int[] ringAt;

  /** By queue: the entry of all its customers that matter, or -1 if a ring must tell. */
  private final int[] onlyEntry;

  public QueueChain(QueueNetwork network) {
    this.network = network;
    queues = network.queues().size();
    capacity = network.queues().stream().mapToInt(Queue::capacity).toArray();
    next = network.queues().stream().mapToInt(Queue::next).toArray();
    serviceRate = network.queues().stream().mapToDouble(Queue::serviceRate).toArray();
    outsideRate = new double[queues];
    offered = new double[queues];
    boolean[] reached = new boolean[queues];
    for (Source source : network.sources()) {
      outsideRate[source.queue()] += source.arrivalRate();
      for (int q = source.queue(); q != QueueNetwork.EXIT && !reached[q]; q = next[q]) {
        reached[q] = true;
      }
    }
    tree = new FlowTree(next, reached);
    int[] entries = new int[queues];
    int[] anEntry = new int[queues];
    for (int queue : tree.upstreamFirst()) {
      offered[queue] = outsideRate[queue];
      entries[queue] = outsideRate[queue] > 0 ? 1 : 0;
      anEntry[queue] = queue;
      for (int feeder : tree.feeders(queue)) {
        offered[queue] += offered[feeder];
        anEntry[queue] = entries[queue] == 0 ? anEntry[feeder] : anEntry[queue];
        entries[queue] += entries[feeder];
      }
    }
    ringAt = new int[queues + 1];
    ringAt[0] = 2 * queues;
    onlyEntry = new int[queues];
    for (int queue = 0; queue < queues; queue++) {
      boolean mixed = entries[queue] > 1 && next[queue] != QueueNetwork.EXIT;
      onlyEntry[queue] = mixed ? -1 : anEntry[queue];
      ringAt[queue + 1] = ringAt[queue] + (mixed ? capacity[queue] : 0);
      if (ringAt[queue + 1] - ringAt[0] > MOST_TRACKED) {
        throw new Refusal(
            "the queues that mix sources and feed another hold over %d customers, whose origins cannot all be followed; lower the capacity of %s"
                .formatted(MOST_TRACKED, network.queues().get(queue).name()));
      }
    }
  }

  public QueueNetwork network() {
    return network;
  }

  /** The queues whose customers can reach this one, nearest first. */
  public int[] upstream(int queue) {
    return tree.nearestFirst(queue);
  }

  /** Whether the customers of the first queue come to the second, or the two are one. */
  boolean leadsTo(int from, int queue) {
    return tree.leadsTo(from, queue);
  }

  /** The rate at which customers would reach the queue if none were dropped. */
  public double offered(int queue) {
    return offered[queue];
  }

  public double outsideRate(int queue) {
    return outsideRate[queue];
  }

  @Override
  public int moves() {
    return 3 * queues;
  }

  @Override
  public int[] emptyState() {
    return new int[ringAt[queues]];
  }

  @Override
  public Linear effect(int move) {
    int queue = move / 3;
    boolean passes = move % 3 == 1 && next[queue] != QueueNetwork.EXIT;
    return Linear.of(
        passes ? Map.of(queue, -1, next[queue], 1) : Map.of(queue, move % 3 == 0 ? 1 : -1));
  }

  @Override
  public void setRates(int[] state, Rates rates) {
    for (int queue = 0; queue < queues; queue++) {
      setRates(queue, state, rates);
    }
  }

  private void setRates(int queue, int[] state, Rates rates) {
    boolean passes = next[queue] != QueueNetwork.EXIT && !isFull(next[queue], state);
    double service = state[queue] > 0 ? serviceRate[queue] : 0;
    rates.set(3 * queue, isFull(queue, state) ? 0 : outsideRate[queue]);
    rates.set(3 * queue + 1, passes ? service : 0);
    rates.set(3 * queue + 2, passes ? 0 : service);
  }

  public boolean isFull(int queue, int[] state) {
    return state[queue] == capacity[queue];
  }

  @Override
  public void fire(int move, int[] state, Rates rates) {
    int queue = move / 3;
    if (move % 3 == 0) {
      join(queue, queue, state, rates);
      return;
    }
    int entry = entryOfHead(queue, state);
    int head = state[queues + queue] + 1;
    state[queues + queue] = head == capacity[queue] || onlyEntry[queue] >= 0 ? 0 : head;
    state[queue]--;
    if (move % 3 == 1) {
      join(next[queue], entry, state, rates);
    }
    refresh(queue, state, rates);
  }

  private void join(int queue, int entry, int[] state, Rates rates) {
    int tail = state[queues + queue] + state[queue]++;
    if (onlyEntry[queue] < 0) {
      state[ringAt[queue] + (tail < capacity[queue] ? tail : tail - capacity[queue])] = entry;
    }
    refresh(queue, state, rates);
  }

  private void refresh(int queue, int[] state, Rates rates) {
    setRates(queue, state, rates);
    if (state[queue] >= capacity[queue] - 1) {
      for (int feeder : tree.feeders(queue)) {
        setRates(feeder, state, rates);
      }
    }
  }

  private int entryOfHead(int queue, int[] state) {
    return onlyEntry[queue] < 0 ? state[ringAt[queue] + state[queues + queue]] : onlyEntry[queue];
  }

  /** The rate at which customers come to the queue. */
  public double arrivalRate(int queue, int[] state) {
    double rate = outsideRate[queue];
    for (int feeder : tree.feeders(queue)) {
      rate += state[feeder] > 0 ? serviceRate[feeder] : 0;
    }
    return rate;
  }

  /** The rate at which customers who entered the network at {@code entry} come to the queue. */
  private double arrivalRate(int queue, int entry, int[] state) {
    double rate = queue == entry ? outsideRate[queue] : 0;
    for (int feeder : tree.feeders(queue)) {
      rate += state[feeder] > 0 && entryOfHead(feeder, state) == entry ? serviceRate[feeder] : 0;
    }
    return rate;
  }

  /** The part of the row's reward that arises at one queue. */
  public double rewardAt(int queue, int row, int[] state) {
    int sources = network.sources().size();
    if (!isFull(queue, state)) {
      return 0;
    }
    if (row == queue || row == queues + sources) {
      return arrivalRate(queue, state);
    }
    if (row >= queues && row < queues + sources) {
      return arrivalRate(queue, network.sources().get(row - queues).queue(), state);
    }
    return row == queues + sources + 1 + queue ? 1 : 0;
  }

  /** The queues at which the row's reward can arise. */
  public int[] queuesOf(int row) {
    int sources = network.sources().size();
    if (row < queues || row > queues + sources) {
      return new int[] {row < queues ? row : row - queues - sources - 1};
    }
    if (row == queues + sources) {
      return IntStream.range(0, queues).filter(queue -> offered[queue] > 0).toArray();
    }
    int entry = network.sources().get(row - queues).queue();
    return IntStream.iterate(entry, q -> q != QueueNetwork.EXIT, q -> next[q]).toArray();
  }

  @Override
  public boolean isThin(int row) {
    if (row < queues || row >= queues + network.sources().size()) {
      return false;
    }
    int[] path = queuesOf(row);
    return path.length > 1 && outsideRate[path[0]] < THIN * offered[path[path.length - 1]];
  }

  @Override
  public double reward(int row, int[] state) {
    double reward = 0;
    for (int queue = 0; queue < queues; queue++) {
      reward += rewardAt(queue, row, state);
    }
    return reward;
  }

  @Override
  public double exposure(int row, int[] state) {
    int sources = network.sources().size();
    if (row < queues) {
      return arrivalRate(row, state);
    }
    if (row < queues + sources) {
      return outsideRate[network.sources().get(row - queues).queue()];
    }
    double total = 0;
    for (double rate : outsideRate) {
      total += rate;
    }
    return row == queues + sources ? total : 1;
  }

  @Override
  public double conservedExposure(int row, int[] state) {
    if (row >= queues) {
      return exposure(row, state);
    }
    double arriving = offered[row];
    for (int i = 0; i < tree.upstreamCount(row); i++) {
      int queue = tree.upstream(row, i);
      arriving -= isFull(queue, state) ? arrivalRate(queue, state) : 0;
    }
    return arriving;
  }

  @Override
  public List<Target> targets(BitSet rows, List<Snapshot> snapshots, Deadline deadline) {
    return QueueTarget.all(this, rows);
  }

  /** A queue that no source reaches is never full. */
  @Override
  public Map<Integer, Double> certain() {
    Map<Integer, Double> certain = new HashMap<>();
    for (int queue = 0; queue < queues; queue++) {
      if (offered[queue] == 0) {
        certain.put(queue, 0.0);
        certain.put(queues + network.sources().size() + 1 + queue, 0.0);
      }
    }
    return certain;
  }

  /**
   * The sum of the queues' relaxation times, each that of an M/M/1/K queue fed by what the servers
   * upstream can pass on. An overloaded queue must also fill up, and flush its customers' origins.
   */
  /** A ring has a head, and keeps the entries of customers who have left. */
  @Override
  public StateCount stateCount() {
    long entries = 1 + Arrays.stream(outsideRate).filter(rate -> rate > 0).count();
    double states = 1;
    double eventRate = 0;
    for (int queue = 0; queue < queues; queue++) {
      states *= capacity[queue] + 1.0;
      states *=
          onlyEntry[queue] < 0 ? capacity[queue] * Math.pow((double) entries, capacity[queue]) : 1;
      eventRate += outsideRate[queue] + Math.min(offered[queue], serviceRate[queue]);
    }
    return new StateCount(states, 2.0 * queues, eventRate);
  }

  @Override
  public double memory() {
    double[] inflow = inflows();
    double memory = 0;
    for (int queue = 0; queue < queues; queue++) {
      double in = inflow[queue];
      double out = serviceRate[queue];
      double gap = in + out - 2 * Math.sqrt(in * out) * Math.cos(Math.PI / (capacity[queue] + 1));
      double filling = in > out ? capacity[queue] / Math.min(out, in - out) / 4 : 0;
      memory += in == 0 ? 0 : 1 / gap + Math.min(filling, capacity[queue] / out + 1 / gap);
    }
    return memory;
  }

  /** By queue, the rate from outside and all that the servers upstream can pass on. */
  private double[] inflows() {
    double[] inflow = outsideRate.clone();
    for (int queue : tree.upstreamFirst()) {
      for (int feeder : tree.feeders(queue)) {
        inflow[queue] += Math.min(serviceRate[feeder], inflow[feeder]);
      }
    }
    return inflow;
  }
}
