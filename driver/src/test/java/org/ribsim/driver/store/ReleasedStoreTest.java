package org.ribsim.driver.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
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
import org.ribsim.driver.report.StoredReport;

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

  private static String ribsim(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    assertThat(code).as(err.toString()).isZero();
    return out.toString();
  }
}
