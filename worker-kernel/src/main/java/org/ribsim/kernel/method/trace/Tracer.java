package org.ribsim.kernel.method.trace;

import java.util.Arrays;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.queue.SingleServerQueues;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/** Records a {@link Trace}, in as many instalments as its user needs. */
public final class Tracer {
  private static final int CYCLES_BETWEEN_CHECKS = 256;

  private final QueueNetwork network;
  private final RandomStream random;
  private final Deadline deadline;
  private final BusyCycle cycle;
  private final ReversedPath reversal;
  private final CountBuffer ordinary;
  private final CountBuffer lossy;
  private int attempts;
  private long ordinaryEvents;
  private long lossyEvents;

  public Tracer(QueueNetwork network, RandomStream random, Deadline deadline) {
    this.network = network.as(SingleServerQueues.class).network();
    this.random = random;
    this.deadline = deadline;
    cycle = new BusyCycle(network);
    reversal = new ReversedPath(network);
    ordinary = new CountBuffer(cycle.counts().length / 2);
    lossy = new CountBuffer(cycle.counts().length);
  }

  /**
   * Adds ordinary cycles, and attempts at a cycle with a loss.
   *
   * @return false, after which the tracer is of no use, if the network empties too seldom: a cycle
   *     grew too long, or the events passed the given total
   */
  public boolean extend(int cycles, int tries, long mostEvents) {
    for (int i = 0; i < cycles; i++) {
      begin(i);
      cycle.arrive(random);
      boolean ended = cycle.finish(random);
      ordinaryEvents += cycle.steps();
      if (!ended || ordinaryEvents + lossyEvents > mostEvents) {
        return false;
      }
      ordinary.add(cycle.counts());
    }
    for (int i = 0; i < tries; i++) {
      begin(i);
      attempts++;
      boolean led = reversal.lead(cycle, random);
      boolean ended = led ? cycle.finish(random) : reversal.steps() < BusyCycle.LONGEST;
      lossyEvents += reversal.steps() + cycle.steps();
      if (!ended || ordinaryEvents + lossyEvents > mostEvents) {
        return false;
      }
      if (led) {
        lossy.add(cycle.counts());
      }
    }
    return true;
  }

  private void begin(int index) {
    if (index % CYCLES_BETWEEN_CHECKS == 0) {
      deadline.check();
    }
    cycle.clear();
  }

  /** All that has been recorded so far. */
  public Trace trace() {
    return new Trace(network, ordinary.copy(), lossy.copy(), attempts, reversal.logWeight());
  }

  public long ordinaryEvents() {
    return ordinaryEvents;
  }

  public long lossyEvents() {
    return lossyEvents;
  }

  /** The first so many counts of each cycle, end to end. */
  private static final class CountBuffer {
    private final int width;
    private char[] cells = new char[0];
    private int size;

    CountBuffer(int width) {
      this.width = width;
    }

    void add(char[] counts) {
      if (size + width > cells.length) {
        cells = Arrays.copyOf(cells, 2 * (size + width));
      }
      System.arraycopy(counts, 0, cells, size, width);
      size += width;
    }

    char[] copy() {
      return Arrays.copyOf(cells, size);
    }
  }
}
