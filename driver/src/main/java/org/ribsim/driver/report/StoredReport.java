package org.ribsim.driver.report;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.report.NetworkMap;
import org.ribsim.analysis.report.Report;
import org.ribsim.analysis.report.Sheet;
import org.ribsim.analysis.report.Subject;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.store.OneCommit;
import org.ribsim.driver.store.StoreReader;
import org.ribsim.kernel.model.Refusal;

/** Reads what a report shows from a store: every table that holds results. */
public final class StoredReport {
  /** A method may take thousands of tuning steps at each point of a sweep. */
  private static final int TUNED_POINTS = 100;

  private static final Set<String> FOR_RESUMING = Set.of("blocks", "search_journal");

  /** Columns that repeat what the page has from elsewhere. */
  private static final Set<String> REDUNDANT =
      Set.of(
          "scenario", "scenario_text", "parameters", "point_index", "point_id", "format_version");

  /** Columns of the largest table that the page does not show. */
  private static final Set<String> UNSHOWN_ESTIMATES =
      Set.of("std_error", "samples", "seed", "precision", "complete", "revisions");

  /** What makes runs comparable. */
  private record Input(String name, String text, List<String> overrides, boolean optimized) {}

  private final StoreReader store;
  private final Set<String> runsWithMoreTuning = new HashSet<>();

  private StoredReport(StoreReader store) {
    this.store = store;
  }

  /**
   * Reads a directory or Hadoop URI.
   *
   * @throws Refusal if it holds no run
   */
  public static Report read(String location) {
    return OneCommit.of(location)
        .read(
            table -> !FOR_RESUMING.contains(table),
            store -> new StoredReport(store).report(location));
  }

  private Report report(String location) {
    List<Table.Line> runs = new ArrayList<>(store.read("runs"));
    if (runs.isEmpty()) {
      throw new Refusal(
          location + " holds no run yet; give it as --out to run, validate or optimize first");
    }
    runs.sort(Comparator.comparing(run -> (Instant) Objects.requireNonNull(run.get("started"))));
    Map<String, Sheet> sheets = new LinkedHashMap<>();
    for (String table : store.tables()) {
      if (!FOR_RESUMING.contains(table)) {
        sheets.put(table, sheet(table));
      }
    }
    Map<Input, List<String>> ids = new LinkedHashMap<>();
    for (Table.Line run : runs) {
      ids.computeIfAbsent(input(run), absent -> new ArrayList<>()).add(run.text("run_id"));
    }
    List<Subject> subjects = new ArrayList<>();
    ids.forEach((input, ofInput) -> subjects.add(subject(input, ofInput)));
    return new Report(location, subjects, sheets);
  }

  private Sheet sheet(String table) {
    Sheet sheet = new Sheet();
    Set<String> unshown = table.equals("estimates") ? UNSHOWN_ESTIMATES : Set.of();
    store.forEach(
        table,
        line -> {
          Long point = line.integer("point_index");
          if (table.equals("tuning") && point != null && point >= TUNED_POINTS) {
            runsWithMoreTuning.add(line.text("run_id"));
          } else {
            sheet.add(cells(line, unshown));
          }
        });
    return sheet;
  }

  private static Map<String, @Nullable Object> cells(Table.Line line, Set<String> unshown) {
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    List<Column> columns = line.columns();
    for (int index = 0; index < columns.size(); index++) {
      String name = columns.get(index).name();
      Object cell = line.cells().get(index);
      if (!REDUNDANT.contains(name) && !unshown.contains(name)) {
        // A seed is a name: as a number in a browser, a long one would lose digits.
        cells.put(
            name,
            cell instanceof Instant || name.equals("seed") ? Objects.toString(cell, null) : cell);
      }
    }
    return cells;
  }

  private static Input input(Table.Line run) {
    // The fresh samples of a search's answer are stored as a plain run.
    boolean optimized = texts(run, "command_line").indexOf("optimize") == 0;
    return new Input(
        run.text("scenario"), run.text("scenario_text"), texts(run, "overrides"), optimized);
  }

  private static List<String> texts(Table.Line line, String column) {
    return line.get(column) instanceof List<?> items
        ? items.stream().map(String::valueOf).toList()
        : List.of();
  }

  private Subject subject(Input input, List<String> runs) {
    List<String> notes = new ArrayList<>();
    if (runs.stream().anyMatch(runsWithMoreTuning::contains)) {
      notes.add(
          "Tuning is shown for the first %s points; 'ribsim query' has the rest."
              .formatted(TUNED_POINTS));
    }
    String description = "";
    NetworkMap topology = NetworkMap.NONE;
    try {
      Scenario scenario =
          ScenarioFiles.parse(input.name() + ".yaml", input.text()).with(input.overrides());
      description = scenario.description();
      topology = Topologies.of(scenario);
    } catch (Refusal unreadable) {
      notes.add("No topology is drawn: " + unreadable.getMessage());
    }
    return new Subject(
        input.name(),
        description,
        input.text(),
        input.overrides(),
        input.optimized(),
        runs,
        topology,
        notes);
  }
}
