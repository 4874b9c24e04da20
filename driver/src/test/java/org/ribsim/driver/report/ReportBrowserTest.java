package org.ribsim.driver.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.output.Json;
import org.w3c.dom.Element;

/** What the charts and the summary say. */
class ReportBrowserTest extends ReportInBrowser {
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
    assertFitsNarrowWindows();
    browser.evaluate("reader.choose('#masthead', 'burst')");
    assertThat(texts("reader.drawn()")).contains("convergence", "annealing");
    assertThat(browser.evaluate("reader.tryEveryChoice()").asInt()).isGreaterThan(3);
    assertFitsNarrowWindows();
    browser.evaluate("reader.choose('#masthead', 'queue, optimised')");
    assertThat(texts("reader.drawn()")).contains("search", "surface", "estimates");
    assertThat(browser.evaluate("reader.tryEveryChoice()").asInt()).isGreaterThan(3);
    assertFitsNarrowWindows();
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
    assertThat(browser.evaluate("reader.tips('failures')").asText())
        .contains("1 demand cut off", "c – d");
    assertThat(texts("reader.texts('#table-failures td:first-child')"))
        .hasSize(5)
        .startsWith("a-b", "spur");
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
    Element svg =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(saved("estimates").toFile())
            .getDocumentElement();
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
    assertThat(texts("reader.texts('.place')")).containsExactly("1 to 25 of 20,000 rows");
    assertThat(browser.evaluate("reader.all('*').length").asInt()).isLessThan(15_000);
    browser.evaluate("reader.click('thead', 'estimate')");
    assertThat(firstRow()).startsWith("10000", "voice", "blocking", "guided", "1.384e-87");
    // exp(-c/100) > 1e-6 up to c = 1381.
    browser.evaluate("reader.type('#table-estimates', 'VID estimate > 1e-6')");
    assertThat(texts("reader.texts('.place')")).containsExactly("1 to 25 of 1,381 rows");
    assertThat(firstRow()).startsWith("1381", "video");
    browser.evaluate("reader.click('thead', 'estimate'); reader.click('.pager', 'Next')");
    assertThat(firstRow()).startsWith("26", "video");
    assertQuiet();
  }

  /** The stored simulation is exact, but for 3 standard errors at the first load. */
  @Test
  void aSweepShowsSimulationBesideEverySolver() throws IOException {
    String yaml =
        """
        model: loss-network
        service_rate: 1
        tandem: {links: 1, capacity: 2, arrival_rate: [1]}
        classes: [{name: thin, demand: 1}]
        sweep: {load_factor: [1, 2, 3, 4]}
        """;
    Stores.put(
        store(),
        "link",
        yaml,
        (point, row) -> {
          double load = Double.parseDouble(point.values().get("load_factor"));
          double erlang = load * load / 2 / (1 + load + load * load / 2);
          return Stores.ok(row, load == 1 ? erlang / 0.97 : erlang);
        });
    Path file = Files.writeString(directory.resolve("link.yaml"), yaml);
    store("exact", file);
    store("approx", file, "--method", "reduced-load,two-link-courtois");
    openReport();
    assertThat(texts("reader.texts('#chart-sweep .legend button')"))
        .hasSize(4)
        .contains("simulated: guided", "approximate: reduced-load")
        .anyMatch(entry -> entry.startsWith("exact: "));
    assertThat(browser.evaluate("reader.covered('sweep')").asInt()).isZero();
    JsonNode spot = browser.evaluate("reader.spot('sweep', 0)");
    browser.call(
        "Input.dispatchMouseEvent",
        Map.of("type", "mouseMoved", "x", spot.get("x"), "y", spot.get("y")));
    assertThat(texts("reader.pause(300).then(() => reader.texts('#chart-sweep .tip'))").get(0))
        .contains("2.062e-1 simulated by guided; 95% interval", "2.000e-1 exact by")
        .contains("approximate by reduced-load", "approximate by two-link-courtois");
    assertThat(texts("reader.texts('.tiles .card')"))
        .anyMatch(tile -> tile.contains("exact value3 of 4") && tile.contains("+3.09%, or 3 st"));
    assertQuiet();
  }

  @Test
  void theMapKeepsTheShapeOfTheCoordinates() throws IOException {
    Stores.put(
        store(),
        "net",
        """
        model: optical-network
        slots: 4
        load: 1
        rows: [network, demands]
        nodes: [{name: o, x: 0, y: 0}, {name: e, x: 400, y: 0}, {name: n, x: 0, y: 300}]
        links: [{ends: [o, e]}, {ends: [o, n]}, {ends: [e, n]}]
        """,
        (point, row) -> Stores.ok(row, 1e-3));
    openReport();
    assertThat(texts("reader.drawn()")).contains("topology");
    JsonNode places =
        browser.evaluate(
            """
            Object.fromEntries(reader.all('#chart-topology text').map(
                (label) => [label.textContent, label.getBoundingClientRect().toJSON()]))
            """);
    double east = places.at("/e/x").asDouble() - places.at("/o/x").asDouble();
    double north = places.at("/o/y").asDouble() - places.at("/n/y").asDouble();
    assertThat(north).isGreaterThan(100);
    assertThat(east / north).isCloseTo(4 / 3.0, within(0.02));
    assertThat(places.at("/e/y").asDouble()).isCloseTo(places.at("/o/y").asDouble(), within(1.0));
    assertQuiet();
  }

  @Test
  void headroomAndEachSweepGetAPageOfTheirOwn() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("fibre.yaml"),
            "{model: optical-network, links: [{ends: [a, b]}], fibres: shared, slots: 2, load: 0.1}");
    store("exact", file);
    store("exact", file, "--sweep", "policy=first-fit,last-fit", "--sweep", "load=1,2");
    store("headroom", file, "--blocking", "0.2", "--precision", "0.02", "--sweep", "slots=2,3");
    openReport();
    assertThat(texts("reader.texts('#masthead option')"))
        .containsExactly("fibre", "fibre, by load and policy", "fibre, headroom at 0.2");
    assertThat(texts("reader.drawn()")).containsExactly("sweep");
    assertThat(texts("reader.texts('h2')")).contains("Load factor against slots");
    assertThat(texts("reader.texts('main')").get(0)).doesNotContainIgnoringCase("probability");
    // Erlang's formula gives 0.2 for 1 Erlang on 2 slots.
    assertThat(Double.parseDouble(firstRow().get(4))).isCloseTo(10, within(1.0));
    browser.evaluate("reader.choose('#masthead', 'fibre, by load and policy')");
    assertThat(texts("reader.texts('h2')")).contains("Blocking of all against load");
    assertThat(texts("reader.texts('#chart-sweep .legend button')"))
        .startsWith("policy=first-fit", "policy=last-fit");
    assertFitsNarrowWindows();
    assertQuiet();
  }
}
