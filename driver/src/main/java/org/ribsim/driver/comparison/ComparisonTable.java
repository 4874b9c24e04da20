package org.ribsim.driver.comparison;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.comparison.MethodScore;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.ResultRows;
import org.ribsim.driver.output.Table;

/** The result columns, followed by those of a comparison. */
public final class ComparisonTable {
  private static final List<Column> ADDED =
      List.of(
          Column.text("requested"),
          Column.real("efficiency"),
          Column.real("gain"),
          Column.text("gain_basis"),
          Column.text("disagrees_with"));

  private ComparisonTable() {}

  public static Table of(List<MethodScore> standings) {
    List<Column> columns = new ArrayList<>(ResultRows.COLUMNS);
    columns.addAll(ADDED);
    Table table = new Table(columns);
    for (MethodScore standing : standings) {
      List<@Nullable Object> cells =
          new ArrayList<>(ResultRows.cells(standing.point(), standing.finding()));
      cells.add(standing.requested());
      cells.add(standing.efficiency());
      cells.add(standing.gain());
      cells.add(standing.gain() == null ? "" : standing.theoretical() ? "theoretical" : "measured");
      cells.add(String.join(" ", standing.disagreesWith()));
      table.addCells(cells);
    }
    return table;
  }

  /** The form for reading, without the columns that would say nothing. */
  public static Table brief(List<MethodScore> standings) {
    List<String> shown = new ArrayList<>();
    if (standings.stream().anyMatch(standing -> !standing.point().point().isEmpty())) {
      shown.add("point");
    }
    shown.addAll(List.of("target", "measure"));
    if (standings.stream().anyMatch(s -> !s.requested().equals(s.finding().method()))) {
      shown.add("requested");
    }
    shown.addAll(List.of("method", "estimate", "rel_error", "cpu_seconds"));
    shown.addAll(List.of("efficiency", "gain", "gain_basis", "status"));
    if (standings.stream().anyMatch(standing -> !standing.disagreesWith().isEmpty())) {
      shown.add("disagrees_with");
    }
    return of(standings).select(shown);
  }
}
