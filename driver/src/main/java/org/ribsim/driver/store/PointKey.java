package org.ribsim.driver.store;

import static org.ribsim.driver.output.Column.integer;
import static org.ribsim.driver.output.Column.text;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Table;

/**
 * The columns by which a stored row belongs to its point.
 *
 * @param index the point's position in its run
 * @param pointId the fingerprint of the point's work, which is the same in every run
 * @param values the swept keys with their values
 */
public record PointKey(
    String runId,
    String scenario,
    String point,
    int index,
    String pointId,
    Map<String, String> values)
    implements Serializable {

  static final Column PARAMETERS = new Column("parameters", Column.Type.REAL_MAP);

  static List<Column> columns(Column... others) {
    Stream<Column> key =
        Stream.of(text("run_id"), text("scenario"), text("point"), integer("point_index"));
    return keyed(Stream.concat(key, Stream.of(others)).toList());
  }

  /** One row under {@link #columns}. */
  List<@Nullable Object> cells(@Nullable Object... others) {
    List<@Nullable Object> cells = new ArrayList<>(List.of(runId, scenario, point, (long) index));
    cells.addAll(Arrays.asList(others));
    cells.addAll(List.of(pointId, EstimateRows.numeric(values)));
    return cells;
  }

  /** The columns with the keys that they lack. Those that format 1 lacked too come last. */
  static List<Column> keyed(List<Column> columns) {
    List<Column> keyed = new ArrayList<>(columns);
    if (!columns.contains(text("run_id"))) {
      keyed.add(0, text("run_id"));
    }
    List<Column> keys =
        columns.contains(text("point"))
            ? List.of(integer("point_index"), text("point_id"), PARAMETERS)
            : List.of(PARAMETERS);
    keys.stream().filter(key -> !columns.contains(key)).forEach(keyed::add);
    return keyed;
  }

  /** A row's cells under the given columns, as a row of this point. */
  List<@Nullable Object> stamp(Table.Line line, List<Column> columns) {
    List<@Nullable Object> cells = new ArrayList<>(columns.size());
    for (Column column : columns) {
      cells.add(
          switch (column.name()) {
            case "run_id" -> runId;
            case "scenario" -> scenario;
            case "point_index" -> Long.valueOf(index);
            case "point_id" -> pointId;
            case "parameters" -> EstimateRows.numeric(values);
            default -> line.get(column.name());
          });
    }
    return cells;
  }

  /** The rows, as those of this point. */
  Table stamp(List<Table.Line> lines, List<Column> columns) {
    Table table = new Table(columns);
    lines.forEach(line -> table.addCells(stamp(line, columns)));
    return table;
  }

  Slot slot() {
    return new Slot(runId, index);
  }

  /** Where a point's rows are. */
  record Slot(String runId, int index) {
    /** The file of a table that starts at this point. */
    String file(String table) {
      return StoreFormat.file(table, String.format(Locale.ROOT, "%s-%07d", runId, index));
    }
  }
}
