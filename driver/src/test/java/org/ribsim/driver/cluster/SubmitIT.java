package org.ribsim.driver.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The application jar on executors in other processes gives the estimates of a single thread. */
@Tag("cluster")
class SubmitIT {
  @TempDir Path directory;

  @Test
  void onALocalClusterWhoseTasksHaveTwoCores() throws Exception {
    ClusterCase trial = ClusterCase.of(directory, 1, 1);
    Map<String, String> twoCores = Map.of("RIBSIM_JAVA_OPTS", "-Dspark.task.cpus=2");

    Launch.of(directory, twoCores, trial.on("local-cluster[1,2,1024]", "out")).expect(0);

    trial.assertStoredIn(directory.resolve("out"));
  }

  @Test
  void onTheTrialClusterWhileAnExecutorIsKilled() throws Exception {
    ClusterCase trial = ClusterCase.of(directory, 1, 20);
    Path out = directory.resolve("out");
    TrialCluster cluster = TrialCluster.start(directory, Installation.OWN_SPARK);
    try (Launch driver = cluster.submit(trial, out)) {
      driver.await(() -> Files.exists(out.resolve("blocks")));
      cluster.executor().destroyForcibly();

      assertThat(driver.expect(0).err()).contains("Lost executor");
    } finally {
      cluster.stop();
    }
    trial.assertStoredIn(out);
  }

  @Test
  void inClusterDeployModeWhereTheDriverCannotReadTheScenario() throws Exception {
    ClusterCase absolute = ClusterCase.of(directory, 5, 0.1);
    // The driver starts in a directory of its worker's, where this relative path leads nowhere.
    ClusterCase trial =
        new ClusterCase(
            absolute.file().getFileName(), List.of(), absolute.precision(), absolute.expected());
    Path out = directory.resolve("out");
    TrialCluster cluster = TrialCluster.start(directory, Installation.OWN_SPARK);
    try {
      assertThat(cluster.submit(trial, out, "--deploy-mode", "cluster").expect(0).err())
          .contains("ribsim: submitted driver-");
      ClusterCase refused = new ClusterCase(trial.file(), List.of(), 7, trial.expected());
      assertThat(cluster.submit(refused, out, "--deploy-mode", "cluster").expect(1).err())
          .contains("ended as FAILED");
    } finally {
      cluster.stop();
    }
    trial.assertStoredIn(out);
  }

  @Test
  void onTheOldestSpark() throws Exception {
    Path home = Installation.oldestSpark(directory);
    TrialCluster cluster = TrialCluster.start(directory, home);
    try {
      for (ClusterCase trial :
          List.of(ClusterCase.withPlugin(directory), ClusterCase.of(directory, 5, 0.2))) {
        Path out = directory.resolve(trial.flags().isEmpty() ? "sweep" : "plugin");
        cluster.submit(trial, out).expect(0);
        trial.assertStoredIn(out);
      }
      String sql = "SELECT version(), parameters FROM estimates ORDER BY seed DESC LIMIT 1";
      Path script = Launch.ROOT.resolve("submit-scripts/standalone");
      Object[] query = {script, cluster.url(), "--", "query", directory.resolve("sweep"), sql};
      assertThat(Launch.of(directory, cluster.environment(), query).expect(0).out())
          .contains("3.5.", "{\"seed\": 5.0}");
    } finally {
      cluster.stop();
    }
  }
}
