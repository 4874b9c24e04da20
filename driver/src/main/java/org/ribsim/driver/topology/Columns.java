package org.ribsim.driver.topology;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.ribsim.driver.text.CsvTable;
import org.ribsim.driver.text.CsvTable.CsvRow;
import org.ribsim.driver.text.Place;

/** The headings that edge lists and lists of demands share. */
final class Columns {
  static final Set<String> FROM =
      Set.of(
          "from",
          "source",
          "src",
          "origin",
          "ingress",
          "start",
          "u",
          "node1",
          "node_1",
          "node_a",
          "a_end",
          "from_node",
          "source_node");
  static final Set<String> TO =
      Set.of(
          "to",
          "target",
          "dst",
          "dest",
          "destination",
          "egress",
          "end",
          "v",
          "node2",
          "node_2",
          "node_b",
          "node_z",
          "b_end",
          "z_end",
          "to_node",
          "target_node",
          "destination_node");

  /** What spreadsheets and data frames write for a value that they lack. */
  private static final Pattern NO_VALUE = Pattern.compile("NaN|nan|#?N/A|n/a|#[A-Z/0]+[!?]");

  private static final int MOST_TITLES = 20;

  private Columns() {}

  /** The index of the row that has headings for both ends, or -1. */
  static int header(List<CsvRow> rows) {
    for (int i = 0; i < Math.min(rows.size(), MOST_TITLES); i++) {
      if (rows.get(i).column(FROM) >= 0 && rows.get(i).column(TO) >= 0) {
        return i;
      }
    }
    return -1;
  }

  /** Notes the table's titles and comments, and its first rows that are titles too. */
  static void noteTitles(CsvTable table, int rows, Notes notes) {
    for (List<CsvRow> lines : List.of(table.skipped(), table.rows().subList(0, rows))) {
      for (CsvRow line : lines) {
        notes.add(
            "Skipped titles and comments in " + line.place().source(),
            "line " + line.place().line() + " " + Place.quote(String.join(" ", line.cells())));
      }
    }
  }

  /** Notes the columns of a header that are not among those used. */
  static void noteUnused(CsvRow header, List<Integer> used, Notes notes) {
    for (int column = 0; column < header.cells().size(); column++) {
      if (!used.contains(column)) {
        notes.add("Unused columns of " + header.place().source(), Place.quote(header.cell(column)));
      }
    }
  }

  /** The name in a column for one end of a link or demand. */
  static String end(CsvRow row, int column) {
    if (row.cell(column).isEmpty()) {
      throw row.place()
          .refuse("column " + (column + 1) + " is empty; name a node in it, or remove the row");
    }
    if (NO_VALUE.matcher(row.cell(column)).matches()) {
      throw row.place()
          .refuse(Place.quote(row.cell(column)) + " stands for a missing value; name a node there");
    }
    return row.cell(column);
  }
}
