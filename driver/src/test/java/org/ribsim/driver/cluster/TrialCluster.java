package org.ribsim.driver.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A master and two workers on loopback, from {@code submit-scripts/trial-cluster}. */
record TrialCluster(Path directory, Map<String, String> environment, String url) {
  private static final Path SCRIPT = Launch.ROOT.resolve("submit-scripts/trial-cluster");

  static TrialCluster start(Path directory, Path sparkHome)
      throws IOException, InterruptedException {
    Map<String, String> environment = new HashMap<>();
    environment.put("SPARK_HOME", sparkHome.toString());
    environment.put("RIBSIM_TRIAL_DIR", directory.resolve("trial").toString());
    int port = Installation.freePort();
    String url = Launch.of(directory, environment, SCRIPT, "start", port).expect(0).out().strip();
    return new TrialCluster(directory, environment, url);
  }

  /** Submits the trial through the real SparkSubmit. */
  Launch submit(ClusterCase trial, Path out, String... options) {
    Stream<Object> script = Stream.of(Launch.ROOT.resolve("submit-scripts/standalone"), url);
    Object[] start =
        Stream.concat(Stream.concat(script, Stream.of(options)), Stream.of("--")).toArray();
    return Launch.of(directory, environment, trial.command(out, start));
  }

  /** The process of the first worker's executor. */
  ProcessHandle executor() throws IOException {
    long worker = Long.parseLong(Files.readString(directory.resolve("trial/worker-1.pid")).strip());
    return ProcessHandle.of(worker).orElseThrow().children().findFirst().orElseThrow();
  }

  void stop() throws InterruptedException {
    Launch.of(directory, environment, SCRIPT, "stop").expect(0);
  }
}
