package org.ribsim.driver.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.service.Service;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.store.StoreReader;
import org.ribsim.driver.study.Links;

/** Cluster deploy mode on Hadoop's own resource manager and node manager, on loopback. */
@Tag("cluster")
class YarnIT {
  private static final Map<String, String> ENVIRONMENT = new HashMap<>();

  /** One Erlang on two circuits, of which a fifth is blocked. */
  private static final String LINK =
      """
      model: loss-network
      resources: [{name: a, capacity: 2}]
      calls: [{name: c, arrival_rate: 1, service_rate: 1, route: [a]}]
      """;

  @TempDir static Path directory;
  private static Service yarn;

  @BeforeAll
  static void start() throws Exception {
    Configuration settings = new YarnConfiguration();
    settings.set("yarn.resourcemanager.hostname", "127.0.0.1");
    settings.set("yarn.nodemanager.hostname", "127.0.0.1");
    settings.set("yarn.resourcemanager.bind-host", "127.0.0.1");
    settings.set("yarn.nodemanager.bind-host", "127.0.0.1");
    settings.set("yarn.nodemanager.disk-health-checker.enable", "false");
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
    settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    settings.set("yarn.minicluster.yarn.nodemanager.resource.memory-mb", "8192");
    // By name, since only the cluster profile has this large dependency.
    yarn =
        Class.forName("org.apache.hadoop.yarn.server.MiniYARNCluster")
            .asSubclass(Service.class)
            .getConstructor(String.class, int.class, int.class, int.class)
            .newInstance("ribsim-yarn", 1, 1, 1);
    yarn.init(settings);
    yarn.start();
    Map<String, String> addresses = new HashMap<>();
    for (String service : List.of("", "scheduler.", "webapp.")) {
      String key = "yarn.resourcemanager." + service + "address";
      addresses.put(key, yarn.getConfig().get(key));
      assertThat(addresses.get(key)).matches("(localhost|127\\.0\\.0\\.1):[1-9]\\d*");
    }
    ENVIRONMENT.putAll(Installation.hadoop(directory, addresses));
    Path home = Installation.sparkWithManagers(directory);
    ENVIRONMENT.put("SPARK_HOME", home.toString());
    ENVIRONMENT.put("SPARK_CONF_DIR", directory.toString());
    Files.writeString(
        directory.resolve("spark-defaults.conf"),
        """
        spark.yarn.jars local:%s/jars/*
        spark.yarn.stagingDir %s
        spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1
        spark.executorEnv.SPARK_LOCAL_IP 127.0.0.1
        spark.executor.instances 1
        spark.ui.enabled false
        spark.driver.defaultJavaOptions -XX:TieredStopAtLevel=1
        spark.kryo.registrator com.example.ForOtherJobs
        """
            .formatted(home, directory.toUri()));
  }

  @AfterAll
  static void stop() {
    if (yarn != null) {
      yarn.stop();
    }
  }

  @Test
  void aCommandWithoutSparkSucceedsOnFilesOfTheSameName() throws Exception {
    for (int capacity : new int[] {8, 9}) {
      Path folder = Files.createDirectory(directory.resolve("a,#" + capacity));
      Files.writeString(folder.resolve("my net.yaml"), Links.text(capacity, ""));
    }
    // Only the user's own --files brings this one to the driver's directory.
    Path own = Files.createDirectory(directory.resolve("own")).resolve("third.yaml");
    Files.writeString(own, Links.text(10, ""));
    Path out = directory.resolve("exact");

    Launch script =
        submit(
            0,
            List.of("--files", own),
            "exact",
            "a,#8/my net.yaml",
            "a,#9/my net.yaml",
            "third.yaml",
            "--out",
            out);

    assertEnded(script, FinalApplicationStatus.SUCCEEDED);
    List<Table.Line> rows = StoreReader.open(out.toString()).read("estimates");
    assertThat(rows)
        .extracting(row -> row.text("scenario"))
        .containsExactlyInAnyOrder("my net", "my net", "third");
    assertThat(rows).extracting(row -> row.real("estimate")).doesNotHaveDuplicates();
  }

