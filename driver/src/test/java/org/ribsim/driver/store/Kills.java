package org.ribsim.driver.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.ribsim.driver.output.Progress;
import org.ribsim.driver.spark.Cluster;
import org.ribsim.driver.spark.Runner;
import org.ribsim.driver.spark.Workload;
import org.ribsim.driver.study.Links;
import org.ribsim.driver.study.Settings;
import org.ribsim.kernel.model.Refusal;

/** Stops a run at every change that it makes to a store, and resumes it. */
public final class Kills {
  private static final List<String> COMPARED =
      List.of("run_id", "point", "point_index", "estimate", "rel_error", "samples", "status");

  private final Runner runner;
  private final Configuration hadoop;

  private Kills(Runner runner, Configuration hadoop) {
    this.runner = runner;
    this.hadoop = hadoop;
  }

  /** The run takes a point over from an earlier one, adds blocks to it, and simulates another. */
  public static void assertResumesFromEveryStep(String root, Configuration plain)
      throws IOException {
    try (Cluster cluster = Cluster.at("local[1]")) {
      Kills kills = new Kills(new Runner(cluster, Progress.silent()), FailingFiles.over(plain));
      FailingFiles.changesLeft.set(Integer.MAX_VALUE);
      kills.run(root + "/start", "[2]", 0.2);
      kills.copy(root + "/start", root + "/unbroken");
      kills.run(root + "/unbroken", "[1, 2]", 0.02);
      List<List<String>> unbroken = kills.rows(root + "/unbroken");
      assertThat(unbroken).hasSize(2);
      int step = 0;
      for (boolean killed = true; killed; step++) {
        String store = root + "/" + step;
        kills.copy(root + "/start", store);
        killed = kills.isKilled(store, step);
        assertThat(kills.plainPoints(store)).as("step %d", step).doesNotHaveDuplicates();
        kills.run(store, "[1, 2]", 0.02);
        assertThat(kills.rows(store)).as("step %d", step).isEqualTo(unbroken);
      }
      assertThat(step).isGreaterThan(15);
    }
  }

  private boolean isKilled(String store, int step) {
    FailingFiles.changesLeft.set(step);
    try {
      run(store, "[1, 2]", 0.02);
      return false;
    } catch (Refusal killed) {
      assertThat(killed).hasMessageContaining("No space left");
      return true;
    } finally {
      FailingFiles.changesLeft.set(Integer.MAX_VALUE);
    }
  }

  private void run(String location, String factors, double precision) {
    Workload workload =
        new Workload(
            List.of(Links.study(6, "sweep: {load_factor: " + factors + "}")),
            Settings.DEFAULT.withMethod("mc").withPrecision(precision));
    try (Store store = Store.open(location, hadoop, List.of())) {
      runner.run(workload, store).whole();
    }
  }

  private void copy(String from, String to) throws IOException {
    TableFiles source = files(from);
    Directory target = Locations.of(to, hadoop);
    StoreFormat.mark(target, StoreFormat.DirectoryState.CURRENT);
    InParallel.forEach(
        source.tables().stream().flatMap(table -> source.files(table).stream()).toList(),
        file -> target.jot(file, source.bytes(file).orElseThrow()));
  }

  private List<List<String>> rows(String location) {
    TableFiles files = files(location);
    return files.files("estimates").stream()
        .flatMap(file -> files.decode(file).orElseThrow().table().lines().stream())
        .map(line -> COMPARED.stream().map(line::text).toList())
        .toList();
  }

  /** The points that another program would find. No real store shows it a torn file. */
  private List<String> plainPoints(String location) {
    TableFiles files = files(location);
    return files.files("estimates").stream()
        .flatMap(
            file -> {
              try {
                return files.decode(file).orElseThrow().table().lines().stream();
              } catch (Refusal torn) {
                return Stream.empty();
              }
            })
        .map(line -> line.text("point"))
        .toList();
  }

  private TableFiles files(String location) {
    return new TableFiles(Locations.of(location, hadoop), Map.of());
  }
}
