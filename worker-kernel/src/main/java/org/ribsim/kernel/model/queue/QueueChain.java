package org.ribsim.kernel.model.queue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.FiniteChain;
import org.ribsim.kernel.engine.LinearForm;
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
 *
 * <p>Where flows mix at several servers, it matters whose service ends. The moves 3k+1 and 3k+2 are
 * then those of the first entry, and each other entry has three further moves, of which the first
 * is unused. So a move's number over 3 is a <em>lane</em>: a queue, perhaps with an entry.
 */
public final class QueueChain implements Chain, FiniteChain {
  private static final int MOST_TRACKED = 50_000;

  private final QueueNetwork network;
  private final int queues;
  private final int[] capacity;
  private final int[] next;
  private final int[] servers;
  private final double[] serviceRate;
  private final double[] outsideRate;
  private final double[] offered;
  private final FlowTree tree;
  private final int[] ringAt;

  /** By queue: the entry of all its customers that matter, or -1 if a ring must tell. */
  private final int[] onlyEntry;

  /** By queue; null unless flows mix at several servers. */
  private final @Nullable MixedServers[] mixedServers;

  /** By queue with mixed servers: the lane of its second entry, which the others follow. */
  private final int[] secondLane;

  private final int[] queueOfLane;

  public QueueChain(QueueNetwork network) {
    this.network = network;
    queues = network.queues().size();
    capacity = network.queues().stream().mapToInt(Queue::capacity).toArray();
    next = network.queues().stream().mapToInt(Queue::next).toArray();
    servers = network.queues().stream().mapToInt(Queue::servers).toArray();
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
    mixedServers = new MixedServers[queues];
    secondLane = new int[queues];
    List<Integer> lanes = new ArrayList<>(IntStream.range(0, queues).boxed().toList());
    for (int queue = 0; queue < queues; queue++) {
      boolean mixed = entries[queue] > 1 && next[queue] != QueueNetwork.EXIT;
      onlyEntry[queue] = mixed ? -1 : anEntry[queue];
      long tracked = mixed ? capacity[queue] : 0;
      if (mixed && servers[queue] > 1) {
        int[] origins = entriesOf(queue);
        int waitingRoom = capacity[queue] - servers[queue];
        mixedServers[queue] =
            new MixedServers(servers[queue], waitingRoom, origins, queues + queue, ringAt[queue]);
        tracked = (long) origins.length + waitingRoom;
        secondLane[queue] = lanes.size();
        lanes.addAll(Collections.nCopies(origins.length - 1, queue));
      }
      ringAt[queue + 1] = ringAt[queue] + (int) tracked;
      if (ringAt[queue] - ringAt[0] + tracked > MOST_TRACKED) {
        throw new Refusal(
            "the queues that mix sources and feed another hold over %d customers, whose origins cannot all be followed; lower the capacity of %s"
                .formatted(MOST_TRACKED, network.queues().get(queue).name()));
      }
    }
    queueOfLane = lanes.stream().mapToInt(Integer::intValue).toArray();
  }

  private int[] entriesOf(int queue) {
    return IntStream.range(0, queues)
        .filter(entry -> outsideRate[entry] > 0 && tree.leadsTo(entry, queue))
        .toArray();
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
    return 3 * queueOfLane.length;
  }

  /** The queue that a move's customer joins from outside, or leaves. */
  public int queueOf(int move) {
    return queueOfLane[move / 3];
  }

  @Override
  public int[] emptyState() {
    return new int[ringAt[queues]];
  }

