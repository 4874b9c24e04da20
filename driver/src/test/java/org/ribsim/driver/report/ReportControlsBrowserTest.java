package org.ribsim.driver.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.text.PDFTextStripperByArea;
import org.junit.jupiter.api.Test;
import org.ribsim.driver.output.Json;

/** The report on paper and on a phone, and its filters, keyboard and address. */
class ReportControlsBrowserTest extends ReportInBrowser {
  private static final String[] CALLS =
      IntStream.rangeClosed(1, 12)
          .mapToObj(i -> "Palo-Alto-to-Princeton-" + i)
          .toArray(String[]::new);

  /** 48 rows with long names, over twelve decades. */
  private void openWideReport() throws IOException {
    String sweep = "sweep: {load_factor: [0.55, 1, 1.2, 1.45], resources.link.capacity: [8]}\n";
    for (String name : List.of("first", "second")) {
      Stores.put(
          store(),
          name,
          Stores.link(CALLS) + sweep,
          (point, row) -> {
            int call = List.of(CALLS).indexOf(row.target());
            double load = Double.parseDouble(point.values().get("load_factor"));
            return Stores.ok(row, 9.422e-13 * load * Math.pow(10, call));
          });
    }
    openReport();
  }

  @Test
  void nothingIsCutOffInANarrowWindowOrASavedFigure() throws Exception {
    openWideReport();
    assertFitsNarrowWindows();
    setWidth(640);
    assertThat(texts("reader.misfits()")).isEmpty();
    List<String> entries = texts("reader.texts('#chart-sweep .legend button')");
    assertThat(entries).hasSize(9);
    browser.open(saved("sweep"));
    loadReader();
    assertThat(texts("reader.texts('text')")).containsAll(entries);
    assertThat(texts("reader.misprints(document.documentElement)")).isEmpty();
  }

  @Test
  void crowdedNamesAreThinnedUntilTheReaderZoomsIn() throws IOException {
    Stores.put(
        store(),
        "line",
        """
        model: loss-network
        service_rate: 1
        tandem: {links: 20, capacity: 8, arrival_rate: 1}
        classes: [{name: thin, demand: 1}]
        """,
        (point, row) -> Stores.ok(row, 1e-3));
    openReport();
    assertFitsNarrowWindows();
    String names = "reader.texts('#chart-estimates text').filter((text) => text.endsWith('thin'))";
    assertThat(texts(names)).contains("r1-thin").doesNotContain("r2-thin");
    browser.evaluate(
        """
        echarts.getInstanceByDom(document.querySelector('#chart-estimates .plot'))
          .dispatchAction({type: 'dataZoom', start: 0, end: 20})
        """);
    assertThat(texts("reader.misfits()")).isEmpty();
    assertThat(texts(names)).contains("r1-thin", "r2-thin", "r3-thin");
    assertQuiet();
  }

  @Test
  void nothingIsCutOffOnPaper() throws IOException {
    openWideReport();
    List<String> shown = texts("reader.texts('th, td, .legend button, #chart-sweep text')");
    String pdf =
        browser
            .call("Page.printToPDF", Map.of("paperWidth", 8.27, "paperHeight", 11.69))
            .get("data")
            .asText();
    StringBuilder printed = new StringBuilder();
    try (PDDocument document = Loader.loadPDF(Base64.getDecoder().decode(pdf))) {
      for (PDPage page : document.getPages()) {
        PDFTextStripperByArea reader = new PDFTextStripperByArea();
        // Within the margins of 12 mm, less a letter's width.
        reader.addRegion("page", new Rectangle2D.Double(30, 0, 529, 842));
        reader.extractRegions(page);
        printed.append(reader.getTextForRegion("page"));
      }
    }
    assertThat(shown).contains("5.182e-8", "status", "1.4");
    assertThat(printed.toString())
        .contains(shown.stream().filter(text -> text.length() < 12).toList())
        .contains("simulated: guided")
        .doesNotContainPattern("\\de-\\s");
    assertThat(texts("reader.misfits()")).as("back on the screen").isEmpty();
  }

