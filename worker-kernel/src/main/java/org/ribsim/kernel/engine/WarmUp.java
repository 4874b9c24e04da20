package org.ribsim.kernel.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
  static final int SPACING = 3;

  /** Runs a new path on one thread. The supplier copies its live state. */
  public static <S> WarmUp<S> of(
      SamplePath<?> path,
      double memory,
      int snapshotsPerGroup,
      Supplier<S> snapshot,
      Planning planning) {
    AtomicInteger groupsEnded = new AtomicInteger();
    long memoryEvents = settle(path, memory, groupsEnded, planning);
    return of(
        stretch(
            path,
            Block.GROUPS,
            snapshotsPerGroup,
            memoryEvents,
            snapshot,
            groupsEnded::incrementAndGet),
        memoryEvents);
  }

  /** From as many snapshots for each group, in order. */
  static <S> WarmUp<S> of(List<S> snapshots, long memoryEvents) {
    int each = snapshots.size() / Block.GROUPS;
    List<S> starts =
        IntStream.rangeClosed(1, Block.GROUPS).mapToObj(g -> snapshots.get(g * each - 1)).toList();
    return new WarmUp<>(snapshots, starts, memoryEvents);
  }

  /** Runs a new path until it has forgotten its start, and returns the events in a memory. */
  static long settle(
      SamplePath<?> path, double memory, AtomicInteger groupsEnded, Planning planning) {
    planning.beginWarmUp(
        () ->
            (Math.min(MEMORIES, path.timeRun() / memory) + SPACING * groupsEnded.get())
                / (MEMORIES + SPACING * Block.GROUPS));
    path.runFor(MEMORIES * memory);
    while (path.events() < MEMORIES * LEAST_MEMORY_EVENTS) {
      path.stride(1);
    }
    return path.events() / MEMORIES;
  }

  /** Runs a settled path on through some groups, and returns its snapshots. */
  static <S> List<S> stretch(
      SamplePath<?> path,
      int groups,
      int snapshotsPerGroup,
      long memoryEvents,
      Supplier<S> snapshot,
      Runnable groupEnded) {
    List<S> snapshots = new ArrayList<>();
    for (int group = 0; group < groups; group++) {
      for (int i = 0; i < snapshotsPerGroup; i++) {
        path.stride(SPACING * memoryEvents / snapshotsPerGroup);
        snapshots.add(snapshot.get());
      }
      groupEnded.run();
    }
    return snapshots;
  }
}
