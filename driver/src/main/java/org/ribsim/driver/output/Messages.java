package org.ribsim.driver.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.result.Status;

/** Lines for the user. Those that differ only in their numbers are shown once, counted. */
public final class Messages {
  private static final int MOST_LINES = 30;
  private static final Pattern NUMBER = Pattern.compile("\\d[\\d.,]*(e[-+]?\\d+)?");

  private record Kind(String scenario, String status, String wording) {}

  private record Tally(String first, int count) {}

  private final Map<Kind, Tally> tallies = new LinkedHashMap<>();

  /** By text, since a time limit can leave 100,000 rows with the same. */
  private final Map<String, String> wordings = new HashMap<>();

  /** Adds what the rows have to say. */
  public Messages addRows(List<PointResult> points) {
    for (PointResult point : points) {
      for (Finding finding : point.findings()) {
        if (!finding.message().isEmpty()) {
          String status = finding.status() == Status.OK ? "" : finding.status().label() + ": ";
          count(
              point.scenario(),
              () -> place(point.point()) + ", " + finding.row(),
              status,
              finding.message());
        }
      }
    }
    return this;
  }

  /** Adds a line about a whole point, given by its {@code scenario} and {@code point} columns. */
  public Messages add(String scenario, String point, String text) {
    count(scenario, () -> place(point), "", text);
    return this;
  }

  private static String place(String point) {
    return point.isEmpty() ? "" : " [" + point + "]";
  }

  private void count(String scenario, Supplier<String> place, String status, String text) {
    String wording = wordings.computeIfAbsent(text, t -> NUMBER.matcher(t).replaceAll("#"));
    tallies.compute(
        new Kind(scenario, status, wording),
        (kind, old) ->
            old == null
                ? new Tally(scenario + place.get() + ": " + status + text, 1)
                : new Tally(old.first(), old.count() + 1));
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Tally tally : tallies.values().stream().limit(MOST_LINES).toList()) {
      String more = tally.count() > 1 ? " (and " + (tally.count() - 1) + " more like it)" : "";
      lines.add(Json.escapeControls(tally.first()) + more);
    }
    if (tallies.size() > MOST_LINES) {
      lines.add("... and " + (tallies.size() - MOST_LINES) + " other kinds of message");
    }
    return lines;
  }
}
