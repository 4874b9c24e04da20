package org.ribsim.driver.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.estimation.CpuClock;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;

/** Runs the trials of a plan as the tasks of a stage, or on the driver while Spark is starting. */
final class SparkParallel implements Parallel {
  private static final int TASKS_PER_CORE = 4;

  /** If all trials take less room than so many single ones, what they hold is mostly common. */
  private static final int COMMON = 4;

  private record Part<T>(List<T> results, long cpuNanos, @Nullable RuntimeException thrown)
      implements Serializable {}

  private final Cluster cluster;

  SparkParallel(Cluster cluster) {
    this.cluster = cluster;
  }

  @Override
  public <T extends Serializable> TrialOutcomes<T> run(List<Trial<T>> trials) {
    List<T> results = new ArrayList<>();
    while (results.size() < trials.size()
        && (!cluster.isUp() || results.size() + 1 == trials.size())) {
      results.add(trials.get(results.size()).run());
    }
    long cpuNanos = 0;
    for (Serialized<Part<T>> serialized :
        stage(new ArrayList<>(trials.subList(results.size(), trials.size())))) {
      Part<T> part = serialized.copy();
      if (part.thrown() != null) {
        throw part.thrown();
      }
      results.addAll(part.results());
      cpuNanos += part.cpuNanos();
    }
    return new TrialOutcomes<>(results, cpuNanos);
  }

  private <T extends Serializable> List<Serialized<Part<T>>> stage(List<Trial<T>> trials) {
    if (trials.isEmpty()) {
      return List.of();
    }
    int tasks = Math.min(trials.size(), TASKS_PER_CORE * cluster.cores());
    Serialized<List<Trial<T>>> all = new Serialized<>(trials);
    if (all.size() > (long) COMMON * new Serialized<>(trials.get(0)).size()) {
      List<Serialized<List<Trial<T>>>> shares = new ArrayList<>();
      Partitioning.split(trials, tasks).forEach(share -> shares.add(new Serialized<>(share)));
      return cluster.run(shares, share -> runShare(share.copy()));
    }
    // The driver writes the common part once, and not once for each task.
    Broadcast<Serialized<List<Trial<T>>>> common = cluster.context().broadcast(all);
    int size = trials.size();
    try {
      return cluster.run(
          tasks,
          task ->
              runShare(
                  common
                      .value()
                      .copy()
                      .subList(
                          Partitioning.start(size, tasks, task),
                          Partitioning.start(size, tasks, task + 1))));
    } finally {
      common.destroy();
    }
  }

  /** Hands back what a trial throws, such as {@link Deadline.Passed}, for the plan to deal with. */
  private static <T extends Serializable> Serialized<Part<T>> runShare(List<Trial<T>> trials) {
    long start = CpuClock.nanos();
    try {
      return new Serialized<>(
          new Part<>(SERIAL.run(trials).results(), CpuClock.nanos() - start, null));
    } catch (RuntimeException e) {
      return new Serialized<>(new Part<>(List.of(), 0, e));
    }
  }
}
