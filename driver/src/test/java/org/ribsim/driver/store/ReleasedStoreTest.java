package org.ribsim.driver.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ribsim.analysis.report.Subject;
import org.ribsim.driver.cli.Main;
import org.ribsim.driver.optimize.Task;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.report.StoredReport;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.study.Links;
import org.ribsim.driver.study.Settings;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;

/**
 * The store in {@code release-0.1} was written by ribsim 0.1.0, with the commands listed beside it.
 * It has every table of format 1, and must never be written again.
 */
class ReleasedStoreTest {
  private static final List<String> TABLES =
      List.of(
          "blocks",
          "comparison",
          "convergence",
          "estimates",
          "optimum",
          "runs",
          "search_journal",
          "search_path",
          "search_surface",
          "tuning",
          "validation",
          "validation_summary");

  @TempDir Path directory;
  private String store = "";
  private StringWriter err = new StringWriter();

  @BeforeEach
  void copy() throws IOException, URISyntaxException {
    FileUtils.copyDirectory(
        new File(getClass().getResource("/release-0.1").toURI()), directory.toFile());
    store = directory.resolve("store").toString();
  }

  @Test
  void queryReadsEveryTable() {
    Map<String, Integer> rows = new TreeMap<>();
    TABLES.forEach(table -> rows.put(table, StoreReader.open(store).read(table).size()));
    String sql =
        TABLES.stream()
            .map(table -> "SELECT '%s' AS t, count(run_id) AS n FROM %s".formatted(table, table))
            .collect(Collectors.joining(" UNION ALL ", "SELECT t || '=' || n FROM (", ")"));

    assertThat(rows.values()).allMatch(count -> count > 0);
    assertThat(ribsim("query", store, sql, "--format=csv").lines().skip(1))
        .containsExactlyInAnyOrderElementsOf(
            rows.entrySet().stream().map(Object::toString).toList());
  }

  @Test
  void reportShowsEveryScenario() {
    ribsim("report", store);

    assertThat(Path.of(store, "report.html")).isNotEmptyFile();
    assertThat(StoredReport.read(store).subjects())
        .extracting(Subject::name)
        .containsOnly("link", "pair", "queue", "sizing", "tradeoff");
  }

  @Test
  void aMigrationThatIsKilledAgainAndAgainKeepsEveryValue() {
    Map<String, List<Table.Line>> before = new TreeMap<>();
    TABLES.forEach(table -> before.put(table, StoreReader.open(store).read(table)));
    int kills = 0;
    // Every early step, and then ever longer strides through the publishing of some sixty files.
    for (int changes = 0; ; changes += 1 + changes / 3, kills++) {
      FailingFiles.changesLeft.set(changes);
      try {
        Store.open("failing://" + store, FailingFiles.configuration(), List.of()).close();
        break;
      } catch (Refusal killed) {
        assertKept(before);
      }
    }

    assertThat(kills).isGreaterThan(10);
    assertKept(before);
    assertThat(Path.of(store, StoreFormat.VERSION_FILE)).hasContent("2");
    for (String table : TABLES) {
      assertThat(StoreReader.open(store).read(table))
          .allMatch(line -> table.equals("runs") || line.get("parameters") != null);
    }
  }

  private void assertKept(Map<String, List<Table.Line>> before) {
    StoreReader reader = StoreReader.open(store);
    before.forEach(
        (table, old) -> {
          List<Table.Line> lines = reader.read(table);
          assertThat(lines).as(table).hasSameSizeAs(old);
          for (int row = 0; row < old.size(); row++) {
            Object[] cells = old.get(row).cells().toArray();
            assertThat(lines.get(row).cells().subList(0, cells.length).toArray()).isEqualTo(cells);
          }
        });
  }

  @Test
  void aCommitThatTheReleaseDidNotPublishIsCompleted() throws IOException {
    int rows = StoreReader.open(store).read("tuning").size();
    Path file = Path.of(store, "tuning/5022998b7d765769-0000000.parquet");
    Path committed = Files.createDirectory(Path.of(store, "_ribsim/committed"));
    Files.move(file, committed.resolve("tuning.5022998b7d765769-0000000"));

    assertThat(StoreReader.open(store).read("tuning")).hasSize(rows);
    Store.open(store, List.of()).close();
    assertThat(file).exists();
    assertThat(committed).doesNotExist();
  }

  /** Whatever has been revised since is simulated afresh, and that is said as well. */
  @Test
  void theSameCommandsTakeUpWhatTheReleaseStored() {
    String link = directory.resolve("longer/link.yaml").toString();
    String pair = directory.resolve("pair.yaml").toString();
    Model model = Links.study(12, "").points().get(0).model();
    boolean revised = !Revisions.areCurrent("guided=1", model);

    ribsim("run", link, "--method=guided", "--precision=0.05", "--out", store);
    assertThat(err.toString())
        .contains(revised ? "3 of the points start afresh" : "3 of 3 points are already complete");
    // The release had stored the first two points twice.
    assertThat(StoreReader.open(store).read("estimates"))
        .filteredOn(
            row -> row.text("scenario").equals("link") && row.text("method").equals("guided"))
        .extracting(row -> row.text("point"))
        .containsExactly("load_factor=1", "load_factor=2", "load_factor=3");

    ribsim("run", pair, "--method=guided", "--precision=0.01", "--out", store);
    assertThat(err.toString()).contains(revised ? "1 of the points start afresh" : "resumed 1 ");
  }

  @Test
  void aSearchRecallsTheJournalOfTheRelease() {
    Task task = Task.of(ScenarioFiles.read(directory.resolve("sizing.yaml")), List.of(), List.of());
    Table.Line old =
        StoreReader.open(store).read("runs").stream()
            .filter(run -> run.text("run_id").equals("0c1d2ca372d2efbf"))
            .findFirst()
            .orElseThrow();
    Map<String, String> options = new TreeMap<>();
    ((Map<?, ?>) old.get("options")).forEach((k, v) -> options.put(k.toString(), v.toString()));
    boolean revised = !Revisions.revised("auto", task.start().model()).isEmpty();

    try (Store open = Store.open(store, List.of())) {
      StoredRun run = open.begin("optimize", task.study(), Settings.DEFAULT, options);
      assertThat(run.recall("search_journal").isEmpty()).isEqualTo(revised);
    }
  }

  private String ribsim(String... arguments) {
    StringWriter out = new StringWriter();
    err = new StringWriter();
    int code = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    assertThat(code).as(err.toString()).isZero();
    return out.toString();
  }
}
