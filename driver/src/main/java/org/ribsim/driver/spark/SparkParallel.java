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
  public <T extends Serializable> Outcome<T> run(List<Trial<T>> trials) {
    List<T> results = new ArrayList<>();
    while (results.size() < trials.size()
        && (!cluster.isUp() || results.size() + 1 == trials.size())) {
      results.add(trials.get(results.size()).run());
    }
    long cpuNanos = 0;
    for (Parcel<Part<T>> parcel :
        stage(new ArrayList<>(trials.subList(results.size(), trials.size())))) {
      Part<T> part = parcel.open();
      if (part.thrown() != null) {
        throw part.thrown();
      }
      results.addAll(part.results());
      cpuNanos += part.cpuNanos();
    }
    return new Outcome<>(results, cpuNanos);
  }

  private <T extends Serializable> List<Parcel<Part<T>>> stage(List<Trial<T>> trials) {
    if (trials.isEmpty()) {
      return List.of();
    }
    int tasks = Math.min(trials.size(), TASKS_PER_CORE * cluster.cores());
    Parcel<List<Trial<T>>> all = new Parcel<>(trials);
    if (all.size() > (long) COMMON * new Parcel<>(trials.get(0)).size()) {
      List<Parcel<List<Trial<T>>>> shares = new ArrayList<>();
      Shares.split(trials, tasks).forEach(share -> shares.add(new Parcel<>(share)));
      return cluster.run(shares, share -> runShare(share.open()));
    }
    // The driver writes the common part once, and not once for each task.
    Broadcast<Parcel<List<Trial<T>>>> common = cluster.context().broadcast(all);
    int size = trials.size();
    try {
      return cluster.run(
          tasks,
          task ->
              runShare(
                  common
                      .value()
                      .open()
                      .subList(
                          Shares.start(size, tasks, task), Shares.start(size, tasks, task + 1))));
    } finally {
      common.destroy();
    }
  }

  /** Hands back what a trial throws, such as {@link Deadline.Passed}, for the plan to deal with. */
  private static <T extends Serializable> Parcel<Part<T>> runShare(List<Trial<T>> trials) {
    long start = CpuClock.nanos();
    try {
      return new Parcel<>(new Part<>(SERIAL.run(trials).results(), CpuClock.nanos() - start, null));
    } catch (RuntimeException e) {
      return new Parcel<>(new Part<>(List.of(), 0, e));
    }
  }
}
