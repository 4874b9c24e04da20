package org.ribsim.driver.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.ribsim.driver.report.Stores.ribsim;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.ribsim.driver.report.Stores.Outcome;

/** What the tests that open a report in Chromium share. */
abstract class ReportInBrowser {
  private static final String NO_BROWSER =
      "Skipping the report's browser test: install Chromium, or name a browser in RIBSIM_BROWSER.";

  private static final int WIDE = 1360;

  @TempDir static Path scratch;
  static Browser browser;

  @TempDir Path directory;

  @BeforeAll
  static void start() throws IOException, InterruptedException {
    Optional<Path> executable = Browser.find();
    if (executable.isPresent()) {
      browser = new Browser(executable.get(), scratch);
    } else {
      System.err.println(NO_BROWSER);
    }
  }

  @BeforeEach
  void requireBrowser() {
    assumeTrue(browser != null, NO_BROWSER);
    setWidth(WIDE);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  Path store() {
    return directory.resolve("results");
  }

  void store(Object... command) {
    Outcome outcome =
        ribsim(Stream.concat(Stream.of(command), Stream.of("--out", store())).toArray());
    assertThat(outcome.code()).as(outcome.err()).isZero();
  }

  void openReport() throws IOException {
    Outcome outcome = ribsim("report", store());
    assertThat(outcome.code()).as(outcome.err()).isZero();
    browser.open(Path.of(outcome.out().strip()));
    awaitPage();
  }

  void loadReader() throws IOException {
    try (InputStream script = getClass().getResourceAsStream("reader.js")) {
      browser.evaluate(new String(script.readAllBytes(), UTF_8));
    }
  }

  void awaitPage() throws IOException {
    loadReader();
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.evaluate("reader.state()").asText())
        .as("%s", browser.complaints())
        .isEqualTo("ready");
  }

  /** Presses a chart's button, and waits for the file that the browser saves. */
  Path saved(String chart) throws IOException, InterruptedException {
    Path downloads = Files.createDirectory(directory.resolve("downloads"));
    browser.call(
        "Page.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", "" + downloads));
    browser.evaluate("reader.click('#chart-" + chart + "', 'Save SVG')");
    for (int waited = 0; waited < 1200; waited++) {
      try (var files = Files.newDirectoryStream(downloads, "*-" + chart + ".svg")) {
        for (Path file : files) {
          if (Files.size(file) > 0) {
            return file;
          }
        }
      }
      Thread.sleep(50);
    }
    throw new AssertionError("the chart was not saved");
  }

  static void setWidth(int pixels) {
    browser.call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", pixels, "height", 900, "deviceScaleFactor", 1, "mobile", false));
  }

  /** On a phone and on a tablet; it leaves the window wide again. */
  static void assertFitsNarrowWindows() {
    for (int width : List.of(400, 800, WIDE)) {
      setWidth(width);
      assertThat(texts("reader.misfits()")).as("at %d px", width).isEmpty();
    }
  }

  static List<String> firstRow() {
    return texts("reader.texts('tbody tr:first-child td')");
  }

  static List<String> texts(String script) {
    List<String> texts = new ArrayList<>();
    browser.evaluate(script).forEach(item -> texts.add(item.asText()));
    return texts;
  }

  static void assertQuiet() {
    assertThat(browser.requests()).as("requests").isEmpty();
    assertThat(browser.complaints()).as("console").isEmpty();
  }
}
