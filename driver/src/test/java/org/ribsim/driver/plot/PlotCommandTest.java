package org.ribsim.driver.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ribsim.driver.report.Stores.ribsim;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.cli.Main;
import org.ribsim.driver.report.Stores;
import org.ribsim.driver.report.Stores.Outcome;
import org.w3c.dom.Element;

class PlotCommandTest {
  private static final String SWEEP =
      "sweep: {policy: [first-fit, least-loaded], load_factor: [1, 2, 4]}\n";

  @TempDir static Path store;
  @TempDir Path directory;
  private final List<String> notes = new ArrayList<>();

  @BeforeAll
  static void fill() {
    Stores.put(
        store,
        "net",
        Stores.link("voice", "video") + SWEEP,
        (point, row) -> {
          double load = Double.parseDouble(point.values().get("load_factor"));
          return row.target().equals("voice")
              ? Stores.ok(row, 1e-9 * load)
              : switch ((int) load) {
                case 1 -> new Finding(row, "mc", null, null, 0L, Status.NO_HITS, "");
                case 2 -> new Finding(row, "mc", 1e-4, null, 9L, Status.UNRELIABLE, "");
                default -> new Finding(row, "mc", 1e-3, 0.3, 9L, Status.IMPRECISE, "");
              };
        });
    Stores.put(store, "other", Stores.link("data"), (point, row) -> Stores.ok(row, 0));
  }

  @Test
  void byDefaultTheLoadIsAlongTheAxisAndAllElseMakesCurves() {
    Graph graph = graph(store, choice(null, List.of(), List.of()));
    assertThat(graph.x()).isEqualTo("load_factor");
    assertThat(graph.yLabel()).isEqualTo("Blocking probability");
    assertThat(new CurveChart(graph, new Placement(graph)).entries)
        .containsExactly(
            "first-fit, voice",
            "first-fit, video",
            "least-loaded, voice",
            "least-loaded, video",
            "imprecise",
            "unreliable",
            "no value: no-hits");
  }

  @Test
  void whatAChosenSeriesLeavesOverGetsOneValueAndANote() {
    Graph graph =
        graph(store, choice("policy", List.of("load_factor"), List.of("load_factor=2.0,4")));
    assertThat(graph.places()).containsExactly("first-fit", "least-loaded");
    assertThat(graph.curves())
        .extracting(Graph.Curve::name)
        .containsExactly("load_factor = 2", "load_factor = 4");
    assertThat(graph.yLabel()).isEqualTo("Blocking probability of video");
    assertThat(notes).containsExactly("Showing target video; --target can choose voice.");
  }

  @Test
  void overridesAreKeysAndAnEditedFileStartsAfresh() throws IOException {
    Path file = directory.resolve("net.yaml");
    Path results = directory.resolve("results");
    Files.writeString(file, Stores.link("old"));
    ribsim("exact", file, "--sweep", "load_factor=1,2", "--out", results);
    Files.writeString(file, Stores.link("new"));
    ribsim("exact", file, "--out", results);
    for (String size : List.of("resources.link.capacity=1", "resources.link.capacity=2")) {
      ribsim("exact", file, "--sweep", "load_factor=1,3", "--set", size, "--out", results);
    }
    Graph graph = graph(results, choice(null, List.of(), List.of()));
    assertThat(graph.curves())
        .extracting(Graph.Curve::name)
        .containsExactly("resources.link.capacity = 1", "resources.link.capacity = 2");
    // Erlang's formula for 3 Erlang on 2 units.
    assertThat(graph.curves().get(1).rows().get(1).estimate()).isCloseTo(9.0 / 17, within(1e-12));
    assertThat(String.join("\n", notes)).contains("earlier text", "neither sweep nor set");
  }

  /** Read off the picture, between the grid lines of 1e-3 and 1e-9. */
  @ParameterizedTest
  @CsvSource({"png", "pdf"})
  void aMarkAndItsIntervalStandWhereTheGridSays(String ending) throws IOException {
    Path results = directory.resolve("results");
    Stores.put(
        results,
        "net",
        Stores.link("a", "b", "c"),
        (point, row) ->
            switch (row.target()) {
              case "a" -> Stores.ok(row, 1e-3);
              case "b" -> new Finding(row, "mc", 1e-5, 0.4, 9L, Status.OK, "");
              default -> Stores.ok(row, 1e-9);
            });
    Observation middle = graph(results, choice(null, List.of(), List.of())).rows().get(1);
    Path file = directory.resolve("figure." + ending);
    assertThat(ribsim("plot", results, "--output", file).out().strip()).isEqualTo("" + file);
    BufferedImage image = picture(file);
    assertThat(image.getWidth()).isEqualTo(1417);
    int[] grid =
        IntStream.range(0, image.getHeight())
            .filter(y -> count(image, y, rgb -> isGrey(new Color(rgb))) > 900)
            .filter(y -> IntStream.range(y - 3, y + 4).noneMatch(near -> isFrame(image, near)))
            .toArray();
    BufferedImage centre = image.getSubimage(600, 0, 350, image.getHeight());
    int[] marked =
        IntStream.range(0, image.getHeight())
            .filter(y -> count(centre, y, rgb -> isBlue(new Color(rgb))) > 0)
            .toArray();
    double decade = (grid[grid.length - 1] - grid[0]) / 6.0;
    assertThat(-3 - (marked[0] - grid[0]) / decade)
        .isCloseTo(Math.log10(middle.high()), within(0.03));
    assertThat(-3 - (marked[marked.length - 1] - grid[0]) / decade)
        .isCloseTo(Math.log10(middle.low()), within(0.03));
  }

