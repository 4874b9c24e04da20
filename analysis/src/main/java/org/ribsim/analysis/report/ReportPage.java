package org.ribsim.analysis.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts a report, the scripts and the chart library into one HTML text. Its content security policy
 * lets the browser run those two scripts and load nothing.
 */
public final class ReportPage {
  /** The build unpacks these files of the webjars into the jar; see this module's pom. */
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";

  private static final List<String> LICENCES =
      List.of(
          ECHARTS + "NOTICE",
          ECHARTS + "LICENSE",
          ECHARTS + "licenses/LICENSE-d3",
          "/META-INF/resources/webjars/zrender/5.3.1/LICENSE");

  /** They share one scope, in this order. */
  private static final List<String> SCRIPTS =
      List.of(
          "dom.js",
          "format.js",
          "data.js",
          "address.js",
          "filter.js",
          "table.js",
          "charts/card.js",
          "charts/legend.js",
          "charts/axes.js",
          "charts/marks.js",
          "charts/estimates.js",
          "charts/sweep.js",
          "charts/failures.js",
          "charts/validation.js",
          "charts/precision.js",
          "charts/annealing.js",
          "charts/search.js",
          "charts/surface.js",
          "charts/layout.js",
          "charts/topology.js",
          "agreement.js",
          "summary.js",
          "listings.js",
          "repeat.js",
          "main.js");

  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private ReportPage() {}

  public static String html(Report report) {
    String library = resource(ECHARTS + "dist/echarts.min.js");
    String script = SCRIPTS.stream().map(ReportPage::resource).collect(joining("\n"));
    String licences = LICENCES.stream().map(ReportPage::resource).collect(joining("\n\n"));
    Map<String, String> slots =
        Map.of(
            "hashes",
            hash(library) + " " + hash(script),
            "style",
            resource("page.css"),
            "licences",
            licences.replace("&", "&amp;").replace("<", "&lt;"),
            "data",
            report.packed(),
            "library",
            library,
            "script",
            script);
    return SLOT.matcher(resource("page.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  /** With plain line feeds, as a browser has them when it checks a script's hash. */
  private static String resource(String name) {
    try (InputStream stream = ReportPage.class.getResourceAsStream(name)) {
      byte[] bytes = Objects.requireNonNull(stream, name + " is not in the jar").readAllBytes();
      return new String(bytes, UTF_8).replaceAll("\r\n?", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String script) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
