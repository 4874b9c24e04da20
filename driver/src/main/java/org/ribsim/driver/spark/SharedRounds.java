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
final class SharedRounds {
  private final Cluster cluster;
  private final Harvest harvest;
  private final Forecast forecast;
  private final List<Lane> lanes = new ArrayList<>();

  SharedRounds(Cluster cluster, Harvest harvest, Forecast forecast) {
    this.cluster = cluster;
    this.harvest = harvest;
    this.forecast = forecast;
  }

  /** Runs the points until each has finished, failed or used its time. */
  void finish(Iterator<ActivePoint> waiting) {
    try {
      while (!lanes.isEmpty() || waiting.hasNext()) {
        List<Lane> stage = fill(waiting);
        if (!stage.isEmpty()) {
          run(stage);
        }
        List.copyOf(lanes).stream().filter(lane -> lane.point().over()).forEach(this::retire);
        if (harvest.commitDue()) {
          save();
        }
        harvest.tick();
        if (!lanes.isEmpty()) {
          forecast.showRounds(lanes.get(0));
        }
      }
    } catch (Interrupted e) {
      save();
      throw e;
    }
  }

  private List<Lane> fill(Iterator<ActivePoint> waiting) {
    List<Lane> stage = new ArrayList<>();
    int tasks = 0;
    // Spark is not asked for its cores until a plan is done, so that the two start-ups overlap.
    while (tasks == 0 || tasks < 2 * cluster.cores()) {
      if (stage.size() == lanes.size()) {
        if (!waiting.hasNext()) {
          break;
        }
        lanes.add(new Lane(waiting.next(), cluster));
      }
      Lane lane = lanes.get(stage.size());
      Optional<Fault> fault = plan(lane.point());
      if (fault.isPresent()) {
        fail(lane, fault.get());
      } else if (lane.point().over()) {
        retire(lane);
      } else {
        tasks += lane.deal();
        stage.add(lane);
      }
    }
    return stage;
  }

  private Optional<Fault> plan(ActivePoint point) {
    forecast.enter("planning");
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

  private void run(List<Lane> stage) {
    long start = System.currentTimeMillis();
    forecast.enter("simulating");
    List<Chunk> chunks = stage.stream().map(lane -> lane.chunk(stage.size())).toList();
    // The chunks travel once, with the stage's code, and a task needs only its number.
    List<Chunk.Outcome> outcomes =
        cluster.run(chunks.stream().mapToInt(Chunk::tasks).sum(), task -> Chunk.run(chunks, task));
    double millisPerTaskNano = (double) (System.currentTimeMillis() - start) / wallNanos(outcomes);
    int first = 0;
    for (int position = 0; position < stage.size(); position++) {
      Lane lane = stage.get(position);
      Chunk chunk = chunks.get(position);
      List<Chunk.Outcome> own = outcomes.subList(first, first + chunk.tasks());
      first += chunk.tasks();
      Optional<Parcel<Fault>> fault =
          own.stream().map(outcome -> outcome.fault).filter(Objects::nonNull).findFirst();
      if (fault.isPresent()) {
        fail(lane, fault.get().open());
      } else {
        lane.accept(chunk, own);
        lane.point().charge(millisPerTaskNano * wallNanos(own));
      }
    }
  }

  private static double wallNanos(List<Chunk.Outcome> outcomes) {
    return outcomes.stream().mapToDouble(outcome -> outcome.wallNanos + 1.0).sum();
  }

  private void save() {
    lanes.stream()
        .map(Lane::point)
        .filter(point -> !point.resuming())
        .forEach(point -> harvest.add(point.snapshot()));
  }

  private void retire(Lane lane) {
    if (lane.point().resuming()) {
      harvest.keepAsStored(lane.point().id());
    } else {
      harvest.add(lane.point().snapshot());
    }
    remove(lane);
  }

  private void fail(Lane lane, Fault fault) {
    harvest.fail(lane.point().id(), fault);
    remove(lane);
  }

  private void remove(Lane lane) {
    lanes.remove(lane);
    lane.release();
    forecast.pointEnded();
  }
}
