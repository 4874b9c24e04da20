package org.ribsim.driver.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.store.PointKey.Slot;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Study;

/** One run's part of each table. What is put here becomes visible at {@link Store#commit}. */
public final class StoredRun {
  private static final String REVISED = "ribsim.revised";

  /** A later run's row stands in for an earlier one's if it agrees in these columns. */
  private static final List<String> ROW_KEY = List.of("point_id", "method", "target", "measure");

  private final TableWriter writer;
  private final RunCatalog catalog;
  private final RunRecord record;
  private final String id;
  private final List<String> pointIds;
  private final Map<String, Integer> positions = new HashMap<>();

  /** By label, the keys of the points that have been simulated or answered. */
  private final Map<String, PointKey> keys = new HashMap<>();

  StoredRun(
      TableWriter writer, RunCatalog catalog, RunRecord record, String id, List<String> pointIds) {
    this.writer = writer;
    this.catalog = catalog;
    this.record = record;
    this.id = id;
    this.pointIds = pointIds;
    List<Point> points = record.study().points();
    for (int position = 0; position < points.size(); position++) {
      positions.putIfAbsent(points.get(position).label(), position);
    }
  }

  /** The {@code run_id} column. */
  public String id() {
    return id;
  }

  /** Makes the study's points this run's, with all that the store has of them. */
  SimulatedPoints simulate(Study study, Settings settings, Set<String> spared) {
    boolean asBegun = record.command().equals(Store.RUN);
    List<PointKey> simulated = new ArrayList<>();
    int free = firstFreeIndex();
    for (Point point : study.points()) {
      String pointId =
          asBegun
              ? pointIds.get(simulated.size())
              : PointIds.simulated(point, study.targets(), settings);
      int index = indexOf(point.label(), pointId).orElse(free);
      free = Math.max(free, index + 1);
      PointKey key = new PointKey(id, study.name(), point.label(), index, pointId, point.values());
      keys.put(point.label(), key);
      simulated.add(key);
    }
    SimulatedPoints points =
        new SimulatedPoints(writer, catalog, study, simulated, settings.precision());
    points.gather(spared);
    return points;
  }

  /** Where the run holds the point already, or else its place in the sweep if that is vacant. */
  private Optional<Integer> indexOf(String label, String pointId) {
    return catalog.slots(pointId).stream()
        .filter(slot -> slot.runId().equals(id))
        .map(Slot::index)
        .findFirst()
        .or(
            () ->
                Optional.ofNullable(positions.get(label))
                    .filter(position -> !catalog.points(id).containsKey(position)));
  }

  /** Points that are no part of the sweep, such as a search's answer, come after it. */
  private int firstFreeIndex() {
    SortedMap<Integer, String> held = catalog.points(id);
    return Math.max(pointIds.size(), held.isEmpty() ? 0 : held.lastKey() + 1);
  }

  /**
   * Replaces this run's rows in a table of the command's own. It adds {@code run_id} and {@code
   * parameters}, and to a table with the column {@code point} the other keys of that point.
   */
  public void put(String name, Table table) {
    List<Column> columns = PointKey.keyed(table.columns());
    Table keyed = new Table(columns);
    table.lines().forEach(line -> keyed.addCells(keyOf(line).stamp(line, columns)));
    replace(name, keyed);
  }

  /** Replaces this run's {@code estimates} with results that have no blocks, as a solver's. */
  public void putResults(List<PointResult> results) {
    Table table = new Table(EstimateRows.COLUMNS);
    for (PointResult result : results) {
      PointKey key = keyOf(result.point());
      Point point = record.study().points().get(positions.getOrDefault(result.point(), 0));
      EstimateRows.of(key, point.model(), result)
          .lines()
          .forEach(line -> table.addCells(line.cells()));
    }
    replace(EstimateRows.TABLE, table);
  }

  private PointKey keyOf(Table.Line line) {
    return line.get("point") instanceof String label
        ? keyOf(label)
        : new PointKey(id, record.study().name(), "", 0, "", Map.of());
  }

  private PointKey keyOf(String label) {
    return keys.computeIfAbsent(label, this::unsimulated);
  }

  private PointKey unsimulated(String label) {
    int position = positions.getOrDefault(label, 0);
    Point point = record.study().points().get(position);
    String pointId =
        record.settings() == null && positions.containsKey(label)
            ? pointIds.get(position)
            : PointIds.solved(label, point.model(), record.command());
    return new PointKey(id, record.study().name(), label, position, pointId, point.values());
  }

  private void replace(String name, Table table) {
    Map<String, String> footer = Map.of(REVISED, revised());
    writer.put(StoreFormat.file(name, id), new ParquetFile(table, footer).encode());
    if (table.indexOf("point_id") >= 0) {
      Set<List<String>> answered =
          table.lines().stream().map(StoredRun::rowKey).collect(Collectors.toSet());
      earlier("method", "methods").forEach(run -> withdraw(name, run.text("run_id"), answered));
    }
  }

  private void withdraw(String name, String runId, Set<List<String>> answered) {
    String file = StoreFormat.file(name, runId);
    List<Table.Line> lines = writer.lines(file);
    List<Table.Line> kept = lines.stream().filter(l -> !answered.contains(rowKey(l))).toList();
    if (kept.size() < lines.size()) {
      Table rest = new Table(lines.get(0).columns());
      kept.forEach(line -> rest.addCells(line.cells()));
      writer.shrink(file, rest);
      catalog.diminish(runId);
    }
  }

  private static List<String> rowKey(Table.Line line) {
    return ROW_KEY.stream().map(line::text).toList();
  }

  /**
   * What the same command put in a table before, in this release or an earlier one; nothing if a
   * method that it may have used has been revised since.
   */
  public List<Table.Line> recall(String name) {
    Table.Line self = catalog.run(id);
    // Format 1 named its runs, and a search's problem, by hashes that cannot be computed again.
    Stream<Table.Line> ofFormatOne =
        earlier("problem")
            .filter(run -> Objects.equals(run.integer("format_version"), 1L))
            .filter(
                run ->
                    Stream.of("scenario_text", "overrides", "targets", "seed")
                        .allMatch(column -> run.text(column).equals(self.text(column))));
    return Stream.concat(Stream.of(self), ofFormatOne)
        .flatMap(run -> writer.files().decode(StoreFormat.file(name, run.text("run_id"))).stream())
        .filter(file -> file.footer().getOrDefault(REVISED, "").equals(revised()))
        .findFirst()
        .map(file -> file.table().lines())
        .orElse(List.of());
  }

  private String revised() {
    Settings settings = record.settings();
    Point first = record.study().points().get(0);
    return settings == null ? "" : Revisions.revised(settings.methodFor(first), first.model());
  }

  /** The other runs of this command and scenario whose options differ at most in those named. */
  private Stream<Table.Line> earlier(String... free) {
    return catalog.runs().stream()
        .filter(run -> !run.text("run_id").equals(id))
        .filter(run -> run.text("command").equals(record.command()))
        .filter(run -> run.text("scenario").equals(record.study().name()))
        .filter(
            run ->
                run.get("options") instanceof Map<?, ?> options
                    && without(options, free).equals(without(record.options(), free)));
  }

  private static Map<?, ?> without(Map<?, ?> options, String... flags) {
    Map<?, ?> rest = new HashMap<>(options);
    Stream.of(flags).forEach(rest::remove);
    return rest;
  }
}
