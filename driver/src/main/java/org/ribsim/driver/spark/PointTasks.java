package org.ribsim.driver.spark;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.spark.Workload.PointJob;

/**
 * Runs the points of a sweep inside tasks, from plan to last round, so that a small point costs
 * neither a job nor work on the driver. A point that outlasts its slot comes back unfinished.
 */
final class PointTasks {
  private static final Duration SLOT = Duration.ofSeconds(3);
  private static final double TASK_SECONDS = 1;
  private static final int MOST_POINTS_IN_TASK = 32;
  private static final int TASKS_PER_CORE = 2;

  /** With a second stage queued, no core waits for the end of the first. */
  private static final int STAGES_IN_FLIGHT = 2;

  /** The most that one stage should return, and that unfinished points should hold. */
  private static final double MOST_BYTES = 128 << 20;

  private record PointOutcome(
      int id,
      long wallNanos,
      @Nullable PointSnapshot snapshot,
      @Nullable Serialized<ActivePoint> unfinished,
      @Nullable Fault fault)
      implements Serializable {}

  private final Cluster cluster;
  private final ResultCollector collector;
  private final ProgressReporter reporter;
  private double secondsPerPoint = TASK_SECONDS;
  private double bytesPerPoint = 1 << 20;

  PointTasks(Cluster cluster, ResultCollector collector, ProgressReporter reporter) {
    this.cluster = cluster;
    this.collector = collector;
    this.reporter = reporter;
  }

  /** Takes jobs until none is left or the unfinished points, which it returns, grow bulky. */
  List<ActivePoint> advance(Deque<PointJob> waiting) {
    reporter.enter("waiting for Spark and its first executor");
    int sharers = Math.min(cluster.cores(), waiting.size());
    reporter.enter("simulating");
    List<Serialized<ActivePoint>> unfinished = new ArrayList<>();
    Deque<Future<List<Serialized<List<PointOutcome>>>>> stages = new ArrayDeque<>();
    try {
      do {
        while (stages.size() < STAGES_IN_FLIGHT
            && !waiting.isEmpty()
            && unfinished.stream().mapToLong(Serialized::size).sum() < MOST_BYTES) {
          stages.add(submit(waiting, sharers));
        }
        receive(Cluster.await(stages.element()), unfinished);
        stages.remove();
        collector.tick();
        reporter.showPoints();
      } while (!stages.isEmpty() || (!waiting.isEmpty() && unfinished.isEmpty()));
    } finally {
      stages.forEach(stage -> stage.cancel(true));
    }
    return unfinished.stream().map(Serialized::copy).toList();
  }

  private Future<List<Serialized<List<PointOutcome>>>> submit(
      Deque<PointJob> waiting, int sharers) {
    int tasks = TASKS_PER_CORE * cluster.cores();
    double inTask = Math.max(1, Math.min(TASK_SECONDS / secondsPerPoint, MOST_POINTS_IN_TASK));
    double most = Math.min(tasks * Math.rint(inTask), Math.max(1, MOST_BYTES / bytesPerPoint));
    List<ActivePoint> points = new ArrayList<>();
    while (points.size() < most && !waiting.isEmpty()) {
      points.add(collector.activate(waiting.remove()));
    }
    List<Serialized<List<ActivePoint>>> inputs = new ArrayList<>();
    Partitioning.split(points, Math.min(tasks, points.size()))
        .forEach(share -> inputs.add(new Serialized<>(share)));
    return cluster.submit(
        inputs,
        share -> new Serialized<>(share.copy().stream().map(p -> run(p, sharers)).toList()));
  }

  private static PointOutcome run(ActivePoint point, int sharers) {
    long start = System.nanoTime();
    try {
      point.advance(SLOT, sharers);
      PointSnapshot snapshot = point.resuming() ? null : point.snapshot();
      Serialized<ActivePoint> unfinished = point.over() ? null : new Serialized<>(point);
      return new PointOutcome(point.id(), System.nanoTime() - start, snapshot, unfinished, null);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return new PointOutcome(point.id(), System.nanoTime() - start, null, null, Fault.of(e));
    }
  }

  private void receive(
      List<Serialized<List<PointOutcome>>> tasks, List<Serialized<ActivePoint>> unfinished) {
    List<PointOutcome> returns = tasks.stream().flatMap(task -> task.copy().stream()).toList();
    for (PointOutcome point : returns) {
      if (point.fault() != null) {
        collector.fail(point.id(), point.fault());
      } else if (point.snapshot() != null) {
        collector.add(point.snapshot());
      } else if (point.unfinished() == null) {
        collector.keepAsStored(point.id());
      }
      if (point.unfinished() == null) {
        reporter.pointEnded();
      } else {
        unfinished.add(point.unfinished());
      }
    }
    secondsPerPoint =
        1e-9 * returns.stream().mapToLong(PointOutcome::wallNanos).sum() / returns.size();
    bytesPerPoint = tasks.stream().mapToDouble(Serialized::size).sum() / returns.size();
  }
}
