package org.ribsim.driver.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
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
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.output.Json;
import org.ribsim.driver.report.Stores.Outcome;
import org.w3c.dom.Element;

class ReportBrowserTest {
  private static final String NO_BROWSER =
      "Skipping the report's browser test: install Chromium, or name a browser in RIBSIM_BROWSER.";

  @TempDir static Path scratch;
  private static Browser browser;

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
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void theBrowserNoticesErrorsAndRequests() throws IOException {
    String html = "<img src=absent.png><script>console.error('logged'); undefinedName</script>";
    browser.open(Files.writeString(directory.resolve("bad.html"), html));
    assertThat(browser.requests()).singleElement().asString().endsWith("/absent.png");
    assertThat(String.join("\n", browser.complaints())).contains("logged", "undefinedName");
  }

  /** From real commands, so that a renamed column cannot silently empty a chart. */
  @Test
  void drawsEveryChart() throws IOException {
    Path tandem =
        Files.writeString(
            directory.resolve("tandem.yaml"),
            """
            model: loss-network
            service_rate: 1
            tandem: {links: 2, capacity: 8, arrival_rate: [0.5, 0.2]}
            classes: [{name: thin, demand: 1}]
            sweep: {load_factor: [1, 2], resources.*.capacity: [8, 10]}
            """);
    Path burst =
        Files.writeString(
            directory.resolve("burst.yaml"),
            "{model: burst-network, nodes: 1, wavelengths: 3, arrival_rate: 1, service_rate: 9}");
    Path queue =
        Files.writeString(
            directory.resolve("queue.yaml"),
            """
            model: queue-network
            queues: [{name: q, service_rate: 200, capacity: 8}]
            sources: [{name: jobs, arrival_rate: 100, queue: q}]
            optimize:
              factors:
                - {key: queues.q.service_rate, min: 120, max: 400, cost: 10}
                - {key: queues.q.capacity, min: 4, max: 16, cost: 150}
              penalties: [{target: jobs, cost: 100000}]
            """);
    store("run", tandem, "--method", "guided");
    store("validate", tandem);
    store("run", burst, "--method", "sa-issc");
    store("run", burst, "--method", "mc", "--precision", "0.03");
    store("optimize", queue);
    openReport();
    assertThat(texts("reader.drawn()"))
        .contains("sweep", "topology", "estimates", "truth", "deviation", "error", "efficiency");
    assertThat(browser.evaluate("reader.tryEveryChoice()").asInt()).isGreaterThan(10);
    browser.evaluate("reader.choose('#masthead', 'burst')");
    assertThat(texts("reader.drawn()")).contains("convergence", "annealing");
    assertThat(browser.evaluate("reader.tryEveryChoice()").asInt()).isGreaterThan(3);
    browser.evaluate("reader.choose('#masthead', 'queue, optimised')");
    assertThat(texts("reader.drawn()")).contains("search", "surface", "estimates");
    assertThat(browser.evaluate("reader.tryEveryChoice()").asInt()).isGreaterThan(3);
    assertThat(texts("reader.texts('.run pre')"))
        .singleElement()
        .asString()
        .startsWith("ribsim optimize ");
    assertQuiet();
  }

  /** Losing the spur cuts one light call off, while losing a-b overloads the rest. */
  @Test
  void failuresAreRankedByEitherHarm() throws IOException {
    Path ring =
        Files.writeString(
            directory.resolve("ring.yaml"),
            """
            model: loss-network
            service_rate: 1
            resources:
              - {name: spur, ends: [c, d], capacity: 9}
              - {name: b-c, ends: [b, c], capacity: 2}
              - {name: a-b, ends: [a, b], capacity: 30}
              - {name: a-c, ends: [a, c], capacity: 30}
            calls:
              - {name: heavy, from: a, to: b, arrival_rate: 9}
              - {name: light, from: c, to: d, arrival_rate: 1}
            sweep: {failed: each}
            """);
    store("exact", ring);
    openReport();
    assertThat(texts("reader.drawn()")).contains("failures");
    String caption = "reader.texts('#chart-failures figcaption span')";
    // Erlang's formula for 9 Erlang on 2 units gives 81/101, on nine tenths of the traffic.
    assertThat(texts(caption).get(0))
        .contains("failure of a-b does most harm", "7.218e-1", "cut off by 1 failure");
    browser.evaluate("reader.choose('#chart-failures', 'worst blocking')");
    assertThat(texts(caption).get(0)).contains("failure of spur does most harm");
    assertThat(browser.evaluate("reader.tips('failures')").asText()).contains("1 demand cut off");
    assertQuiet();
  }

