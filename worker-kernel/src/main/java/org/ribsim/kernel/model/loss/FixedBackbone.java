package org.ribsim.kernel.model.loss;

import java.util.function.Consumer;
import org.ribsim.kernel.engine.WarmStarts;
import org.ribsim.kernel.engine.WarmUp;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Planning;

/** The backbone of a fixed-route network, on the standard clock: one warm state for each group. */
public final class FixedBackbone implements WarmStarts<StandardClock> {
  private static final long serialVersionUID = 1L;

  private static final long EVENTS_BETWEEN_CHECKS = 1 << 16;

  private final PackedNetwork network;
  private final ArrivalTable arrivals;
  private final int[][] starts = new int[Block.GROUPS][];
  private final long memoryEvents;

  /** Warms up, and shows the observer the clock at evenly spread moments after that. */
  public FixedBackbone(PackedNetwork network, Planning planning, Consumer<StandardClock> observer) {
    this.network = network;
    arrivals = StandardClock.arrivals(network);
    memoryEvents = Math.max(WarmUp.LEAST_MEMORY_EVENTS, (long) (2 * arrivals.total()));
    RandomStream random = planning.stream("backbone").open();
    StandardClock clock = new StandardClock(network, arrivals, new int[0]);
    long before = planning.events();
    long length = (WarmUp.MEMORIES + 3 * Block.GROUPS) * memoryEvents;
    planning.beginWarmUp(
        () ->
            starts[starts.length - 1] != null ? 1 : (double) (planning.events() - before) / length);
    run(clock, WarmUp.MEMORIES * memoryEvents, random, planning.deadline());
    planning.charge(WarmUp.MEMORIES * memoryEvents);
    for (int group = 0; group < starts.length; group++) {
      for (int i = 0; i < WarmUp.SNAPSHOTS_PER_GROUP; i++) {
        long mean = 3 * memoryEvents / WarmUp.SNAPSHOTS_PER_GROUP;
        planning.charge(stride(clock, mean, random, planning.deadline()));
        observer.accept(clock);
        planning.deadline().check();
      }
      starts[group] = clock.calls();
    }
  }

  @Override
  public StandardClock start(int group) {
    return new StandardClock(network, arrivals, starts[group]);
  }

  @Override
  public double exposure(int row, StandardClock state) {
    return 1;
  }

  @Override
  public boolean isExposureConstant() {
    return true;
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
  @Override
  public long memoryEvents() {
    return memoryEvents;
  }
}