  @Override
  public LinearForm effect(int move) {
    int queue = queueOf(move);
    boolean passes = move % 3 == 1 && next[queue] != QueueNetwork.EXIT;
    return LinearForm.of(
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
    rates.set(3 * queue, isFull(queue, state) ? 0 : outsideRate[queue]);
    MixedServers mixed = mixedServers[queue];
    if (mixed == null) {
      setService(queue, passes, departureRate(queue, state), rates);
      return;
    }
    for (int i = 0; i < mixed.entries().length; i++) {
      double service = state[mixed.start() + i] * serviceRate[queue];
      setService(i == 0 ? queue : secondLane[queue] + i - 1, passes, service, rates);
    }
  }

  private static void setService(int lane, boolean passes, double service, Rates rates) {
    rates.set(3 * lane + 1, passes ? service : 0);
    rates.set(3 * lane + 2, passes ? 0 : service);
  }

  private double departureRate(int queue, int[] state) {
    return Math.min(state[queue], servers[queue]) * serviceRate[queue];
  }

  public boolean isFull(int queue, int[] state) {
    return state[queue] == capacity[queue];
  }

  @Override
  public void fire(int move, int[] state, Rates rates) {
    int queue = queueOf(move);
    if (move % 3 == 0) {
      join(queue, queue, state, rates);
      return;
    }
    int entry = leave(queue, move / 3, state);
    if (move % 3 == 1) {
      join(next[queue], entry, state, rates);
    }
    refresh(queue, state, rates);
  }

  /** Takes the lane's served customer out of the queue, and returns its entry. */
  private int leave(int queue, int lane, int[] state) {
    int present = state[queue]--;
    if (onlyEntry[queue] >= 0) {
      return onlyEntry[queue];
    }
    MixedServers mixed = mixedServers[queue];
    if (mixed != null) {
      int entry = mixed.entries()[lane == queue ? 0 : lane - secondLane[queue] + 1];
      mixed.leave(entry, present, state);
      return entry;
    }
    int head = state[queues + queue];
    state[queues + queue] = head + 1 == capacity[queue] ? 0 : head + 1;
    return state[ringAt[queue] + head];
  }

  private void join(int queue, int entry, int[] state, Rates rates) {
    int present = state[queue]++;
    if (onlyEntry[queue] < 0) {
      MixedServers mixed = mixedServers[queue];
      int tail = state[queues + queue] + present;
      if (mixed != null) {
        mixed.join(entry, present, state);
      } else {
        state[ringAt[queue] + (tail < capacity[queue] ? tail : tail - capacity[queue])] = entry;
      }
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

  /** How many of the customers in service at the queue entered the network at {@code entry}. */
  private int inService(int queue, int entry, int[] state) {
    MixedServers mixed = mixedServers[queue];
    if (mixed != null) {
      return mixed.inService(entry, state);
    }
    int ofHead =
        onlyEntry[queue] < 0 ? state[ringAt[queue] + state[queues + queue]] : onlyEntry[queue];
    return ofHead == entry ? Math.min(state[queue], servers[queue]) : 0;
  }

  /** The rate at which customers come to the queue. */
  public double arrivalRate(int queue, int[] state) {
    double rate = outsideRate[queue];
    for (int feeder : tree.feeders(queue)) {
      rate += departureRate(feeder, state);
    }
    return rate;
  }

  /** The rate at which customers who entered the network at {@code entry} come to the queue. */
  private double arrivalRate(int queue, int entry, int[] state) {
    double rate = queue == entry ? outsideRate[queue] : 0;
    for (int feeder : tree.feeders(queue)) {
      rate += inService(feeder, entry, state) * serviceRate[feeder];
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

  @Override
  public void forEachMove(int[] state, ObjDoubleConsumer<int[]> move) {
    Rates rates = new Rates(moves());
    Rates unused = new Rates(moves());
    setRates(state, rates);
    for (int index = 0; index < moves(); index++) {
      if (rates.of(index) > 0) {
        int[] next = state.clone();
        fire(index, next, unused);
        move.accept(next, rates.of(index));
      }
    }
  }

  @Override
  public ToDoubleFunction<int[]> exposure(int row, List<Backbone.Snapshot> usual) {
    return Backbone.isConservedSteadier(this, row, emptyState(), usual)
        ? state -> conservedExposure(row, state)
        : state -> exposure(row, state);
  }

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
      eventRate +=
          outsideRate[queue] + Math.min(offered[queue], servers[queue] * serviceRate[queue]);
    }
    return new StateCount(states, (double) queues + queueOfLane.length, eventRate);
  }

  /**
   * The sum of the queues' relaxation times, each that of an M/M/1/K queue fed by what the servers
   * upstream can pass on. An overloaded queue must also fill up, and flush its customers' origins.
   * Several servers add a service time.
   */
  @Override
  public double memory() {
    double[] inflow = inflows();
    double memory = 0;
    for (int queue = 0; queue < queues; queue++) {
      double in = inflow[queue];
      double out = servers[queue] * serviceRate[queue];
      double gap = in + out - 2 * Math.sqrt(in * out) * Math.cos(Math.PI / (capacity[queue] + 1));
      double filling = in > out ? capacity[queue] / Math.min(out, in - out) / 4 : 0;
      memory += in == 0 ? 0 : 1 / gap + Math.min(filling, capacity[queue] / out + 1 / gap);
      memory += in == 0 || servers[queue] == 1 ? 0 : 1 / serviceRate[queue];
    }
    return memory;
  }

  /** By queue, the rate from outside and all that the servers upstream can pass on. */
  private double[] inflows() {
    double[] inflow = outsideRate.clone();
    for (int queue : tree.upstreamFirst()) {
      for (int feeder : tree.feeders(queue)) {
        inflow[queue] += Math.min(servers[feeder] * serviceRate[feeder], inflow[feeder]);
      }
    }
    return inflow;
  }
}
