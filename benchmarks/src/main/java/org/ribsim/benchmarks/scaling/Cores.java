package org.ribsim.benchmarks.scaling;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.benchmarks.scaling.Recording.Interconnect;
import org.ribsim.benchmarks.scaling.Recording.Machines;
import org.ribsim.benchmarks.scaling.Recording.RecordedStage;
import org.ribsim.benchmarks.scaling.Recording.RecordedTask;
import org.ribsim.driver.output.Progress;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.spark.Cluster;
import org.ribsim.driver.spark.Partitioning;
import org.ribsim.driver.spark.Runner;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Targets;

/**
 * Projects one point's speed-up on 1,000 cores, without start-up.
 *
 * <p>The point runs for real on this machine while ribsim is told that it has those cores, so that
 * the stages, tasks and bytes are those of the large cluster. The {@link Recording} is then
 * replayed. As a check, a shorter point runs on 1 and 2 cores, and each time is set against its
 * replay.
 *
 * <p>Run it from the project's root, with the arguments {@code SCENARIO METHOD PRECISION CHECK}.
 * The last is the precision of the check, which 0 leaves out. A point that takes less than 20 CPU
 * minutes, as the default one does, is also extrapolated to that.
 */
public final class Cores {
  private static final int PROJECTED_CORES = 1000;
  private static final double TARGET_SECONDS = 1200;
  private static final double WARM_UP_PRECISION = 0.2;

  /** What a cross-check may add to the work of a long run. */
  private static final double CHECK_SHARE = 0.1;

  private record RecordedRun(PointResult result, double wall, Recording recording) {
    List<Double> estimates() {
      return result.findings().stream().map(Finding::estimate).filter(Objects::nonNull).toList();
    }
  }

  private final List<Point> point;
  private final Settings settings;

  private Cores(String scenario, String method) {
    point = List.of(ScenarioFiles.read(Path.of(scenario)).points(List.of()).get(0));
    settings = Settings.DEFAULT.withMethod(method).withTimeLimit(Duration.ofDays(1));
  }

  public static void main(String[] arguments) throws TimeoutException {
    System.setProperty(
        "log4j2.configurationFile", "classpath:org/ribsim/driver/spark/log4j2.properties");
    String[] given = {
      "driver/src/test/resources/reference/loss-tandem-1024.yaml", "guided", "0.008", "0.025"
    };
    System.arraycopy(arguments, 0, given, 0, arguments.length);
    new Cores(given[0], given[1])
        .measure(Double.parseDouble(given[2]), Double.parseDouble(given[3]));
  }

  private void measure(double precision, double checkPrecision) throws TimeoutException {
    System.setProperty("spark.default.parallelism", Integer.toString(PROJECTED_CORES));
    try (Cluster cluster = Cluster.at("local[2]")) {
      // The first run pays for loading and compiling, which is start-up.
      run(cluster, WARM_UP_PRECISION);
      project(run(cluster, precision));
    }
    System.clearProperty("spark.default.parallelism");
    if (checkPrecision > 0) {
      check(checkPrecision);
    }
  }

  private static void project(RecordedRun run) {
    Recording recorded = run.recording();
    double kernel = run.result().cpuSeconds();
    print(
        "recorded: %.1f CPU s in %d stages and %d tasks; %.1f MB returned, %.1f MB broadcast",
        kernel,
        recorded.stages().size(),
        recorded.tasks().count(),
        1e-6 * (double) recorded.tasks().mapToLong(RecordedTask::resultBytes).sum(),
        1e-6 * (double) recorded.broadcastBytes());
    print(
        "the driver: %.2f s of its own, %.2f s of it at the start; %.2f ms to launch a task, %.2f to decode it, %.2f to receive it",
        recorded.driverSeconds(),
        recorded.planning(),
        1e3 * recorded.launch(),
        1e3 * recorded.decoding(),
        1e3 * recorded.receipt());
    for (RecordedStage stage : recorded.stages()) {
      double longest = stage.tasks().stream().mapToDouble(RecordedTask::seconds).max().orElse(0);
      print(
          "  %4d tasks, %8.2f s, the longest %.3f s; then the driver %.3f s",
          stage.tasks().size(), stage.seconds(), longest, stage.driverSeconds());
    }
    for (int executorCores : new int[] {Recording.CORES_PER_EXECUTOR, 1}) {
      int taskCores = Partitioning.needsWideTasks(PROJECTED_CORES) ? executorCores : 1;
      project(run, new Machines(PROJECTED_CORES, taskCores, Interconnect.GIGABIT));
    }
  }

  private static void project(RecordedRun run, Machines machines) {
    Recording recorded = run.recording();
    double kernel = run.result().cpuSeconds();
    double wall = recorded.replay(machines);
    print(
        "projection for %d cores, %d to a task: %.2f s, %.0f times",
        machines.cores(), machines.taskCores(), wall, kernel / wall);
    if (kernel < TARGET_SECONDS) {
      boolean checked =
          run.result().findings().stream().anyMatch(row -> !row.checkedBy().isEmpty());
      double seconds = recorded.taskSeconds() + TARGET_SECONDS - kernel;
      double longer =
          recorded.extended(seconds, machines, checked ? CHECK_SHARE : 0).replay(machines);
      print(
          "  extrapolated to %.0f CPU s: %.2f s, %.0f times",
          TARGET_SECONDS, longer, TARGET_SECONDS / longer);
    }
  }

  private void check(double precision) throws TimeoutException {
    List<List<Double>> estimates = new ArrayList<>();
    for (int cores = 1; cores <= 2; cores++) {
      try (Cluster cluster = Cluster.at("local[" + cores + "]")) {
        run(cluster, WARM_UP_PRECISION);
        RecordedRun run = run(cluster, precision);
        estimates.add(run.estimates());
        double replayed = run.recording().replay(new Machines(cores, 1, Interconnect.NONE));
        double contention = run.recording().contention();
        print(
            "check on %d: real %.1f s, replayed %.1f s; %.1f s at the %.2f wall seconds that a CPU second took",
            cores, run.wall(), replayed, replayed * contention, contention);
      }
    }
    print("the same estimates on both: %s", estimates.get(0).equals(estimates.get(1)));
  }

  private RecordedRun run(Cluster cluster, double precision) throws TimeoutException {
    List<PointResult> results = new ArrayList<>();
    Runner runner = new Runner(cluster, Progress.silent());
    long start = System.nanoTime();
    Recording recording =
        Recorder.of(
            cluster.session().sparkContext(),
            () ->
                results.addAll(runner.run(point, Targets.ALL, settings.withPrecision(precision))));
    return new RecordedRun(results.get(0), 1e-9 * (double) (System.nanoTime() - start), recording);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
