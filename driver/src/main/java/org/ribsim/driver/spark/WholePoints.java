package org.ribsim.driver.spark;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.spark.Workload.Job;

/**
 * Runs the points of a sweep inside tasks, from plan to last round, so that a small point costs
 * neither a job nor work on the driver. A point that outlasts its slot comes back unfinished.
 */
final class WholePoints {
  private static final Duration SLOT = Duration.ofSeconds(3);
  private static final double TASK_SECONDS = 1;
  private static final int MOST_POINTS_IN_TASK = 32;
  private static final int TASKS_PER_CORE = 2;

  /** With a second stage queued, no core waits for the end of the first. */
  private static final int STAGES_IN_FLIGHT = 2;

  /** The most that one stage should return, and that unfinished points should hold. */
  private static final double MOST_BYTES = 128 << 20;

  private record Return(
      int id,
      long wallNanos,
      @Nullable Snapshot snapshot,
      @Nullable Parcel<ActivePoint> unfinished,
      @Nullable Fault fault)
      implements Serializable {}

  private final Cluster cluster;
  private final Harvest harvest;
  private final Forecast forecast;
  private double secondsPerPoint = TASK_SECONDS;
  private double bytesPerPoint = 1 << 20;

  WholePoints(Cluster cluster, Harvest harvest, Forecast forecast) {
    this.cluster = cluster;
    this.harvest = harvest;
    this.forecast = forecast;
  }

  /** Takes jobs until none is left or the unfinished points, which it returns, grow bulky. */
  List<ActivePoint> advance(Deque<Job> waiting) {
    int sharers = Math.min(cluster.cores(), waiting.size());
    forecast.enter("simulating");
    List<Parcel<ActivePoint>> unfinished = new ArrayList<>();
    Deque<Future<List<Parcel<List<Return>>>>> stages = new ArrayDeque<>();
    try {
      do {
        while (stages.size() < STAGES_IN_FLIGHT
            && !waiting.isEmpty()
            && unfinished.stream().mapToLong(Parcel::size).sum() < MOST_BYTES) {
          stages.add(submit(waiting, sharers));
        }
        receive(Cluster.await(stages.element()), unfinished);
        stages.remove();
        harvest.tick();
        forecast.showPoints();
      } while (!stages.isEmpty() || (!waiting.isEmpty() && unfinished.isEmpty()));
    } finally {
      stages.forEach(stage -> stage.cancel(true));
    }
    return unfinished.stream().map(Parcel::open).toList();
  }

  private Future<List<Parcel<List<Return>>>> submit(Deque<Job> waiting, int sharers) {
    int tasks = TASKS_PER_CORE * cluster.cores();
    double inTask = Math.max(1, Math.min(TASK_SECONDS / secondsPerPoint, MOST_POINTS_IN_TASK));
    double most = Math.min(tasks * Math.rint(inTask), Math.max(1, MOST_BYTES / bytesPerPoint));
    List<ActivePoint> points = new ArrayList<>();
    while (points.size() < most && !waiting.isEmpty()) {
      points.add(harvest.activate(waiting.remove()));
    }
    List<Parcel<List<ActivePoint>>> inputs = new ArrayList<>();
    Shares.split(points, Math.min(tasks, points.size()))
        .forEach(share -> inputs.add(new Parcel<>(share)));
    return cluster.submit(
        inputs, share -> new Parcel<>(share.open().stream().map(p -> run(p, sharers)).toList()));
  }

  private static Return run(ActivePoint point, int sharers) {
    long start = System.nanoTime();
    try {
      point.advance(SLOT, sharers);
      Snapshot snapshot = point.resuming() ? null : point.snapshot();
      Parcel<ActivePoint> unfinished = point.over() ? null : new Parcel<>(point);
      return new Return(point.id(), System.nanoTime() - start, snapshot, unfinished, null);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return new Return(point.id(), System.nanoTime() - start, null, null, Fault.of(e));
    }
  }

  private void receive(List<Parcel<List<Return>>> tasks, List<Parcel<ActivePoint>> unfinished) {
    List<Return> returns = tasks.stream().flatMap(task -> task.open().stream()).toList();
    for (Return point : returns) {
      if (point.fault() != null) {
        harvest.fail(point.id(), point.fault());
      } else if (point.snapshot() != null) {
        harvest.add(point.snapshot());
      } else if (point.unfinished() == null) {
        harvest.keepAsStored(point.id());
      }
      if (point.unfinished() == null) {
        forecast.pointEnded();
      } else {
        unfinished.add(point.unfinished());
      }
    }
    secondsPerPoint = 1e-9 * returns.stream().mapToLong(Return::wallNanos).sum() / returns.size();
    bytesPerPoint = tasks.stream().mapToDouble(Parcel::size).sum() / returns.size();
  }
}
