package org.ribsim.driver.topology;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ribsim.driver.text.CsvTable;
import org.ribsim.driver.text.CsvTable.CsvRow;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.topology.Topology.PairTraffic;

/** Demands from each row's node to each column's, with or without names, or all on one line. */
final class TrafficMatrix {
  private static final Set<String> NO_TRAFFIC = Set.of("", "-", "\u2013", "\u2014");

  /** What people and data frames write where a node meets itself. */
  private static final Set<String> DIAGONAL = Set.of("x", "na", "n/a", "nan");

  private final CsvTable table;
  private final NodeLookup nodes;
  private final Notes notes;
  private final List<PairTraffic> demands = new ArrayList<>();

  TrafficMatrix(CsvTable table, NodeLookup nodes, Notes notes) {
    this.table = table;
    this.nodes = nodes;
    this.notes = notes;
  }

  static boolean isValue(String cell) {
    return NO_TRAFFIC.contains(cell) || CsvTable.isNumber(cell);
  }

  List<PairTraffic> read(List<CsvRow> lines) {
    List<CsvRow> all = unflattened(lines);
    int count = nodes.count();
    CsvRow first = all.get(0);
    List<String> tail = first.cells().subList(1, first.cells().size());
    boolean headed =
        tail.stream().noneMatch(TrafficMatrix::isValue)
            || tail.stream().anyMatch(cell -> !isValue(cell) && nodes.knows(cell))
            || (all.size() == count + 1 && (namesAll(tail) || namesAll(first.cells())));
    List<CsvRow> rows = headed ? all.subList(1, all.size()) : all;
    boolean corner =
        headed
            && !nodes.areCounters(first.cells())
            && (first.cell(0).isEmpty() || !nodes.knows(first.cell(0)) || tail.size() == count);
    List<String> heads = corner ? tail : first.cells();
    int width = headed ? heads.size() : count;
    List<String> firstCells = rows.stream().map(row -> row.cell(0)).toList();
    boolean named =
        corner
            || firstCells.stream().anyMatch(cell -> !isValue(cell) && !isDiagonalMark(cell))
            || ((headed || namesAll(firstCells))
                && rows.stream().allMatch(row -> row.cells().size() > width));
    if (rows.size() != width && !(headed && named)) {
      throw first
          .place()
          .refuse(
              "the matrix has %s rows for %s nodes; give each node a row, or name the nodes above and beside it"
                  .formatted(rows.size(), width));
    }
    int offset = named ? 1 : 0;
    if (!headed && rows.stream().allMatch(row -> row.cells().size() < offset + count - 1)) {
      throw first
          .place()
          .refuse("the matrix has too few columns for " + count + " nodes; give each node one");
    }
    requireAligned(rows, offset + width);
    List<Integer> targets =
        headed
            ? distinct(heads, i -> first.place())
            : named ? distinct(firstCells, i -> rows.get(i).place()) : nodes.inOrder(first.place());
    List<Integer> sources =
        headed && named ? distinct(firstCells, i -> rows.get(i).place()) : targets;
    for (int i = 0; i < rows.size(); i++) {
      readRow(rows.get(i), offset, sources.get(i), targets);
    }
    return demands;
  }

  private boolean namesAll(List<String> cells) {
    return nodes.areCounters(cells)
        || (Set.copyOf(cells).size() == nodes.count()
            && cells.size() == nodes.count()
            && cells.stream().allMatch(nodes::knows));
  }

  private static boolean isDiagonalMark(String cell) {
    return DIAGONAL.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Series of measured matrices have a line for each, row after row. */
  private List<CsvRow> unflattened(List<CsvRow> lines) {
    int count = nodes.count();
    CsvRow first = lines.get(0);
    if (count < 2 || first.cells().size() != (long) count * count) {
      return lines;
    }
    if (lines.size() > 1) {
      throw first
          .place()
          .refuse("each of the " + lines.size() + " lines seems to be a whole matrix; keep one");
    }
    notes.add("The one line of traffic is taken as a matrix, row after row");
    return IntStream.range(0, count)
        .mapToObj(i -> new CsvRow(first.place(), first.cells().subList(i * count, (i + 1) * count)))
        .toList();
  }

  /** A short row's values belong at its left, unless its empty cells were lost. */
  private void requireAligned(List<CsvRow> rows, int width) {
    boolean lowerTriangle = changesBy(rows, 1);
    boolean mayHaveLostCells = table.isSplitByBlanks() || (rows.size() > 2 && changesBy(rows, -1));
    for (CsvRow row : rows) {
      if (row.cells().size() < width && mayHaveLostCells && !lowerTriangle) {
        throw row.place()
            .refuse(
                "the row has %s cells, not %s, so their columns are unknown; write 0 where there is no traffic"
                    .formatted(row.cells().size(), width));
      }
    }
  }

  private static boolean changesBy(List<CsvRow> rows, int cells) {
    return IntStream.range(1, rows.size())
        .allMatch(i -> rows.get(i).cells().size() == rows.get(i - 1).cells().size() + cells);
  }

  private void readRow(CsvRow row, int offset, int source, List<Integer> targets) {
    table.requireWidth(row, offset + targets.size());
    for (int j = 0; j < targets.size(); j++) {
      String cell = row.cell(offset + j);
      boolean diagonal = source == targets.get(j);
      if (!NO_TRAFFIC.contains(cell) && !(diagonal && isDiagonalMark(cell))) {
        double value = table.number(row, offset + j, "the demand in column " + (offset + j + 1));
        if (value != 0) {
          demands.add(new PairTraffic(row.place(), source, targets.get(j), value));
        }
      } else if (!diagonal) {
        notes.add(
            "Empty cells of the matrix count as no traffic",
            "line " + row.place().line() + " column " + (offset + j + 1));
      }
    }
  }

  private List<Integer> distinct(List<String> names, IntFunction<Place> places) {
    List<Integer> found =
        nodes.arePlaceholders(names) ? nodes.inOrder(places.apply(0)) : nodes.named(names, places);
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < found.size(); i++) {
      if (!seen.add(found.get(i))) {
        throw places
            .apply(i)
            .refuse(
                "the matrix names the node " + Place.quote(names.get(i)) + " twice; remove one");
      }
    }
    return found;
  }
}
