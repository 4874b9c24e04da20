package org.ribsim.driver.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.store.PointKey.Slot;

/**
 * The table {@code runs}. Each run's file lists in its footer the simulated points that the run
 * holds, so that a point is found without reading any larger table.
 */
final class RunCatalog {
  static final String TABLE = "runs";
  static final String POINTS = "ribsim.points";

  private final TableWriter writer;
  private final Map<String, Table.Line> rows = new ConcurrentSkipListMap<>();
  private final Map<String, SortedMap<Integer, String>> points = new HashMap<>();
  private final Map<String, List<Slot>> slots = new HashMap<>();
  private final Set<String> changed = new TreeSet<>();
  private final Set<String> diminished = new TreeSet<>();

  RunCatalog(TableWriter writer) throws IOException {
    this.writer = writer;
    Map<String, ParquetFile> files = new ConcurrentSkipListMap<>();
    InParallel.forEach(
        writer.files().files(TABLE),
        file -> writer.files().decode(file).ifPresent(content -> files.put(file, content)));
    for (ParquetFile file : files.values()) {
      for (Table.Line row : file.table().lines()) {
        String id = row.text("run_id");
        rows.put(id, row);
        for (String pair : file.footer().getOrDefault(POINTS, "").lines().toList()) {
          String[] parts = pair.split("=", 2);
          hold(new Slot(id, Integer.parseInt(parts[0])), parts[1]);
        }
      }
    }
    changed.clear();
  }

  /** The content of a run's file. */
  static byte[] encode(Table row, SortedMap<Integer, String> points) {
    String pairs =
        points.entrySet().stream()
            .map(point -> point.getKey() + "=" + point.getValue())
            .collect(Collectors.joining("\n"));
    return new ParquetFile(row, Map.of(POINTS, pairs)).encode();
  }

  Collection<Table.Line> runs() {
    return List.copyOf(rows.values());
  }

  Table.Line run(String id) {
    return Objects.requireNonNull(rows.get(id));
  }

  /** Records a run, in place of an earlier start of it, whose points it keeps. */
  void put(Table.Line row) {
    rows.put(row.text("run_id"), row);
    changed.add(row.text("run_id"));
  }

  /** Every place that holds the point, in any run. */
  List<Slot> slots(String pointId) {
    return List.copyOf(slots.getOrDefault(pointId, List.of()));
  }

  /** By index, the ids of a run's simulated points. */
  SortedMap<Integer, String> points(String runId) {
    return points.computeIfAbsent(runId, id -> new TreeMap<>());
  }

  void hold(Slot slot, String pointId) {
    if (points(slot.runId()).put(slot.index(), pointId) == null) {
      slots.computeIfAbsent(pointId, id -> new ArrayList<>(1)).add(slot);
      changed.add(slot.runId());
    }
  }

  /** Notes that another run has taken the point. */
  void release(Slot slot) {
    Objects.requireNonNull(slots.get(points(slot.runId()).remove(slot.index()))).remove(slot);
    diminish(slot.runId());
  }

  /** Notes that another run has taken some of this one's rows. */
  void diminish(String runId) {
    changed.add(runId);
    diminished.add(runId);
  }

  /** Stages the changed runs. One that has lost all of its rows to later runs is dropped. */
  void flush() {
    for (String id : changed) {
      String file = StoreFormat.file(TABLE, id);
      if (diminished.contains(id) && points(id).isEmpty() && !hasOwnTables(id)) {
        rows.remove(id);
        writer.delete(file);
      } else {
        writer.put(file, encode(row(id), points(id)));
      }
    }
    changed.clear();
    diminished.clear();
  }

  private Table row(String id) {
    Table.Line row = run(id);
    List<@Nullable Object> cells = new ArrayList<>(row.cells());
    Table table = new Table(row.columns());
    if (diminished.contains(id) && row.text("command").equals(Store.RUN)) {
      cells.set(table.indexOf("points"), points(id).size());
    }
    return table.addCells(cells);
  }

  private boolean hasOwnTables(String id) {
    TableFiles files = writer.files();
    return files.names().stream()
        .anyMatch(
            table -> !table.equals(TABLE) && files.bytes(StoreFormat.file(table, id)).isPresent());
  }
}
