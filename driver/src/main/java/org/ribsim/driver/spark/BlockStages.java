package org.ribsim.driver.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Plans points on the driver, and runs the blocks of their rounds as RDD partitions. A stage takes
 * blocks from as many points as it needs to fill the cluster.
 */
final class BlockStages {
  /** A plan with less time would lose much of it to Spark's start, if they shared the cores. */
  private static final double SHORT_MILLIS = 10_000;

  private final Cluster cluster;
  private final ResultCollector collector;
  private final ProgressReporter reporter;
  private final List<PointScheduler> schedulers = new ArrayList<>();

  BlockStages(Cluster cluster, ResultCollector collector, ProgressReporter reporter) {
    this.cluster = cluster;
    this.collector = collector;
    this.reporter = reporter;
  }

  /** Runs the points until each has finished, failed or used its time. */
  void finish(Iterator<ActivePoint> waiting) {
    try {
      while (!schedulers.isEmpty() || waiting.hasNext()) {
        List<PointScheduler> stage = fill(waiting);
        if (!stage.isEmpty()) {
          run(stage);
        }
        List.copyOf(schedulers).stream()
            .filter(scheduler -> scheduler.point().over())
            .forEach(this::retire);
        if (collector.commitDue()) {
          save();
        }
        collector.tick();
        if (!schedulers.isEmpty()) {
          reporter.showRounds(schedulers.get(0));
        }
      }
    } catch (Interrupted e) {
      save();
      throw e;
    }
  }

  private List<PointScheduler> fill(Iterator<ActivePoint> waiting) {
    List<PointScheduler> stage = new ArrayList<>();
    int tasks = 0;
    // Spark is not asked for its cores until a plan is done, so that the two start-ups overlap.
    while (tasks == 0 || tasks < 2 * cluster.cores()) {
      if (stage.size() == schedulers.size()) {
        if (!waiting.hasNext()) {
          break;
        }
        schedulers.add(new PointScheduler(waiting.next(), cluster));
      }
      PointScheduler scheduler = schedulers.get(stage.size());
      Optional<Fault> fault = plan(scheduler.point());
      if (fault.isPresent()) {
        fail(scheduler, fault.get());
      } else if (scheduler.point().over()) {
        retire(scheduler);
      } else {
        reportWait();
        tasks += scheduler.schedule();
        stage.add(scheduler);
      }
    }
    return stage;
  }

  private void reportWait() {
    if (!cluster.isUp()) {
      reporter.enter("waiting for Spark and its first executor");
    }
  }

  private Optional<Fault> plan(ActivePoint point) {
    if (point.millisLeft() < SHORT_MILLIS) {
      reportWait();
      cluster.awaitUp();
    }
    reporter.enter("planning");
    SparkParallel parallel = new SparkParallel(cluster);
    long start = System.currentTimeMillis();
    try {
      // Stored blocks may leave a method done, and the next one still to be planned.
      do {
        point.plan(parallel, point.deadline(1));
      } while (!point.estimation().finished() && point.estimation().pending(1).isEmpty());
      point.charge((double) (System.currentTimeMillis() - start));
    } catch (Deadline.Passed passed) {
      if (Thread.interrupted()) {
        throw new Interrupted();
      }
      point.charge(point.millisLeft());
    } catch (Interrupted | SparkFailure e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return Optional.of(Fault.of(e));
    }
    return Optional.empty();
  }

  private void run(List<PointScheduler> stage) {
    long start = System.currentTimeMillis();
    reporter.enter("simulating");
    List<StageBlocks> parts =
        stage.stream().map(scheduler -> scheduler.scheduled(stage.size())).toList();
    // The ranges travel once, with the stage's code, and a task needs only its number.
    List<StageBlocks.TaskOutput> outcomes =
        cluster.run(
            parts.stream().mapToInt(StageBlocks::tasks).sum(),
            task -> StageBlocks.run(parts, task));
    double millisPerTaskNano = (double) (System.currentTimeMillis() - start) / wallNanos(outcomes);
    int first = 0;
    for (int position = 0; position < stage.size(); position++) {
      PointScheduler scheduler = stage.get(position);
      StageBlocks part = parts.get(position);
      List<StageBlocks.TaskOutput> own = outcomes.subList(first, first + part.tasks());
      first += part.tasks();
      Optional<Serialized<Fault>> fault =
          own.stream().map(outcome -> outcome.fault).filter(Objects::nonNull).findFirst();
      if (fault.isPresent()) {
        fail(scheduler, fault.get().copy());
      } else {
        scheduler.accept(part, own);
        scheduler.point().charge(millisPerTaskNano * wallNanos(own));
      }
    }
  }

  private static double wallNanos(List<StageBlocks.TaskOutput> outcomes) {
    return outcomes.stream().mapToDouble(outcome -> outcome.wallNanos + 1.0).sum();
  }

  private void save() {
    schedulers.stream()
        .map(PointScheduler::point)
        .filter(point -> !point.resuming())
        .forEach(point -> collector.add(point.snapshot()));
  }

  private void retire(PointScheduler scheduler) {
    if (scheduler.point().resuming()) {
      collector.keepAsStored(scheduler.point().id());
    } else {
      collector.add(scheduler.point().snapshot());
    }
    remove(scheduler);
  }

  private void fail(PointScheduler scheduler, Fault fault) {
    collector.fail(scheduler.point().id(), fault);
    remove(scheduler);
  }

  private void remove(PointScheduler scheduler) {
    schedulers.remove(scheduler);
    scheduler.release();
    reporter.pointEnded();
  }
}
