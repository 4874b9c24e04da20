package org.ribsim.kernel.model.loss;

import java.util.function.Consumer;
import org.ribsim.kernel.engine.SamplePath;
import org.ribsim.kernel.engine.WarmStarts;
import org.ribsim.kernel.engine.WarmUp;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Planning;

/** The backbone of a fixed-route network, on the standard clock: one warm state for each group. */
public final class FixedBackbone implements WarmStarts<StandardClock> {
  private final PackedNetwork network;
  private final ArrivalTable arrivals;
  private final int[][] starts = new int[Block.GROUPS][];
  private final long memoryEvents;

  /** Warms up, and shows the observer the clock at evenly spread moments after that. */
  public FixedBackbone(PackedNetwork network, Planning planning, Consumer<StandardClock> observer) {
    this.network = network;
    arrivals = StandardClock.arrivals(network);
    memoryEvents = Math.max(WarmUp.LEAST_MEMORY_EVENTS, (long) (2 * arrivals.total()));
    StandardClock clock = new StandardClock(network, arrivals, new int[0]);
    SamplePath<StandardClock> path =
        new SamplePath<>(clock, planning.stream("backbone").open(), planning.deadline());
    double length = (WarmUp.MEMORIES + 3.0 * Block.GROUPS) * (double) memoryEvents;
    planning.beginWarmUp(
        () -> starts[starts.length - 1] != null ? 1 : (double) path.events() / length);
    path.run(WarmUp.MEMORIES * memoryEvents);
    for (int group = 0; group < starts.length; group++) {
      for (int i = 0; i < WarmUp.SNAPSHOTS_PER_GROUP; i++) {
        path.stride(3 * memoryEvents / WarmUp.SNAPSHOTS_PER_GROUP);
        observer.accept(clock);
        planning.deadline().check();
      }
      starts[group] = clock.calls();
    }
    planning.charge(path.events());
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

  public PackedNetwork network() {
    return network;
  }

  /** The events in one holding time. */
  @Override
  public long memoryEvents() {
    return memoryEvents;
  }
}
