package org.ribsim.benchmarks.scaling;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import org.ribsim.api.Simulation;

/**
 * Two cores against one on the 1,024-circuit tandem, and the share of the work that is serial. Run
 * it from the project's root; its argument is the precision, by default one that takes a core two
 * to three minutes.
 */
public final class Cores {
  private static final String SCENARIO = "conf/examples/groomed-tandem-1024.yaml";
  private static final int PROJECTED_CORES = 1000;

  private Cores() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String precision = arguments.length > 0 ? arguments[0] : "0.0009";
    double startUp = Timing.ofStartUp().wall();
    Timing one = run(precision, "local[1]");
    Timing two = run(precision, "local[2]");
    System.out.printf(
        Locale.ROOT,
        "kernel %.1f s; one core %.1f s, two %.1f s: %.2f times with start-up, and %.2f without"
            + " its %.1f s%n",
        one.kernel(),
        one.wall(),
        two.wall(),
        one.wall() / two.wall(),
        (one.wall() - startUp) / (two.wall() - startUp),
        startUp);
    printSerialShare(Double.parseDouble(precision));
  }

  private static Timing run(String precision, String master)
      throws IOException, InterruptedException {
    return Timing.ofRun(
        "", SCENARIO, "--precision", precision, "--time-limit", "1h", "--master", master);
  }

  /** On one core, the time in which no task runs is the time that more cores cannot shorten. */
  private static void printSerialShare(double precision) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.log.level", "ERROR")
            .getOrCreate();
    Simulation simulation = Simulation.of(Path.of(SCENARIO)).timeLimit(Duration.ofHours(1));
    simulation.precision(0.05).run(spark);
    AtomicLong taskMillis = new AtomicLong();
    spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onTaskEnd(SparkListenerTaskEnd end) {
                taskMillis.addAndGet(end.taskMetrics().executorRunTime());
              }
            });
    long start = System.nanoTime();
    simulation.precision(precision).run(spark);
    double wall = (System.nanoTime() - start) * 1e-9;
    // Stopping delivers the listener's last events.
    spark.stop();
    double serial = 1 - taskMillis.get() / 1e3 / wall;
    System.out.printf(
        Locale.ROOT,
        "serial %.2f s of %.1f s (%.2f%%); Amdahl's law projects %.0f times on %d cores%n",
        serial * wall,
        wall,
        100 * serial,
        1 / (serial + (1 - serial) / PROJECTED_CORES),
        PROJECTED_CORES);
  }
}