  @ParameterizedTest
  @CsvSource({"0.3, 1e-12, 2.7e-164", "4e-7, 9e-8, 2e-8", "1.04e-200, 1.02e-200, 0.99e-200"})
  void marksStandWhereTheAxisSays(double a, double b, double c) throws IOException {
    Map<String, Double> values = Map.of("a", a, "b", b, "c", c);
    Stores.put(
        store(),
        "net",
        Stores.link("c", "a", "b"),
        (point, row) -> Stores.ok(row, values.get(row.target())));
    openReport();
    assertThat(texts("reader.drawn()")).containsExactly("estimates");
    List<String> powers = texts("reader.readOff()");
    assertThat(powers).hasSize(3);
    double twoPixels = Math.max(0.05, Math.log10(a / c)) / 130;
    for (int i = 0; i < 3; i++) {
      assertThat(Double.parseDouble(powers.get(i)))
          .isCloseTo(Math.log10(List.of(a, b, c).get(i)), within(twoPixels));
    }
    assertQuiet();
  }

  @Test
  void rowsThatAreNotOkStandOutWithTheirAdvice() throws IOException {
    Stores.put(
        store(),
        "net",
        Stores.link("fine", "unseen", "doubtful"),
        (point, row) ->
            switch (row.target()) {
              case "unseen" -> new Finding(row, "mc", null, null, 0L, Status.NO_HITS, "try guided");
              case "doubtful" -> new Finding(row, "mc", 0.5, null, 9L, Status.UNRELIABLE, "run on");
              default -> Stores.ok(row, 1e-3);
            });
    openReport();
    assertThat(texts("reader.texts('.attention li')"))
        .containsExactly("unseen blocking by mc: try guided", "doubtful blocking by mc: run on");
    assertThat(texts("reader.texts('.tiles b')")).startsWith("1 of 3", "0.001");
    assertThat(texts("reader.texts('tr.advice.alarm')")).containsExactly("try guided", "run on");
    browser.evaluate("reader.click('.attention', 'List them')");
    assertThat(texts("reader.texts('tbody .badge')")).containsExactly("no-hits");
    assertQuiet();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {"<img src=x id=leak>", "</script><i id=leak>", "__proto__", "{a|b}{c}'\"&lt;$1 ü"})
  void namesStayText(String name) throws Exception {
    String yaml =
        """
        model: loss-network
        description: NAME
        resources: [{name: NAME, capacity: 8, ends: [NAME, b]}]
        calls: [{name: NAME, arrival_rate: 1, service_rate: 1, route: [NAME]}]
        sweep: {load_factor: [1, 2, 3, 4]}
        """
            .replace("NAME", Json.of(name));
    Stores.put(
        store(),
        name,
        yaml,
        (point, row) -> new Finding(row, name, 1e-4, 0.3, 9L, Status.IMPRECISE, name));
    openReport();
    for (String place : List.of("h1", "td", ".attention", "#chart-topology svg")) {
      assertThat(texts("reader.texts('" + place + "')")).as(place).anyMatch(t -> t.contains(name));
    }
    assertThat(texts("reader.texts('#repeat details pre')")).containsExactly(yaml);
    List<String> charts = texts("reader.drawn()");
    assertThat(charts).containsExactly("sweep", "topology", "estimates", "error", "efficiency");
    for (String chart : charts) {
      assertThat(browser.evaluate("reader.tips('" + chart + "')").asText()).contains(name);
    }
    assertThat(texts("reader.texts('#leak, img')")).isEmpty();
    Element svg = saved("estimates");
    assertThat(svg.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(svg.getTextContent()).contains(name, "Probability");
    assertQuiet();
  }

  @Test
  void aTableOfTenThousandPointsSortsAndFilters() throws IOException {
    Stores.put(
        store(),
        "net",
        Stores.link("voice", "video") + "sweep: {resources.link.capacity: {from: 1, to: 10000}}\n",
        (point, row) -> {
          double capacity = Double.parseDouble(point.values().get("resources.link.capacity"));
          return Stores.ok(row, Math.exp(-capacity / (row.target().equals("voice") ? 50 : 100)));
        });
    openReport();
    assertThat(texts("reader.drawn()")).contains("sweep", "error");
    assertThat(texts("reader.texts('.pager span')")).containsExactly("1 to 25 of 20,000 rows");
    assertThat(browser.evaluate("reader.all('*').length").asInt()).isLessThan(15_000);
    browser.evaluate("reader.click('thead', 'estimate')");
    assertThat(firstRow()).startsWith("10000", "voice", "blocking", "guided", "1.384e-87");
    // exp(-c/100) > 1e-6 up to c = 1381.
    browser.evaluate("reader.type('#table-estimates', 'VID estimate > 1e-6')");
    assertThat(texts("reader.texts('.pager span')")).containsExactly("1 to 25 of 1,381 rows");
    assertThat(firstRow()).startsWith("1381", "video");
    browser.evaluate("reader.click('thead', 'estimate'); reader.click('.pager', 'Next')");
    assertThat(firstRow()).startsWith("26", "video");
    assertQuiet();
  }

  private Path store() {
    return directory.resolve("results");
  }

  private void store(Object... command) {
    Outcome outcome =
        ribsim(Stream.concat(Stream.of(command), Stream.of("--out", store())).toArray());
    assertThat(outcome.code()).as(outcome.err()).isZero();
  }

  private void openReport() throws IOException {
    Outcome outcome = ribsim("report", store());
    assertThat(outcome.code()).as(outcome.err()).isZero();
    browser.open(Path.of(outcome.out().strip()));
    try (InputStream script = getClass().getResourceAsStream("reader.js")) {
      browser.evaluate(new String(script.readAllBytes(), UTF_8));
    }
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.evaluate("reader.state()").asText())
        .as("%s", browser.complaints())
        .isEqualTo("ready");
  }

  /** Presses a chart's button, and parses the file that the browser saves. */
  private Element saved(String chart) throws Exception {
    Path downloads = Files.createDirectory(directory.resolve("downloads"));
    browser.call(
        "Page.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", "" + downloads));
    browser.evaluate("reader.click('#chart-" + chart + "', 'Save SVG')");
    for (int waited = 0; waited < 1200; waited++) {
      try (var files = Files.newDirectoryStream(downloads, "*-" + chart + ".svg")) {
        for (Path file : files) {
          if (Files.size(file) > 0) {
            var parser = DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder();
            return parser.parse(file.toFile()).getDocumentElement();
          }
        }
      }
      Thread.sleep(50);
    }
    throw new AssertionError("the chart was not saved");
  }

  private static List<String> firstRow() {
    return texts("reader.texts('tbody tr:first-child td')");
  }

  private static List<String> texts(String script) {
    List<String> texts = new ArrayList<>();
    browser.evaluate(script).forEach(item -> texts.add(item.asText()));
    return texts;
  }

  private static void assertQuiet() {
    assertThat(browser.requests()).as("requests").isEmpty();
    assertThat(browser.complaints()).as("console").isEmpty();
  }
}