  @Test
  void aPluginRunsAndItsFinishedResumeSucceedsToo() throws Exception {
    ClusterCase trial = ClusterCase.withPlugin(directory);
    Path out = directory.resolve("plugin");

    for (int time = 0; time < 2; time++) {
      assertEnded(submit(0, List.of(), trial.command(out)), FinalApplicationStatus.SUCCEEDED);
      trial.assertStoredIn(out);
    }
  }

  @Test
  void theUsersOwnNumbersArriveInBothSpellingsOfAgainst() throws Exception {
    Files.writeString(directory.resolve("own.yaml"), LINK);
    Files.writeString(directory.resolve("my numbers.csv"), "target,estimate\nc,0.25\n");

    for (List<String> against :
        List.of(List.of("--against", "my numbers.csv"), List.of("--against=my numbers.csv"))) {
      Path out = directory.resolve("against" + against.size());
      List<Object> command = new ArrayList<>(List.of("validate", "own.yaml", "--out", out));
      command.addAll(against);

      assertEnded(submit(0, List.of(), command.toArray()), FinalApplicationStatus.SUCCEEDED);
      assertThat(StoreReader.open(out.toString()).read("validation"))
          .singleElement()
          .satisfies(row -> assertThat(row.real("rel_error")).isCloseTo(0.25, within(1e-9)));
    }
  }

  @Test
  void onALargeClusterATaskTakesAWholeExecutor() throws Exception {
    ClusterCase trial = ClusterCase.of(directory, 1, 0.5);
    Path out = directory.resolve("wide");
    Path log = Files.createDirectory(directory.resolve("events"));
    List<Object> options = new ArrayList<>(List.of("--executor-cores", 2));
    for (String setting :
        List.of(
            "default.parallelism=1000",
            "eventLog.enabled=true",
            "eventLog.compress=false",
            "eventLog.rolling.enabled=false",
            "eventLog.dir=" + log.toUri())) {
      options.addAll(List.of("--conf", "spark." + setting));
    }

    assertEnded(submit(0, options, trial.command(out)), FinalApplicationStatus.SUCCEEDED);

    trial.assertStoredIn(out);
    try (Stream<Path> files = Files.list(log)) {
      Path events = files.filter(file -> !file.toString().endsWith(".crc")).findAny().orElseThrow();
      // A first round has 64 blocks.
      assertThat(Files.readAllLines(events))
          .anyMatch(
              line ->
                  line.contains("\"Number of Tasks\":32,")
                      && line.contains("\"Resource Profile Id\":1"));
    }
  }

  @Test
  void anImpreciseRunSucceedsDespiteTheSitesKryoRegistrator() throws Exception {
    Files.writeString(directory.resolve("link.yaml"), Links.text(12, "method: mc"));
    Path out = directory.resolve("imprecise");

    Launch script =
        submit(
            0, List.of(), "run", "link.yaml", "--precision=1e-7", "--time-limit=3s", "--out", out);

    assertEnded(script, FinalApplicationStatus.SUCCEEDED);
    assertThat(StoreReader.open(out.toString()).read("estimates"))
        .singleElement()
        .matches(row -> !row.text("status").equals("ok") && row.integer("events") > 0);
  }

  @Test
  void aRefusalFailsAndItsReasonReachesTheUser() throws Exception {
    Launch script =
        submit(1, List.of(), "exact", "missing.yaml", "--out", directory.resolve("refused"));

    assertEnded(script, FinalApplicationStatus.FAILED);
    assertThat(script.err()).contains("exit code 2: missing.yaml");
  }

  private static Launch submit(int code, List<Object> options, Object... command)
      throws InterruptedException {
    List<Object> words =
        new ArrayList<>(
            List.of(Launch.ROOT.resolve("submit-scripts/yarn"), "--deploy-mode", "cluster"));
    words.addAll(options);
    words.add("--");
    words.addAll(List.of(command));
    return Launch.of(directory, ENVIRONMENT, words.toArray()).expect(code);
  }

  private static void assertEnded(Launch script, FinalApplicationStatus status) throws Exception {
    try (YarnClient client = YarnClient.createYarnClient()) {
      client.init(yarn.getConfig());
      client.start();
      ApplicationReport last =
          client.getApplications().stream()
              .max(Comparator.comparing(ApplicationReport::getApplicationId))
              .orElseThrow();
      assertThat(last.getFinalApplicationStatus()).isEqualTo(status);
      assertThat(script.err()).contains("ribsim: submitted " + last.getApplicationId());
    }
  }
}
