package org.ribsim.kernel.model.loss;

import java.io.Serializable;
import java.util.function.Consumer;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Planning;

/** The backbone of a fixed-route network, on the standard clock: one warm state for each group. */
public final class FixedBackbone implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Holding times of warm-up: what is left of the empty start is below e^-16 of the load. */
  private static final int WARM_UP = 16;

  private static final int LEAST_MEMORY_EVENTS = 24;
  private static final int SNAPSHOTS_PER_GROUP = 16;
  private static final long EVENTS_BETWEEN_CHECKS = 1 << 22;

  private final PackedNetwork network;
  private final ArrivalTable arrivals;
  private final int[][] starts = new int[Block.GROUPS][];
  private final long memoryEvents;

  /** Warms up, and shows the observer the clock at evenly spread moments after that. */
  public FixedBackbone(PackedNetwork network, Planning planning, Consumer<StandardClock> observer) {
    this.network = network;
    arrivals = StandardClock.arrivals(network);
    memoryEvents = Math.max(LEAST_MEMORY_EVENTS, (long) (2 * arrivals.total()));
    RandomStream random = planning.stream("backbone").open();
    StandardClock clock = new StandardClock(network, arrivals, new int[0]);
    run(clock, WARM_UP * memoryEvents, random, planning.deadline());
    planning.charge(WARM_UP * memoryEvents);
    for (int group = 0; group < starts.length; group++) {
      for (int i = 0; i < SNAPSHOTS_PER_GROUP; i++) {
        long mean = 3 * memoryEvents / SNAPSHOTS_PER_GROUP;
        planning.charge(stride(clock, mean, random, planning.deadline()));
        observer.accept(clock);
      }
      starts[group] = clock.calls();
    }
  }

  /** A clock in the group's warm state. */
  public StandardClock start(int group) {
    return new StandardClock(network, arrivals, starts[group]);
  }

  /** The mean events to run unobserved before a stretch, so that blocks are nearly independent. */
  public long burnIn(long events) {
    return Math.max(8, Math.min(events / 2, 3 * memoryEvents));
  }

  /**
   * Runs a random number of events with the given mean, at least 2, and returns it. A fixed number
   * would fall in step with the jump chain's period.
   */
  public static long stride(StandardClock clock, long mean, RandomStream random, Deadline limit) {
    long events = 1 + (long) (random.nextDouble() * (2 * Math.max(2, mean) - 1));
    run(clock, events, random, limit);
    return events;
  }

  public static void run(StandardClock clock, long events, RandomStream random, Deadline limit) {
    long left = events;
    for (; left > EVENTS_BETWEEN_CHECKS; left -= EVENTS_BETWEEN_CHECKS) {
      clock.run(EVENTS_BETWEEN_CHECKS, random);
      limit.check();
    }
    clock.run(left, random);
  }

  public PackedNetwork network() {
    return network;
  }

  /** The events in one holding time. */
  public long memoryEvents() {
    return memoryEvents;
  }
}
