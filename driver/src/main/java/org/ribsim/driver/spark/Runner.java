package org.ribsim.driver.spark;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.driver.output.Progress;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.spark.Workload.PointJob;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Study;
import org.ribsim.driver.study.Targets;

/**
 * Simulates points on Spark. One runner serves any number of calls in the same application.
 *
 * <p>A few points have their blocks spread over the cluster from the start. Many points first run
 * whole inside tasks. The estimates are the same either way.
 */
public final class Runner {
  /** From this many points on, planning them one by one on the driver would hold the rest up. */
  private static final int MANY_POINTS = 4;

  private final Cluster cluster;
  private final Progress progress;

  public Runner(Cluster cluster, Progress progress) {
    this.cluster = cluster;
    this.progress = progress;
  }

  /**
   * The results of the points that have a wanted row, in order.
   *
   * @throws org.ribsim.kernel.model.Refusal before Spark starts, if a method refuses a point
   * @throws Interrupted if the calling thread is interrupted
   */
  public List<PointResult> run(List<Point> points, Targets targets, Settings settings) {
    Study study = new Study("", "", List.of(), targets, points, List.of());
    return run(new Workload(List.of(study), settings).whole(), null).whole().points();
  }

  /**
   * Runs a workload, going on from what the store has and committing to it all along. A point that
   * fails does not stop the others, and an interrupt ends the work with what is done.
   */
  public Results run(Workload workload, @Nullable Store store) {
    try (ResultCollector collector = new ResultCollector(cluster, workload, store)) {
      Deque<PointJob> waiting = new ArrayDeque<>(collector.open());
      int stored = workload.jobs().size() - waiting.size();
      if (stored > 0) {
        progress.say(
            "%d of %d points are already complete in %s"
                .formatted(stored, workload.jobs().size(), store));
      }
      if (collector.outdated() > 0) {
        progress.say(
            "%d of the points start afresh, since their method has been revised after they were stored"
                .formatted(collector.outdated()));
      }
      boolean interrupted = false;
      try {
        simulate(waiting, collector);
      } catch (Interrupted e) {
        interrupted = true;
      }
      if (collector.resumed() > 0) {
        progress.say(
            "resumed %d of the points from blocks in %s".formatted(collector.resumed(), store));
      }
      return collector.finish(interrupted);
    } finally {
      progress.clear();
    }
  }

  private void simulate(Deque<PointJob> waiting, ResultCollector collector) {
    if (waiting.isEmpty()) {
      return;
    }
    cluster.start();
    try (ProgressReporter reporter = new ProgressReporter(progress, waiting.size())) {
      BlockStages rounds = new BlockStages(cluster, collector, reporter);
      if (waiting.size() < MANY_POINTS) {
        rounds.finish(waiting.stream().map(collector::activate).iterator());
        return;
      }
      PointTasks pointTasks = new PointTasks(cluster, collector, reporter);
      while (!waiting.isEmpty()) {
        rounds.finish(pointTasks.advance(waiting).iterator());
      }
    }
  }
}
