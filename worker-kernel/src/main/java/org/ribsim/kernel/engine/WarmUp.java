package org.ribsim.kernel.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Planning;

/**
 * The ordinary simulation that a plan rests on: a warm-up from the empty system, and then three
 * memories for each jackknife group.
 *
 * @param snapshots evenly spread states after the warm-up
 * @param starts by group, the last of its snapshots
 * @param memoryEvents the events in which the system forgets its state
 */
public record WarmUp<S>(List<S> snapshots, List<S> starts, long memoryEvents) {
  /** What is left of the empty start after so many memories is below e^-16 of the load. */
  public static final int MEMORIES = 16;

  public static final int LEAST_MEMORY_EVENTS = 24;
  public static final int SNAPSHOTS_PER_GROUP = 16;

  /** Between two groups' starts, in memories. */
  private static final int SPACING = 3;

  /** Runs a new path, of which the supplier copies the live state. */
  public static <S> WarmUp<S> of(
      SamplePath<?> path,
      double memory,
      int snapshotsPerGroup,
      Supplier<S> snapshot,
      Planning planning) {
    List<S> snapshots = new ArrayList<>();
    planning.beginWarmUp(
        () ->
            (Math.min(MEMORIES, path.timeRun() / memory)
                    + (double) SPACING * snapshots.size() / snapshotsPerGroup)
                / (MEMORIES + SPACING * Block.GROUPS));
    path.runFor(MEMORIES * memory);
    while (path.events() < MEMORIES * LEAST_MEMORY_EVENTS) {
      path.stride(1);
    }
    long memoryEvents = path.events() / MEMORIES;
    List<S> starts = new ArrayList<>();
    for (int group = 0; group < Block.GROUPS; group++) {
      for (int i = 0; i < snapshotsPerGroup; i++) {
        path.stride(SPACING * memoryEvents / snapshotsPerGroup);
        snapshots.add(snapshot.get());
      }
      starts.add(snapshots.get(snapshots.size() - 1));
    }
    return new WarmUp<>(snapshots, starts, memoryEvents);
  }
}
