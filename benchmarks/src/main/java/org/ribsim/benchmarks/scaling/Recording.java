package org.ribsim.benchmarks.scaling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ribsim.driver.spark.Partitioning;

/**
 * What a real run did, in CPU seconds and bytes, and how long that would take on other cores.
 *
 * @param planning the driver's own work before the first stage
 * @param stages in order; each is a barrier
 * @param launch what a task costs the threads with which Spark's driver launches tasks
 * @param decoding what a task costs the threads that decode results
 * @param receipt what a task costs the thread that then takes note of its end
 * @param broadcastBytes samplers and the stages' code
 */
record Recording(
    double planning,
    List<RecordedStage> stages,
    double launch,
    double decoding,
    double receipt,
    long broadcastBytes) {

  /** One task. Its wall-clock time is only for telling how busy the recording machine was. */
  record RecordedTask(double seconds, double wallSeconds, long resultBytes) {
    RecordedTask plus(double more) {
      return new RecordedTask(seconds + more, wallSeconds + more, resultBytes);
    }
  }

  /**
   * A stage, and the driver's own work up to the next: adding up, deciding a round, any planning.
   */
  record RecordedStage(List<RecordedTask> tasks, double driverSeconds) {
    double seconds() {
      return tasks.stream().mapToDouble(RecordedTask::seconds).sum();
    }
  }

  /** What lies between the driver and the executors. */
  record Interconnect(double latencySeconds, double bytesPerSecond, double stageSeconds) {
    static final Interconnect NONE = new Interconnect(0, Double.POSITIVE_INFINITY, 0);

    /** A gigabit into the driver, and 20 ms for an executor to fetch each stage's code. */
    static final Interconnect GIGABIT = new Interconnect(0.0005, 125e6, 0.02);
  }

  /** So many cores, of which each of Spark's tasks gets some, as {@code spark.task.cpus} says. */
  record Machines(int cores, int taskCores, Interconnect network) {}

  private record Transfer(double sent, double receiptSeconds) {}

  static final int CORES_PER_EXECUTOR = 8;

  /** Spark's driver decodes results on this many threads. */
  private static final int DECODERS = 4;

  /** The most by which a round multiplies the effort so far. */
  private static final double ROUND_GROWTH = 6;

  /** A task returns about so many sums at most, however many blocks it runs. */
  private static final int MOST_SUMS = 4;

  Stream<RecordedTask> tasks() {
    return stages.stream().flatMap(stage -> stage.tasks().stream());
  }

  double taskSeconds() {
    return tasks().mapToDouble(RecordedTask::seconds).sum();
  }

  double driverSeconds() {
    return planning + stages.stream().mapToDouble(RecordedStage::driverSeconds).sum();
  }

  /** The tasks' wall-clock time over their CPU time: 1 on an idle machine. */
  double contention() {
    return tasks().mapToDouble(RecordedTask::wallSeconds).sum() / taskSeconds();
  }

  /** The wall-clock time. Executors pass a broadcast on in a binary tree. */
  double replay(Machines machines) {
    double executors = Math.ceil((double) machines.cores() / CORES_PER_EXECUTOR);
    double hops = 1 + Math.log(executors) / Math.log(2);
    return driverSeconds()
        + hops * (double) broadcastBytes / machines.network().bytesPerSecond()
        + stages.stream().mapToDouble(stage -> replay(stage.tasks(), machines)).sum();
  }

  /**
   * The driver launches tasks one by one to the first free cores, and receives them one by one.
   * Recorded tasks that are launched as one end with the longest. Their results take as long to
   * decode as before.
   */
  private double replay(List<RecordedTask> tasks, Machines machines) {
    Interconnect network = machines.network();
    PriorityQueue<Double> free = new PriorityQueue<>();
    IntStream.range(0, machines.cores() / machines.taskCores()).forEach(slot -> free.add(0.0));
    List<Transfer> results = new ArrayList<>();
    double launched = 0;
    for (int first = 0; first < tasks.size(); first += machines.taskCores()) {
      List<RecordedTask> joined =
          tasks.subList(first, Math.min(tasks.size(), first + machines.taskCores()));
      launched = Math.max(launched, free.remove()) + launch;
      double longest = joined.stream().mapToDouble(RecordedTask::seconds).max().orElseThrow();
      double end = launched + 2 * network.latencySeconds() + longest;
      free.add(end);
      double bytes = joined.stream().mapToDouble(RecordedTask::resultBytes).sum();
      results.add(
          new Transfer(
              end,
              receipt + decoding * joined.size() / DECODERS + bytes / network.bytesPerSecond()));
    }
    results.sort(Comparator.comparingDouble(Transfer::sent));
    double received = 0;
    for (Transfer result : results) {
      received = Math.max(received, result.sent()) + result.receiptSeconds();
    }
    return network.stageSeconds() + received;
  }

  /**
   * A point whose tasks take so many seconds, by extrapolation: the recorded stages, and then
   * rounds of the greatest growth.
   *
   * @param checkShare the work of the cross-check's stage after each round, over the round's
   */
  Recording extended(double seconds, Machines machines, double checkShare) {
    List<RecordedStage> longer = new ArrayList<>(stages);
    for (double done = taskSeconds(); done < seconds; done *= ROUND_GROWTH) {
      double work = (Math.min(seconds, done * ROUND_GROWTH) - done) / (1 + checkShare);
      longer.add(round(work, machines));
      if (checkShare > 0) {
        longer.add(round(checkShare * work, machines));
      }
    }
    return new Recording(planning, longer, launch, decoding, receipt, broadcastBytes);
  }

  /**
   * The tasks that ribsim would make of so much work. A longer task runs more blocks of the same
   * size, so it is a run of the largest recorded stage's tasks.
   */
  private RecordedStage round(double seconds, Machines machines) {
    RecordedStage largest =
        stages.stream().max(Comparator.comparingDouble(RecordedStage::seconds)).orElseThrow();
    int recorded = largest.tasks().size();
    int count = Partitioning.tasks(seconds, machines.cores(), machines.taskCores());
    int pieces = (int) Math.max(count, Math.rint(recorded * seconds / largest.seconds()));
    double factor = seconds / (largest.seconds() / recorded * pieces);
    List<RecordedTask> tasks = new ArrayList<>();
    for (int task = 0; task < count; task++) {
      List<RecordedTask> run =
          IntStream.range(
                  Partitioning.start(pieces, count, task),
                  Partitioning.start(pieces, count, task + 1))
              .mapToObj(piece -> largest.tasks().get(piece % recorded))
              .toList();
      double length = factor * run.stream().mapToDouble(RecordedTask::seconds).sum();
      long bytes = run.stream().limit(MOST_SUMS).mapToLong(RecordedTask::resultBytes).sum();
      tasks.add(new RecordedTask(length, length, bytes));
    }
    return new RecordedStage(tasks, count * driverSecondsPerTask());
  }

  /** Each stage gives an upper bound, since the driver also has work that is not by the task. */
  private double driverSecondsPerTask() {
    return stages.stream()
        .mapToDouble(stage -> stage.driverSeconds() / stage.tasks().size())
        .min()
        .orElseThrow();
  }
}
