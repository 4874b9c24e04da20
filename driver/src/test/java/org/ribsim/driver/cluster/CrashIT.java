package org.ribsim.driver.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However the driver ends, running the command again gives the undisturbed result. */
@Tag("cluster")
class CrashIT {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"1, 12", "80, 0.2"})
  void killedAtSeveralMoments(int points, double seconds) throws Exception {
    ClusterCase trial = ClusterCase.of(directory, points, seconds);
    Path out = directory.resolve("out");
    BooleanSupplier writing =
        () -> {
          String[] commits = out.resolve("_ribsim/commits").toFile().list();
          return commits != null && Stream.of(commits).anyMatch(name -> !name.endsWith(".done"));
        };
    Object[] command = trial.on("local[1]", out);
    int cutCommits = 0;

    try (Launch driver = Launch.of(directory, command)) {
      driver.await(writing);
    }
    cutCommits += writing.getAsBoolean() ? 1 : 0;
    try (Launch driver = Launch.of(directory, command)) {
      driver.await(() -> Files.exists(out.resolve("estimates")));
    }
    cutCommits += writing.getAsBoolean() ? 1 : 0;
    try (Launch driver = Launch.of(directory, command)) {
      // The first commit of a run holds only its row of the table runs.
      long started = out.resolve("runs").toFile().lastModified();
      driver.await(
          () -> out.resolve("runs").toFile().lastModified() > started && !writing.getAsBoolean());
      Thread.sleep(1000);
      driver.await(writing);
    }
    cutCommits += writing.getAsBoolean() ? 1 : 0;
    assertThat(cutCommits).as("kills during a write").isPositive();

    assertThat(Launch.of(directory, command).expect(0).err()).containsAnyOf("resumed", "already");
    trial.assertStoredIn(out);
  }

  @Test
  void stoppedByCtrlCAfterRefusingASecondWriter() throws Exception {
    ClusterCase trial = ClusterCase.of(directory, 1, 12);
    Path out = directory.resolve("out");
    Object[] command = trial.on("local[1]", out);

    try (Launch driver = Launch.of(directory, command)) {
      driver.await(() -> Files.exists(out.resolve("runs")));
      assertThat(Launch.of(directory, command).expect(2).err()).contains("is writing to");
      driver.await(() -> Files.exists(out.resolve("convergence")));
      Launch.of(directory, "sh", "-c", "kill -INT " + driver.process().pid()).expect(0);

      assertThat(driver.expect(1).out()).contains("imprecise");
      assertThat(driver.err()).contains("the same command resumes").doesNotContain("\tat ");
    }

    assertThat(Launch.of(directory, command).expect(0).err()).contains("resumed 1 ");
    trial.assertStoredIn(out);
  }

  @Test
  void aCtrlCWhileSparkStopsIsNoDefect() throws Exception {
    ClusterCase trial = ClusterCase.of(directory, 1, 0.2);
    try (Launch driver = Launch.of(directory, trial.on("local[1]", "out"))) {
      // The rows are printed just before Spark is stopped.
      driver.await(() -> driver.out().contains("Intervals are"));
      Launch.of(directory, "sh", "-c", "kill -INT " + driver.process().pid()).expect(0);

      assertThat(driver.expect(0).err()).contains("Stopping").doesNotContain("defect", "\tat ");
    }
  }

  @Test
  void refusedByAFullDisk() throws Exception {
    ClusterCase trial = ClusterCase.of(directory, 1, 0.2);
    Path out = directory.resolve("out");
    Launch.of(directory, trial.command(out, Launch.RIBSIM)).expect(0);

    // A limit on the size of files stands in for the disk: this scenario's blocks pass it.
    String limited = "ulimit -f 3000; exec \"$0\" run \"$1\" --out out";
    Path large = directory.resolve("large.yaml");
    Files.writeString(
        large,
        """
        model: loss-network
        method: guided
        service_rate: 1
        tandem: {links: 16, capacity: 8, arrival_rate: 0.01}
        classes: [{name: a, demand: 1}, {name: b, demand: 2}]
        """);
    Launch full = Launch.of(directory, "bash", "-c", limited, Launch.RIBSIM, large).expect(2);

    assertThat(full.err()).contains("cannot write to " + out).doesNotContain("\tat ");
    trial.assertStoredIn(out);
  }
}
