package org.ribsim.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.store.EstimateRows;

/** The swept values of a command's points, as columns for their rows. */
final class SweptKeys {
  private final Map<List<String>, Map<String, String>> byPoint = new HashMap<>();
  private final Map<String, Column.Type> types = new LinkedHashMap<>();

  void add(Point point) {
    byPoint.put(List.of(point.scenario(), point.label()), point.values());
    Map<String, Double> numbers = EstimateRows.numeric(point.values());
    point
        .values()
        .forEach((key, value) -> types.merge(key, type(value, numbers.get(key)), SweptKeys::both));
  }

  private static Column.Type type(String value, @Nullable Double number) {
    if (number == null) {
      return Column.Type.TEXT;
    }
    return value.matches("[-+]?\\d{1,18}") ? Column.Type.INTEGER : Column.Type.REAL;
  }

  private static Column.Type both(Column.Type one, Column.Type other) {
    if (one == other) {
      return one;
    }
    return one == Column.Type.TEXT || other == Column.Type.TEXT
        ? Column.Type.TEXT
        : Column.Type.REAL;
  }

  /** The table with a column for each key, but for one that it has already, such as seed. */
  Table addTo(Table table) {
    List<Column> added =
        types.entrySet().stream()
            .filter(key -> table.indexOf(key.getKey()) < 0)
            .map(key -> new Column(key.getKey(), key.getValue()))
            .toList();
    return added.isEmpty() ? table : table.plus(added, line -> cells(added, valuesAt(line)));
  }

  /** The table with the swept numbers as one map, as the store has them. */
  Table addAsMapTo(Table table) {
    return table.plus(
        List.of(new Column("parameters", Column.Type.REAL_MAP)),
        line -> List.of(EstimateRows.numeric(valuesAt(line))));
  }

  private Map<String, String> valuesAt(Table.Line line) {
    return byPoint.getOrDefault(List.of(line.text("scenario"), line.text("point")), Map.of());
  }

  private static List<@Nullable Object> cells(List<Column> columns, Map<String, String> values) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (Column column : columns) {
      String value = values.get(column.name());
      cells.add(
          value == null
              ? null
              : switch (column.type()) {
                case INTEGER -> (Object) Long.valueOf(value);
                case REAL -> (Object) Double.valueOf(value);
                default -> value;
              });
    }
    return cells;
  }
}
