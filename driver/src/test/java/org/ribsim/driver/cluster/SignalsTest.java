package org.ribsim.driver.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerApplicationEnd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ribsim.driver.cli.Main;

class SignalsTest {
  @TempDir Path directory;

  /** Sends SIGTERM, which is handled as Ctrl-C is. A shell's background jobs ignore the latter. */
  public static final class SignalWhileStopping extends SparkListener {
    @Override
    public void onApplicationEnd(SparkListenerApplicationEnd end) {
      try {
        new ProcessBuilder("sh", "-c", "kill -TERM $PPID").start().waitFor();
        // Spark waits for its listeners, so the signal arrives before it has stopped.
        Thread.sleep(1000);
      } catch (IOException | InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  @Test
  void aSignalWhileSparkStopsLeavesTheResultAsItIs() throws Exception {
    Files.writeString(
        directory.resolve("link.yaml"),
        "{model: loss-network, service_rate: 1, tandem: {links: 1, capacity: 3, arrival_rate: 1}}");

    Launch run =
        Launch.of(
                directory,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "@" + Launch.ROOT.resolve("conf/jvm.options"),
                "-XX:TieredStopAtLevel=1",
                "-Dspark.extraListeners=" + SignalWhileStopping.class.getName(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                "link.yaml")
            .expect(0);

    assertThat(run.out()).contains("blocking", "ok");
    assertThat(run.err()).contains("Stopping with what is done").doesNotContain("defect");
  }
}