  @Test
  void filtersCompareSweptKeysAndMatchPatterns() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("net.yaml"),
            Stores.link("voice", "voice-hd", "'a b'") + "sweep: {load_factor: [0.8, 1, 1.2]}\n");
    store("exact", file);
    store("validate", file, "--method", "reduced-load");
    openReport();
    Map<String, Integer> counts =
        Map.of(
            "load_factor>0.8", 6,
            "load_factor = 1", 3,
            "load_factor!=1 v*", 4,
            "voice", 3,
            "VOI", 6,
            "target=voice-??", 3,
            "target=\"a b\" 1.2", 1);
    Map<String, String> complaints =
        Map.of(
            "load>1", "\"load\" is no column",
            "load_factor>high", "holds numbers",
            "target>3", "holds text",
            "estimate<", "needs a value",
            "\"a b", "quote is not closed");
    for (String table : List.of("#table-estimates", "#table-validation")) {
      counts.forEach(
          (query, count) ->
              assertThat(filtered(table, query)).as(query).startsWith("1 to " + count + " of"));
      assertThat(filtered(table, "video")).isEqualTo("No row matches");
      complaints.forEach(
          (query, complaint) ->
              assertThat(filtered(table, query)).contains(complaint).endsWith("of 9 rows"));
    }
    browser.evaluate("reader.type('.selection', 'load_factor>1')");
    assertThat(texts("reader.texts('#nothing:not([hidden])')").get(0))
        .contains("No target has that name");
    assertQuiet();
  }

  @Test
  void convergenceFollowsTheTargets() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("net.yaml"),
            """
            model: loss-network
            service_rate: 1
            resources: [{name: a, capacity: 3}, {name: b, capacity: 7}]
            calls:
              - {name: common, arrival_rate: 1, route: [a]}
              - {name: seldom, arrival_rate: 1, route: [b]}
            """);
    store("run", file, "--method", "mc", "--precision", "0.03");
    openReport();
    assertThat(browser.evaluate("reader.tips('convergence')").asText()).contains("seldom");
    browser.evaluate("reader.type('.selection', 'common')");
    assertThat(browser.evaluate("reader.tips('convergence')").asText())
        .contains("common")
        .doesNotContain("seldom");
    assertQuiet();
  }

  @Test
  void theKeyboardKeepsItsPlaceAndReachesTheLegend() throws IOException {
    openWideReport();
    browser.evaluate("reader.focus('.pager button', 'Next')");
    press("Enter", 13);
    assertThat(texts("reader.texts('.place')")).containsExactly("26 to 48 of 48 rows");
    assertThat(focused()).isEqualTo("Next");
    browser.evaluate("reader.focus('#chart-estimates select')");
    press("ArrowDown", 40);
    assertThat(texts("reader.texts('#chart-estimates :checked')"))
        .containsExactly("as in the scenario");
    assertThat(focused()).isEqualTo("Order");
    press("Tab", 9);
    press("Enter", 13);
    assertThat(focused()).isEqualTo("simulated: guided");
    assertThat(texts("reader.drawn()")).contains("sweep").doesNotContain("estimates");
    press("Enter", 13);
    assertThat(texts("reader.drawn()")).contains("estimates");
    assertQuiet();
  }

  @Test
  void aReloadKeepsEveryChoice() throws IOException {
    openWideReport();
    String page = "reader.texts('h1, h2, :checked, td, .place, [aria-pressed=false], svg text')";
    browser.evaluate(
        """
        reader.choose('#masthead', 'second');
        reader.choose('.selection', '1.2');
        reader.choose('#chart-estimates', 'as in the scenario');
        reader.click('#chart-sweep .legend', 'Palo-Alto-to-Princeton-12');
        reader.type('.selection', '*-1?')
          .then(() => reader.type('#table-estimates', 'load_factor>=1 rel_error<2%'))
          .then(() => ['estimate', 'estimate', 'Next'].forEach((text) => reader.click('.listing', text)))
        """);
    List<String> before = texts(page);
    assertThat(before)
        .contains("second", "26 to 36 of 36 rows")
        .doesNotContain("Palo-Alto-to-Princeton-9");
    browser.reload();
    awaitPage();
    assertThat(texts(page)).isEqualTo(before);
    browser.evaluate(
        "location.hash = 'scenario=gone&estimates.page=99&estimates.sort=x&at.load_factor=7'");
    assertThat(texts("reader.pause(300).then(() => reader.texts('h1, .place'))"))
        .containsExactly("first", "26 to 48 of 48 rows");
    assertQuiet();
  }

  /** The complaint, if there is one, and the count of rows. */
  private static String filtered(String table, String query) {
    browser.evaluate("reader.type('%s', %s)".formatted(table, Json.of(query)));
    return String.join("", texts("reader.texts('%s :is(.complaint, .place)')".formatted(table)));
  }

  private static String focused() {
    return browser.evaluate("reader.focused()").asText();
  }

  private static void press(String key, int code) {
    for (String type : List.of("keyDown", "keyUp")) {
      String text = key.equals("Enter") ? "\r" : "";
      browser.call(
          "Input.dispatchKeyEvent",
          Map.of("type", type, "key", key, "windowsVirtualKeyCode", code, "text", text));
    }
  }
}
