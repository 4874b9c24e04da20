package org.ribsim.kernel.method.trace;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;
import org.ribsim.kernel.model.queue.QueueNetwork.Source;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.random.RandomStream;

/**
 * One busy cycle of the uniformised network, from an arrival at the empty network until it is empty
 * again. The events are the sources, then the servers; an idle server's event changes nothing. So
 * the probability of a cycle depends on the rates only through the number of each event.
 */
final class BusyCycle {
  /** Counts are stored as {@code char}. */
  static final int LONGEST = Character.MAX_VALUE;

  private final int sources;
  private final int events;
  private final ArrivalTable anyEvent;
  private final ArrivalTable anyArrival;
  private final char[] counts;

  // By station: one for each event, and then the exit. A source always holds one customer, and the
  // exit has room for all. Every event is then the same move, with no branch to mispredict.
  private final int[] next;
  private final int[] capacity;
  private final int[] drains;
  private final int[] entered;
  private final int[] ringAt;
  private final int[] ringMask;
  private final int[] head;
  private final int[] length;
  private final int[] sourceOfCustomer;
  private int present;
  private int steps;

  BusyCycle(QueueNetwork network) {
    double[] rates = rates(network);
    sources = network.sources().size();
    events = rates.length;
    anyEvent = new ArrivalTable(rates);
    anyArrival = new ArrivalTable(Arrays.copyOf(rates, sources));
    counts = new char[2 * events];
    next = new int[events];
    drains = new int[events];
    entered = new int[events];
    capacity = new int[events + 1];
    ringAt = new int[events + 1];
    ringMask = new int[events + 1];
    head = new int[events + 1];
    length = new int[events + 1];
    capacity[events] = Integer.MAX_VALUE;
    for (int station = 0; station < events; station++) {
      if (station < sources) {
        next[station] = sources + network.sources().get(station).queue();
        entered[station] = 1;
        length[station] = 1;
      } else {
        Queue queue = network.queues().get(station - sources);
        boolean last = queue.next() == QueueNetwork.EXIT;
        next[station] = last ? events : sources + queue.next();
        entered[station] = last ? -1 : 0;
        drains[station] = 1;
        capacity[station] = queue.capacity();
        ringMask[station] = 2 * Integer.highestOneBit(Math.min(LONGEST, queue.capacity())) - 1;
      }
      ringAt[station + 1] = ringAt[station] + ringMask[station] + 1;
    }
    sourceOfCustomer = new int[ringAt[events] + 1];
    Arrays.setAll(sourceOfCustomer, cell -> cell < sources ? cell : 0);
  }

  /** The rate of each event. */
  static double[] rates(QueueNetwork network) {
    return DoubleStream.concat(
            network.sources().stream().mapToDouble(Source::arrivalRate),
            network.queues().stream().mapToDouble(Queue::serviceRate))
        .toArray();
  }

  /** Forgets the last cycle, which must have ended. */
  void clear() {
    Arrays.fill(counts, (char) 0);
    length[events] = 0;
    steps = 0;
  }

  void arrive(RandomStream random) {
    apply(anyArrival.pick(random.nextLong()));
  }

  /** Goes on under the true rates. Returns false if the cycle grows too long to count. */
  boolean finish(RandomStream random) {
    while (present > 0 && steps < LONGEST) {
      apply(anyEvent.pick(random.nextLong()));
    }
    return present == 0;
  }

  void apply(int event) {
    steps++;
    counts[event]++;
    int moving = -length[event] >>> 31;
    int source = sourceOfCustomer[ringAt[event] + (head[event] & ringMask[event])];
    int drained = moving & drains[event];
    head[event] += drained;
    length[event] -= drained;
    present += moving * entered[event];
    int to = next[event];
    if (length[to] + moving > capacity[to]) {
      counts[events + source]++;
      counts[events + to]++;
      present--;
    } else {
      // A ring has a spare cell, so this does no harm when nobody moves.
      sourceOfCustomer[ringAt[to] + ((head[to] + length[to]) & ringMask[to])] = source;
      length[to] += moving;
    }
  }

  /** The number of each event, then the losses of each source, then the losses at each queue. */
  char[] counts() {
    return counts;
  }

  int steps() {
    return steps;
  }
}
