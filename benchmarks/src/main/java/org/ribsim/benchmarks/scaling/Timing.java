package org.ribsim.benchmarks.scaling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * What one process cost, in seconds.
 *
 * @param cpu all of its threads, as last seen before it ended
 * @param points the {@code cpu_seconds} column of each point, in order
 */
record Timing(double wall, double cpu, List<Double> points) {
  static final String EXAMPLE = "conf/examples/groomed-tandem.yaml";
  private static final int SOME_ROW_NOT_OK = 3;

  double kernel() {
    return points.stream().mapToDouble(Double::doubleValue).sum();
  }

  /** Times {@code ./ribsim run}, from the project's root. */
  static Timing ofRun(String javaOptions, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("./ribsim", "run", "--format", "csv"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("RIBSIM_JAVA_OPTS", javaOptions);
    return of(builder);
  }

  static Timing of(ProcessBuilder builder) throws IOException, InterruptedException {
    Path out = Files.createTempFile("ribsim-benchmark", ".out");
    Path err = Files.createTempFile("ribsim-benchmark", ".err");
    try {
      builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
      long start = System.nanoTime();
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      Duration cpu = Duration.ZERO;
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
        cpu = process.info().totalCpuDuration().orElse(cpu);
      }
      double wall = (System.nanoTime() - start) * 1e-9;
      // Among 840,000 rows, a diagnostic may well reject one.
      if (process.exitValue() != 0 && process.exitValue() != SOME_ROW_NOT_OK) {
        throw new IllegalStateException(builder.command() + " failed: " + Files.readString(err));
      }
      return new Timing(wall, cpu.toMillis() / 1e3, kernelSeconds(out));
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Builds ribsim and its class archive if need be, and times the groomed tandem. */
  static Timing ofStartUp() throws IOException, InterruptedException {
    ofRun("", EXAMPLE);
    while (Files.exists(Path.of("driver/target/lib/archive.lock"))) {
      Thread.sleep(200);
    }
    return ofRun("", EXAMPLE);
  }

  private static List<Double> kernelSeconds(Path csv) throws IOException {
    Map<String, Double> points = new LinkedHashMap<>();
    try (Stream<String> lines = Files.lines(csv)) {
      lines
          .filter(line -> line.endsWith(",ok"))
          .map(line -> line.split(",", -1))
          .forEach(cells -> points.put(cells[1], Double.valueOf(cells[cells.length - 3])));
    }
    return List.copyOf(points.values());
  }
}
