package org.ribsim.kernel.sampling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.ribsim.kernel.random.StreamKey;

/**
 * The stretch of a backbone between its warm-up and the last jackknife group's start is twelve
 * times as long as the warm-up. Where that is long, it is run as branches from the warm state, side
 * by side. Whether it is depends only on its events, so the result is the same on any cores.
 */
public final class BackboneBranches {
  /** About a second, beside which a stage of tasks costs little. */
  private static final double LEAST_EVENTS = 2e7;

  /** More would leave each too short to show that the system mixes slowly. */
  private static final int BRANCHES = 8;

  /** Runs on from the warm state through some groups, and reports each as it ends. */
  public interface BranchRun<T extends Serializable> extends Serializable {
    T run(int groups, StreamKey streams, Runnable groupEnded);
  }

  private BackboneBranches() {}

  /** Whether a stretch of so many events is worth branching. */
  public static boolean pay(double events) {
    return events >= LEAST_EVENTS;
  }

  /**
   * The branches' results, in the order of their groups.
   *
   * @param groupsEnded counts the groups that end in this JVM, for a forecast
   */
  public static <T extends Serializable> List<T> run(
      BranchRun<T> branch, AtomicInteger groupsEnded, Planning planning) {
    List<Parallel.Trial<T>> trials = new ArrayList<>();
    for (int number = 0; number < BRANCHES; number++) {
      StreamKey streams = planning.stream("branches").child(number);
      trials.add(() -> branch.run(Block.GROUPS / BRANCHES, streams, groupsEnded::incrementAndGet));
    }
    List<T> results = planning.run(trials);
    groupsEnded.set(Block.GROUPS);
    return results;
  }
}
