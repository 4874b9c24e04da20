package org.ribsim.driver.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ribsim.driver.text.CsvTable;
import org.ribsim.driver.text.CsvTable.CsvRow;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.topology.Topology.PairTraffic;

/** Demands in CSV: rows of from, to and value, or a {@link TrafficMatrix}. */
final class TrafficTable {
  private static final Set<String> VALUE =
      Set.of(
          "value", "demand", "traffic", "load", "erlang", "erlangs", "volume", "offered_traffic");
  static final Pattern TOTAL =
      Pattern.compile(
          "(?i)((grand|row|col|column)[ _]?)?(totals?|sums?|summe|gesamt|all|\u03A3):?");

  private final CsvTable table;
  private final NodeLookup nodes;
  private final Notes notes;

  private TrafficTable(CsvTable table, NodeLookup nodes, Notes notes) {
    this.table = table;
    this.nodes = nodes;
    this.notes = notes;
  }

  static List<PairTraffic> read(CsvTable table, NodeLookup nodes, Notes notes) {
    return new TrafficTable(table, nodes, notes).read();
  }

  private List<PairTraffic> read() {
    List<CsvRow> all = withoutTotalRows(table.rows());
    int header = Columns.header(all);
    if (header >= 0 && !all.get(header).cells().stream().skip(1).allMatch(nodes::knows)) {
      Columns.noteTitles(table, header, notes);
      return namedColumns(all.get(header), all.subList(header + 1, all.size()));
    }
    int titles = 0;
    while (titles < all.size() - 1 && isTitle(all.get(titles))) {
      titles++;
    }
    Columns.noteTitles(table, titles, notes);
    List<CsvRow> rows = withoutTotalColumn(all.subList(titles, all.size()));
    return isList(rows)
        ? list(rows, List.of(0, 1, 2), 3)
        : new TrafficMatrix(table, nodes, notes).read(rows);
  }

  private boolean isTotal(String cell) {
    return TOTAL.matcher(cell).matches() && !nodes.knows(cell);
  }

  /** The first row stays, since a header may have the word in its corner. */
  private List<CsvRow> withoutTotalRows(List<CsvRow> rows) {
    List<CsvRow> kept = new ArrayList<>();
    for (CsvRow row : rows) {
      if (!kept.isEmpty() && isTotal(row.cell(0))) {
        notes.add("Left out totals", "line " + row.place().line());
      } else {
        kept.add(row);
      }
    }
    return kept;
  }

  private List<CsvRow> withoutTotalColumn(List<CsvRow> rows) {
    List<String> header = rows.get(0).cells();
    int at =
        IntStream.range(1, header.size())
            .filter(i -> isTotal(header.get(i)))
            .findFirst()
            .orElse(-1);
    if (at < 0) {
      return rows;
    }
    notes.add("Left out totals", "the column " + Place.quote(header.get(at)));
    // A header without a corner cell is one shorter than its rows.
    boolean cornerless = rows.stream().skip(1).allMatch(row -> row.cells().size() > header.size());
    List<CsvRow> cut = new ArrayList<>();
    for (CsvRow row : rows) {
      List<String> cells = new ArrayList<>(row.cells());
      int column = cornerless && !cut.isEmpty() ? at + 1 : at;
      if (column < cells.size()) {
        cells.remove(column);
      }
      cut.add(new CsvRow(row.place(), cells));
    }
    return cut;
  }

  private boolean isTitle(CsvRow row) {
    return row.cells().size() <= 3
        && !row.cell(0).isEmpty()
        && !CsvTable.isNumber(row.cell(0))
        && !CsvTable.isNumber(row.cell(2))
        && row.cells().stream().noneMatch(nodes::knows)
        && !nodes.areCounters(row.cells());
  }

  private boolean isList(List<CsvRow> rows) {
    CsvRow first = rows.get(0);
    if (first.cells().size() != 3 || first.cell(0).isEmpty() || !CsvTable.isNumber(first.cell(2))) {
      return false;
    }
    if (!fitsThreeNodeMatrix(rows)) {
      return true;
    }
    if (rows.stream().allMatch(this::fitsList)) {
      throw first
          .place()
          .refuse(
              "these rows could be a matrix or a list; name the nodes above and beside a matrix, or add the header from,to,value");
    }
    return false;
  }

  /** With three nodes, a matrix is as wide as a list; its empty diagonal gives it away. */
  private boolean fitsThreeNodeMatrix(List<CsvRow> rows) {
    int header = rows.size() - 3;
    List<String> first = rows.get(0).cells();
    boolean namesNodes = first.stream().allMatch(nodes::knows) || nodes.areCounters(first);
    boolean fits = nodes.count() == 3 && (header == 0 || (header == 1 && namesNodes));
    for (int i = 0; fits && i < 3; i++) {
      CsvRow row = rows.get(header + i);
      String diagonal = row.cell(i + Math.max(0, row.cells().size() - 3));
      fits =
          diagonal.matches("-|[0.,]*(e\\+?0+)?")
              && (header == 1 || TrafficMatrix.isValue(row.cell(0)));
    }
    return fits;
  }

  private boolean fitsList(CsvRow row) {
    return row.cells().size() == 3
        && nodes.knows(row.cell(0))
        && nodes.knows(row.cell(1))
        && !row.cell(0).equals(row.cell(1));
  }

  private List<PairTraffic> namedColumns(CsvRow header, List<CsvRow> rows) {
    int from = header.column(Columns.FROM);
    int to = header.column(Columns.TO);
    int width = header.cells().size();
    int value = width == 3 ? 3 - from - to : header.column(VALUE);
    if (value < 0) {
      throw header.place().refuse("no column holds the traffic; name one 'value'");
    }
    if (LinkData.isLength(header.cell(value)) || header.cell(value).isEmpty()) {
      throw header
          .place()
          .refuse(
              "the column %s is not traffic; if it is, name it 'value'"
                  .formatted(Place.quote(header.cell(value))));
    }
    Columns.noteUnused(header, List.of(from, to, value), notes);
    return list(rows, List.of(from, to, value), width);
  }

  /** The columns are those of from, to and value. */
  private List<PairTraffic> list(List<CsvRow> rows, List<Integer> columns, int width) {
    List<String> names = new ArrayList<>();
    for (CsvRow row : rows) {
      table.requireWidth(row, width);
      names.add(Columns.end(row, columns.get(0)));
      names.add(Columns.end(row, columns.get(1)));
    }
    List<Integer> ends = nodes.named(names, i -> rows.get(i / 2).place());
    List<PairTraffic> demands = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      double value = table.number(rows.get(i), columns.get(2), "the demand");
      demands.add(
          new PairTraffic(rows.get(i).place(), ends.get(2 * i), ends.get(2 * i + 1), value));
    }
    return demands;
  }
}