  @Test
  void anSvgHasItsSizeOnPaperAndAnyTextIsOnlyDrawn() throws Exception {
    Path file = directory.resolve("figure.SVG");
    Outcome outcome =
        plot(file, "--scenario net --size 254x127 --title </svg>$x$\u0001 --x-label=");
    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(outcome.err()).contains("6 of the 12 rows are not ok");
    var parser = DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder();
    assertThat(Files.readString(file)).doesNotContain("DOCTYPE", "<text");
    Element svg = parser.parse(file.toFile()).getDocumentElement();
    assertThat(svg.getAttribute("width")).isEqualTo("720.00pt");
    assertThat(svg.getElementsByTagName("path").getLength()).isGreaterThan(30);
  }

  @Test
  void needsNeitherADisplayNorAFont() throws Exception {
    Path none = Files.writeString(directory.resolve("fonts.conf"), "<fontconfig/>");
    Path bare = directory.resolve("bare.png");
    Path log = directory.resolve("log");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Duser.home=" + directory,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "plot",
            store.toString(),
            "--scenario=net",
            "--output=" + bare);
    java.environment().put("FONTCONFIG_FILE", none.toString());
    java.environment().remove("DISPLAY");
    Process process = java.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      process.destroyForcibly();
    }
    Path usual = directory.resolve("usual.png");
    plot(usual, "--scenario net");
    assertThat(bare).hasSameBinaryContentAs(usual);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.jpg  | --scenario net                   | must end in .svg, .pdf or .png
          no/a.svg | --scenario net                 | there is no directory
          a.svg  | --size 120x80                    | choose with --scenario from net, other
          a.svg  | --scenario other                 | no chosen row has an estimate above 0
          a.svg  | --scenario net --target data     | choose from voice, video
          a.svg  | --scenario net --x lod           | no key 'lod'; choose from scenario,
          a.svg  | --scenario net --at policy       | write KEY=VALUE
          a.svg  | --scenario net --at load_factor=3 | choose from 1, 2, 4
          a.svg  | --scenario net --x policy --series policy | is along the axis
          a.svg  | --size 5x3                       | millimetres, from 50 to 500
          a.svg  | --size wide                      | write WIDTHxHEIGHT
          """)
  void refusesWithARemedy(String name, String flags, String message) {
    Outcome outcome = plot(directory.resolve(name), flags);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(message).doesNotContain("\tat ");
    assertThat(directory).isEmptyDirectory();
  }

  private static Outcome plot(Path file, String flags) {
    Stream<Object> command = Stream.of("plot", store, "--output", file);
    return ribsim(Stream.concat(command, Stream.of(flags.split(" "))).toArray());
  }

  private static PlotChoice choice(String x, List<String> series, List<String> at) {
    return new PlotChoice(List.of("net"), List.of(), List.of(), List.of(), at, x, series);
  }

  private Graph graph(Path results, PlotChoice choice) {
    return GraphSelection.of(StoredObservations.read(results.toString()), choice, notes::add);
  }

  private static BufferedImage picture(Path file) throws IOException {
    if (file.toString().endsWith(".png")) {
      return ImageIO.read(file.toFile());
    }
    try (PDDocument document = Loader.loadPDF(file.toFile())) {
      return new PDFRenderer(document).renderImageWithDPI(0, 300);
    }
  }

  private static long count(BufferedImage image, int y, IntPredicate colour) {
    return IntStream.range(0, image.getWidth()).map(x -> image.getRGB(x, y)).filter(colour).count();
  }

  private static boolean isGrey(Color colour) {
    return colour.getRed() == colour.getBlue() && colour.getRed() > 215 && colour.getRed() < 242;
  }

  private static boolean isFrame(BufferedImage image, int y) {
    return new Color(image.getRGB(500, y)).getBlue() < 100;
  }

  private static boolean isBlue(Color colour) {
    return colour.getBlue() - colour.getRed() > 70;
  }
}
