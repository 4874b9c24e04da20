package org.ribsim.driver.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ribsim.driver.report.Stores.ribsim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ribsim.analysis.report.NetworkMap;
import org.ribsim.analysis.report.Subject;
import org.ribsim.driver.report.Stores.Outcome;
import org.ribsim.driver.store.Store;

class ReportCommandTest {
  @TempDir Path directory;

  private Path store(String yaml) {
    Path store = directory.resolve("my results");
    Stores.put(store, "net", yaml, (point, row) -> Stores.ok(row, 1e-6));
    return store;
  }

  @Test
  void writesBesideTheTablesWithTheLibrarysLicence() throws IOException {
    Path store = store(Stores.link("voice"));
    for (Object location : List.of(store, "file://" + store)) {
      Outcome outcome = ribsim("report", location);
      assertThat(outcome.code()).isZero();
      assertThat(outcome.out().strip()).isEqualTo(store.resolve("report.html").toString());
    }
    assertThat(Files.readString(store.resolve("report.html")))
        .contains("Apache ECharts", "Apache License", "Baidu", "Mike Bostock");
  }

  @Test
  void aRemoteStoresReportGoesToTheWorkingDirectory() {
    assertThat(ReportFile.defaultFor("hdfs:///results")).isEqualTo(Path.of("report.html"));
  }

  @Test
  void refusesWhatHoldsNoResults() {
    assertRefused(ribsim("report", directory.resolve("absent")), "absent holds no ribsim results");
    Store.open(directory.toString(), List.of()).close();
    assertRefused(ribsim("report", directory), "holds no run yet");
  }

  @Test
  void refusesAnOutputThatItCannotWrite() {
    Path store = store(Stores.link("voice"));
    assertRefused(ribsim("report", store, "--output", directory), "is a directory");
    Path lost = directory.resolve("absent/report.html");
    assertRefused(ribsim("report", store, "--output", lost), "there is no directory");
  }

  @Test
  void writesThroughALink() throws IOException {
    Path real = Files.writeString(directory.resolve("real.html"), "old");
    Path link = Files.createSymbolicLink(directory.resolve("link.html"), real);
    assertThat(ribsim("report", store(Stores.link("voice")), "--output", link).code()).isZero();
    assertThat(link).isSymbolicLink();
    assertThat(Files.readString(real)).startsWith("<!DOCTYPE html>");
  }

  @Test
  void keepsAChangedScenarioApart() {
    store(Stores.link("voice"));
    Path store = store(Stores.link("voice", "video"));
    assertThat(StoredReport.read(store.toString()).subjects())
        .extracting(Subject::text)
        .containsExactly(Stores.link("voice"), Stores.link("voice", "video"));
  }

  @Test
  void joinsParallelResourcesIntoOneSpan() {
    Path store =
        store(
            """
            model: loss-network
            resources:
              - {name: out, capacity: 2, ends: [a, b]}
              - {name: back, capacity: 2, ends: [b, a]}
              - {name: pool, capacity: 2}
              - {name: on, capacity: 2, ends: [b, c]}
            calls:
              - {name: loop, arrival_rate: 1, service_rate: 1, route: [out, back]}
              - {name: far, arrival_rate: 1, service_rate: 1, route: [pool, on], alternates: [[out]]}
            nodes: [{name: b, x: 6.9, y: 50.9}]
            """);
    assertThat(StoredReport.read(store.toString()).subjects().get(0).topology())
        .isEqualTo(
            new NetworkMap(
                List.of("a", "b", "c"),
                List.of(
                    new NetworkMap.Span(0, 1, List.of("out", "back")),
                    new NetworkMap.Span(1, 2, List.of("on"))),
                List.of(
                    new NetworkMap.RouteSpans("loop", List.of(0)),
                    new NetworkMap.RouteSpans("far", List.of(1))),
                List.of(List.of(), List.of(6.9, 50.9), List.of())));
  }

  private static void assertRefused(Outcome outcome, String message) {
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(message).doesNotContain("\tat ");
  }
}
