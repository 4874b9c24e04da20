package org.ribsim.driver.topology;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.ribsim.driver.text.CsvTable;
import org.ribsim.driver.text.CsvTable.CsvRow;
import org.ribsim.driver.text.Place;

/** A table with a link on each row, whose columns a header or {@code --columns} names. */
final class EdgeList {
  private static final Set<String> NAME = Set.of("name", "id", "link", "link_id");

  private static final Pattern WHOLE =
      Pattern.compile("\\d{1,18}(\\.0|\\.00|(\\.\\d{1,30})?[eE]\\+0\\d)?");

  private EdgeList() {}

  static Topology read(CsvTable table, ImportOptions options, Notes notes) {
    List<CsvRow> all = table.rows();
    int at = Columns.header(all);
    List<CsvRow> rows = all.subList(at + 1, all.size());
    Columns.noteTitles(table, Math.max(at, 0), notes);
    if (!options.columns().isEmpty()) {
      CsvRow header = given(options.columns());
      return read(table, header, at < 0 ? withoutHeadings(rows, header, notes) : rows, notes);
    }
    if (at >= 0) {
      return read(table, all.get(at), rows, notes);
    }
    Optional<CsvRow> commented = commentedHeader(table);
    if (commented.isPresent()) {
      return read(table, commented.get(), rows, notes);
    }
    BareEdgeList bare = new BareEdgeList(table, notes);
    return read(table, bare.header(options), bare.links(), notes);
  }

  private static CsvRow given(List<String> columns) {
    CsvRow header = new CsvRow(new Place("--columns", 0), columns);
    if (header.column(Columns.FROM) < 0 || header.column(Columns.TO) < 0) {
      throw header.place().refuse("name both ends, as in from,to,length");
    }
    return header;
  }

  /** Drops a header in words that are not ours: it has text where the next row has a figure. */
  private static List<CsvRow> withoutHeadings(List<CsvRow> rows, CsvRow header, Notes notes) {
    for (int column = 0; rows.size() > 1 && column < header.cells().size(); column++) {
      if (LinkData.reads(header.cell(column))
          && rows.get(0).cell(column).matches("\\D+")
          && CsvTable.isNumber(rows.get(1).cell(column))) {
        notes.add("--columns replaces the header on line " + rows.get(0).place().line());
        return rows.subList(1, rows.size());
      }
    }
    return rows;
  }

  /** A comment above the rows, such as {@code # from to km}, with a word for each column. */
  private static Optional<CsvRow> commentedHeader(CsvTable table) {
    CsvRow first = table.rows().get(0);
    return table.skipped().stream()
        .filter(line -> line.place().line() < first.place().line())
        .map(line -> new CsvRow(line.place(), words(line)))
        .filter(line -> line.cells().size() == first.cells().size())
        .filter(line -> Columns.header(List.of(line)) == 0)
        .findFirst();
  }

  private static List<String> words(CsvRow comment) {
    String text = String.join(" ", comment.cells()).replaceFirst("^[#%/\\s]+", "");
    return List.of(text.replaceAll("\\s(?=[(\\[])", "").split("[\\s,;|]+", -1));
  }

  private static Topology read(CsvTable table, CsvRow header, List<CsvRow> rows, Notes notes) {
    int from = header.column(Columns.FROM);
    int to = header.column(Columns.TO);
    int name = header.column(NAME);
    List<Integer> used = new ArrayList<>(List.of(from, to, name));
    Map<String, Integer> figures = new LinkedHashMap<>();
    for (int column = 0; column < header.cells().size(); column++) {
      if (LinkData.reads(header.cell(column))
          && figures.putIfAbsent(header.cell(column), column) == null) {
        used.add(column);
      }
    }
    Columns.noteUnused(header, used, notes);
    Topology topology = new Topology("edge list", notes);
    boolean numbered =
        rows.stream().allMatch(row -> isWhole(row.cell(from)) && isWhole(row.cell(to)));
    for (CsvRow row : rows) {
      table.requireWidth(row, header.cells().size());
      if (row.cells().equals(header.cells())) {
        notes.add("Skipped the header where it is repeated", "line " + row.place().line());
        continue;
      }
      Map<String, String> attributes = new LinkedHashMap<>();
      figures.forEach((heading, column) -> attributes.put(heading, row.cell(column)));
      topology.addLinkAndEnds(
          row.place(),
          row.cell(name),
          numbered ? wholeNumber(row.cell(from)) : Columns.end(row, from),
          numbered ? wholeNumber(row.cell(to)) : Columns.end(row, to),
          LinkData.of(attributes, row.place(), table::number));
    }
    return topology;
  }

  private static boolean isWhole(String cell) {
    return WHOLE.matcher(cell).matches() && Double.parseDouble(cell) % 1 == 0;
  }

  /** Data frames write a column of node numbers as 7.0 or 7.00e+00, and the next one as 7. */
  private static String wholeNumber(String cell) {
    return cell.matches("\\d+") ? cell : new BigDecimal(cell).toBigInteger().toString();
  }
}
