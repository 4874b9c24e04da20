package org.ribsim.benchmarks.scaling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.ribsim.driver.spark.Shares;

/**
 * What a real run did, in CPU seconds and bytes, and how long that would take on other cores.
 *
 * @param stages in order; each is a barrier
 * @param serial the driver's own work: planning, adding up, deciding rounds, the last statistics
 * @param scheduling the work of Spark's scheduler threads, taken as if one thread did it all
 * @param broadcastBytes samplers and the stages' code
 */
record Recording(
    List<List<Recording.Cost>> stages, double serial, double scheduling, long broadcastBytes) {

  /** One task. Its wall-clock time is only for telling how busy the recording machine was. */
  record Cost(double seconds, double wallSeconds, long resultBytes) {
    Cost times(double factor) {
      return new Cost(factor * seconds, factor * wallSeconds, resultBytes);
    }

    Cost plus(double more) {
      return new Cost(seconds + more, wallSeconds + more, resultBytes);
    }
  }

  /** What lies between the driver and the executors. */
  record Wire(double latencySeconds, double bytesPerSecond, double stageSeconds) {
    static final Wire NONE = new Wire(0, Double.POSITIVE_INFINITY, 0);

    /** A gigabit into the driver, and 20 ms for an executor to fetch each stage's code. */
    static final Wire GIGABIT = new Wire(0.0005, 125e6, 0.02);
  }

  private static final int CORES_PER_EXECUTOR = 8;

  /** The most by which a round multiplies the effort so far. */
  private static final double ROUND_GROWTH = 6;

  int tasks() {
    return stages.stream().mapToInt(List::size).sum();
  }

  double taskSeconds() {
    return stages.stream().mapToDouble(Recording::seconds).sum();
  }

  long resultBytes() {
    return stages.stream().flatMap(List::stream).mapToLong(Cost::resultBytes).sum();
  }

  /** The tasks' wall-clock time over their CPU time: 1 on an idle machine. */
  double contention() {
    return stages.stream().flatMap(List::stream).mapToDouble(Cost::wallSeconds).sum()
        / taskSeconds();
  }

  /** The wall-clock time on so many cores. Executors pass a broadcast on in a binary tree. */
  double replay(int cores, Wire wire) {
    double hops = 1 + Math.log(Math.ceil((double) cores / CORES_PER_EXECUTOR)) / Math.log(2);
    return serial
        + hops * (double) broadcastBytes / wire.bytesPerSecond()
        + stages.stream().mapToDouble(stage -> replay(stage, cores, wire)).sum();
  }

  /** The driver launches tasks one by one to the first free core, and receives them one by one. */
  private double replay(List<Cost> stage, int cores, Wire wire) {
    double launch = scheduling / tasks();
    PriorityQueue<Double> free = new PriorityQueue<>();
    IntStream.range(0, cores).forEach(core -> free.add(0.0));
    List<double[]> results = new ArrayList<>();
    double driver = 0;
    for (Cost task : stage) {
      driver = Math.max(driver, free.remove()) + launch;
      double end = driver + 2 * wire.latencySeconds() + task.seconds();
      free.add(end);
      results.add(new double[] {end, (double) task.resultBytes() / wire.bytesPerSecond()});
    }
    results.sort(Comparator.comparingDouble(result -> result[0]));
    double received = 0;
    for (double[] result : results) {
      received = Math.max(received, result[0]) + result[1];
    }
    return wire.stageSeconds() + received;
  }

  /**
   * A longer point, by extrapolation. Each further round has the tasks that ribsim would make of
   * it, as uneven and as bulky as those of the largest recorded stage.
   *
   * @param shorter the same point at a looser precision, which tells what a task costs the driver
   */
  Recording stretched(double seconds, int cores, Recording shorter) {
    List<Cost> largest =
        stages.stream().max(Comparator.comparingDouble(Recording::seconds)).orElseThrow();
    List<List<Cost>> longer = new ArrayList<>(stages);
    for (double done = taskSeconds(); done < seconds; done *= ROUND_GROWTH) {
      double work = Math.min(seconds, done * ROUND_GROWTH) - done;
      List<Cost> pattern =
          IntStream.range(0, Shares.tasks(work, cores))
              .mapToObj(task -> largest.get(task % largest.size()))
              .toList();
      double factor = work / seconds(pattern);
      longer.add(pattern.stream().map(task -> task.times(factor)).toList());
    }
    int tasks = longer.stream().mapToInt(List::size).sum();
    double perTask =
        Math.max(0, serial - shorter.serial()) / Math.max(1, tasks() - shorter.tasks());
    return new Recording(
        longer, serial + perTask * (tasks - tasks()), scheduling * tasks / tasks(), broadcastBytes);
  }

  static double seconds(List<Cost> stage) {
    return stage.stream().mapToDouble(Cost::seconds).sum();
  }
}
