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
import org.ribsim.benchmarks.scaling.Recording.Wire;
import org.ribsim.driver.output.Progress;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.spark.Cluster;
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
 * The last is the precision of the check, which 0 leaves out. By default the point takes about 20
 * CPU minutes; a shorter one is also extrapolated to that.
 */
public final class Cores {
  private static final int PROJECTED_CORES = 1000;
  private static final double TARGET_SECONDS = 1200;
  private static final double WARM_UP_PRECISION = 0.2;

  private record Run(PointResult result, double wall, Recording recording) {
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
    String[] given = {"conf/examples/groomed-tandem-1024.yaml", "guided", "0.00035", "0.002"};
    System.arraycopy(arguments, 0, given, 0, arguments.length);
    new Cores(given[0], given[1])
        .measure(Double.parseDouble(given[2]), Double.parseDouble(given[3]));
  }

  private void measure(double precision, double checkPrecision) throws TimeoutException {
    System.setProperty("spark.default.parallelism", Integer.toString(PROJECTED_CORES));
    try (Cluster cluster = Cluster.at("local[2]")) {
      // The first run pays for loading and compiling, which is start-up.
      run(cluster, WARM_UP_PRECISION);
      Recording brief = run(cluster, WARM_UP_PRECISION).recording();
      project(run(cluster, precision), brief);
    }
    System.clearProperty("spark.default.parallelism");
    if (checkPrecision > 0) {
      check(checkPrecision);
    }
  }

  private static void project(Run run, Recording brief) {
    Recording recorded = run.recording();
    double kernel = run.result().cpuSeconds();
    print(
        "recorded: %.1f CPU s in %d stages and %d tasks; driver %.2f s, scheduler %.2f s; %.1f MB returned, %.1f MB broadcast",
        kernel,
        recorded.stages().size(),
        recorded.tasks(),
        recorded.serial(),
        recorded.scheduling(),
        1e-6 * (double) recorded.resultBytes(),
        1e-6 * (double) recorded.broadcastBytes());
    for (List<Recording.Cost> stage : recorded.stages()) {
      double longest = stage.stream().mapToDouble(Recording.Cost::seconds).max().orElse(0);
      print(
          "  %4d tasks, %8.2f s, the longest %.3f s",
          stage.size(), Recording.seconds(stage), longest);
    }
    double wall = recorded.replay(PROJECTED_CORES, Wire.GIGABIT);
    print("projection: %.2f s on %d cores, %.0f times", wall, PROJECTED_CORES, kernel / wall);
    if (kernel < TARGET_SECONDS) {
      double longer =
          recorded
              .stretched(recorded.taskSeconds() + TARGET_SECONDS - kernel, PROJECTED_CORES, brief)
              .replay(PROJECTED_CORES, Wire.GIGABIT);
      print(
          "extrapolated to %.0f CPU s: %.2f s, %.0f times",
          TARGET_SECONDS, longer, TARGET_SECONDS / longer);
    }
  }

  private void check(double precision) throws TimeoutException {
    List<List<Double>> estimates = new ArrayList<>();
    for (int cores = 1; cores <= 2; cores++) {
      try (Cluster cluster = Cluster.at("local[" + cores + "]")) {
        run(cluster, WARM_UP_PRECISION);
        Run run = run(cluster, precision);
        estimates.add(run.estimates());
        double replayed = run.recording().replay(cores, Wire.NONE);
        double contention = run.recording().contention();
        print(
            "check on %d: real %.1f s, replayed %.1f s; %.1f s at the %.2f wall seconds that a CPU second took",
            cores, run.wall(), replayed, replayed * contention, contention);
      }
    }
    print("the same estimates on both: %s", estimates.get(0).equals(estimates.get(1)));
  }

  private Run run(Cluster cluster, double precision) throws TimeoutException {
    List<PointResult> results = new ArrayList<>();
    Runner runner = new Runner(cluster, Progress.silent());
    long start = System.nanoTime();
    Recording recording =
        Recorder.of(
            cluster.session().sparkContext(),
            () ->
                results.addAll(runner.run(point, Targets.ALL, settings.withPrecision(precision))));
    return new Run(results.get(0), 1e-9 * (double) (System.nanoTime() - start), recording);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
