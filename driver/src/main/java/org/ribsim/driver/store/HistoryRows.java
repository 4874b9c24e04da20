package org.ribsim.driver.store;

import static org.ribsim.driver.output.Column.integer;
import static org.ribsim.driver.output.Column.real;
import static org.ribsim.driver.output.Column.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Table;
import org.ribsim.kernel.sampling.TuningTable;

/** The rows of the tables that say how a point's simulation went. */
final class HistoryRows {
  static final String CONVERGENCE = "convergence";
  static final String TUNING = "tuning";

  private static final List<Column> CONVERGENCE_COLUMNS =
      PointKey.columns(
          integer("events"),
          real("cpu_seconds"),
          text("target"),
          text("measure"),
          real("estimate"),
          real("rel_error"));

  private static final List<Column> TUNING_COLUMNS =
      PointKey.columns(text("name"), integer("step"), new Column("fields", Column.Type.REAL_MAP));

  private HistoryRows() {}

  /** The stored milestones that came before the new ones, and then those. */
  static Table convergence(PointKey key, List<Table.Line> stored, List<Milestone> history) {
    long first = history.isEmpty() ? Long.MAX_VALUE : history.get(0).events();
    Table table = new Table(CONVERGENCE_COLUMNS);
    stored.stream()
        .filter(line -> Objects.requireNonNull(line.integer("events")) < first)
        .forEach(line -> table.addCells(line.cells()));
    for (Milestone at : history) {
      table.addCells(
          key.cells(
              at.events(),
              at.cpuSeconds(),
              at.row().target(),
              at.row().measure(),
              at.estimate(),
              at.relativeError()));
    }
    return table;
  }

  static Table tuning(PointKey key, List<TuningTable> records) {
    Table table = new Table(TUNING_COLUMNS);
    for (TuningTable record : records) {
      for (int step = 0; step < record.rows().size(); step++) {
        Map<String, Double> fields = new LinkedHashMap<>();
        for (int column = 0; column < record.columns().size(); column++) {
          fields.put(record.columns().get(column), record.rows().get(step)[column]);
        }
        table.addCells(key.cells(record.name(), step, fields));
      }
    }
    return table;
  }
}
