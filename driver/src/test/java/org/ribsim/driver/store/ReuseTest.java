package org.ribsim.driver.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ribsim.driver.cli.Main;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.spark.Cluster;
import org.ribsim.driver.study.Links;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Targets;

/** What commands leave in a store that already has some of their points. */
class ReuseTest {
  /** The commands find this application running, and so need not each start their own. */
  private static final Cluster CLUSTER = Cluster.at("local[2]");

  @TempDir Path directory;

  @BeforeAll
  static void start() {
    CLUSTER.session();
  }

  @AfterAll
  static void stop() {
    CLUSTER.close();
  }

  @Test
  void aLongerSweepSimulatesOnlyItsNewPointsAndHasEachRowOnce() throws IOException {
    ribsim("run", "link", "[1, 3]");
    List<Table.Line> before = read("estimates");

    assertThat(ribsim("run", "link", "[1, 2, 3]")).contains("2 of 3 points are already complete");

    List<Table.Line> after = read("estimates");
    assertThat(column(after, "point_index")).containsExactly("0", "1", "2");
    assertThat(column(List.of(after.get(0), after.get(2)), "cpu_seconds"))
        .isEqualTo(column(before, "cpu_seconds"));
    assertThat(read("runs")).hasSize(1);
    assertThat(keys("estimates")).hasSameElementsAs(keys("blocks"));
    assertThat(keys("estimates")).hasSameElementsAs(keys("convergence"));
    assertThat(after.get(2).get("parameters")).isEqualTo(Map.of("load_factor", 3.0));
  }

  @Test
  void pointsThatASweepNoLongerHasStayWithTheirRun() throws IOException {
    ribsim("run", "link", "[1, 2]");
    ribsim("run", "link", "[2, 3]");

    assertThat(column(read("estimates"), "point"))
        .containsExactlyInAnyOrder("load_factor=1", "load_factor=2", "load_factor=3");
    assertThat(column(read("runs"), "points")).containsExactlyInAnyOrder("1", "2");
    assertThat(ribsim("run", "link", "[1, 2]")).contains("2 of 2 points");
    assertThat(read("estimates")).hasSize(3);
  }

  @Test
  void aScenarioOfAnotherNameTakesACopy() throws IOException {
    ribsim("run", "link", "[1]");

    assertThat(ribsim("run", "twin", "[1]")).contains("1 of 1 points");
    assertThat(column(read("blocks"), "scenario")).containsOnly("link", "twin");
  }

  @Test
  void workOfAnotherRevisionIsReplacedAndNeverHandedBack() throws IOException {
    ribsim("run", "link", "[1]");
    Table.Line honest = read("estimates").get(0);
    assertThat(honest.text("revisions")).contains(honest.text("method") + "=");
    Table outdated = new Table(honest.columns());
    Map<String, Object> changes =
        Map.of("revisions", honest.text("method") + "=-1", "estimate", 0.5);
    outdated.addCells(
        honest.columns().stream()
            .map(column -> changes.getOrDefault(column.name(), honest.get(column.name())))
            .toList());
    try (Stream<Path> files = Files.list(directory.resolve("store/estimates"))) {
      Files.write(files.findFirst().orElseThrow(), ParquetFile.encode(outdated));
    }

    assertThat(ribsim("run", "link", "[1]")).contains("start afresh").doesNotContain("resumed");
    assertThat(column(read("estimates"), "estimate")).containsExactly(honest.text("estimate"));
  }

  @Test
  void aSolversRowsAreReplacedPointByPoint() throws IOException {
    ribsim("exact", "link", "[1, 2]");
    ribsim("exact", "link", "[1, 2, 3]");
    ribsim("approx", "link", "[1]", "--method=reduced-load");

    assertThat(column(read("estimates"), "method")).hasSize(4).containsOnlyOnce("reduced-load");
    assertThat(column(read("runs"), "command")).containsExactlyInAnyOrder("exact", "approx");
  }

  @Test
  void theTablesOfACommandJoinOnTheirKeys() throws IOException {
    ribsim("compare", "compared", "[3]", "--method=mc,guided", "--precision=0.1");
    ribsim("compare", "compared", "[3, 4]", "--method=mc,guided", "--precision=0.1");
    assertThat(keys("comparison")).hasSize(4).containsExactlyElementsOf(keys("estimates"));

    ribsim("validate", "validated", "[1, 2]", "--simulate", "--method=reduced-load");
    assertThat(keys("validation")).hasSize(2).isSubsetOf(keys("estimates"));
    assertThat(keys("validation_summary")).hasSameElementsAs(keys("validation"));
  }

  /** Users' stores hold such values, so this one must never change. */
  @Test
  void aPointKeepsItsIdFromReleaseToRelease() {
    assertThat(
            PointIds.simulated(
                Links.study(12, "sweep: {load_factor: [2]}").points().get(0),
                Targets.ALL,
                Settings.DEFAULT))
        .isEqualTo("eca6c7d33c24f81b");
  }

  /** Runs a command on a sweep of one link over the load factors, and returns its messages. */
  private String ribsim(String command, String name, String factors, String... flags)
      throws IOException {
    String text = Links.text(12, "sweep: {load_factor: " + factors + "}");
    Path file = Files.writeString(directory.resolve(name + ".yaml"), text);
    String[] arguments =
        Stream.concat(
                Stream.of(command, file.toString(), "--out=" + directory.resolve("store")),
                Stream.of(flags))
            .toArray(String[]::new);
    StringWriter err = new StringWriter();
    int code = Main.execute(new PrintWriter(new StringWriter()), new PrintWriter(err), arguments);
    assertThat(code).as(err.toString()).isZero();
    return err.toString();
  }

  private List<Table.Line> read(String table) {
    return StoreReader.open(directory.resolve("store").toString()).read(table);
  }

  private static List<String> column(List<Table.Line> lines, String name) {
    return lines.stream().map(line -> line.text(name)).toList();
  }

  private List<List<String>> keys(String table) {
    List<String> names = List.of("run_id", "point", "point_index", "point_id", "parameters");
    return read(table).stream().map(line -> names.stream().map(line::text).toList()).toList();
  }
}
