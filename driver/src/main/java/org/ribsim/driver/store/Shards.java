package org.ribsim.driver.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.store.PointKey.Slot;

/** Edits, point by point, the tables in which several points share a file. */
final class Shards {
  /** Points whose rows share a file: few files to read, and little to rewrite for one point. */
  static final int POINTS = 64;

  private final TableWriter writer;
  private final Map<String, SortedMap<Integer, List<Table.Line>>> open = new HashMap<>();
  private final Set<String> changed = new HashSet<>();
  private final Set<String> grown = new HashSet<>();

  Shards(TableWriter writer) {
    this.writer = writer;
  }

  List<Table.Line> get(String table, Slot slot) {
    return shard(file(table, slot)).getOrDefault(slot.index(), List.of());
  }

  /** Replaces the point's rows. */
  void set(String table, Slot slot, List<Table.Line> lines) {
    String file = file(table, slot);
    if (!lines.isEmpty()) {
      shard(file).put(slot.index(), lines);
      grown.add(file);
      changed.add(file);
    } else if (shard(file).remove(slot.index()) != null) {
      changed.add(file);
    }
  }

  /** Stages the changed files, and forgets what was read. */
  void flush() {
    for (String file : changed) {
      List<Table.Line> lines = shard(file).values().stream().flatMap(List::stream).toList();
      Table table = lines.isEmpty() ? new Table() : new Table(lines.get(0).columns());
      lines.forEach(line -> table.addCells(line.cells()));
      if (grown.contains(file) && !lines.isEmpty()) {
        writer.put(file, ParquetFile.encode(table));
      } else {
        writer.shrink(file, table);
      }
    }
    open.clear();
    changed.clear();
    grown.clear();
  }

  private SortedMap<Integer, List<Table.Line>> shard(String file) {
    return open.computeIfAbsent(file, this::read);
  }

  private SortedMap<Integer, List<Table.Line>> read(String file) {
    SortedMap<Integer, List<Table.Line>> byPoint = new TreeMap<>();
    for (Table.Line line : writer.lines(file)) {
      int index = Objects.requireNonNull(line.integer("point_index")).intValue();
      byPoint.computeIfAbsent(index, absent -> new ArrayList<>()).add(line);
    }
    return byPoint;
  }

  static String file(String table, Slot slot) {
    return new Slot(slot.runId(), slot.index() / POINTS * POINTS).file(table);
  }
}
