package org.ribsim.driver.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows under typed columns, to be printed by a {@link Format} or kept in the store. */
public final class Table {
  private final List<Column> columns;
  private final List<Line> lines = new ArrayList<>();

  public Table(List<Column> columns) {
    this.columns = List.copyOf(columns);
  }

  public Table(Column... columns) {
    this(List.of(columns));
  }

  /** Appends a row, with one cell for each column. */
  public Table add(@Nullable Object... cells) {
    return addCells(Arrays.asList(cells));
  }

  /** Appends a row, with one cell for each column. */
  public Table addCells(List<? extends @Nullable Object> cells) {
    if (cells.size() != columns.size()) {
      throw new IllegalArgumentException(cells.size() + " cells for the columns " + columns);
    }
    lines.add(new Line(Collections.unmodifiableList(cells)));
    return this;
  }

  public List<Column> columns() {
    return columns;
  }

  public List<Line> lines() {
    return Collections.unmodifiableList(lines);
  }

  /** The column's position, or -1 if there is none of that name. */
  public int indexOf(String column) {
    for (int index = 0; index < columns.size(); index++) {
      if (columns.get(index).name().equals(column)) {
        return index;
      }
    }
    return -1;
  }

  /** The same rows with only the named columns, in that order. */
  public Table select(List<String> names) {
    Table selected = new Table(names.stream().map(name -> columns.get(indexOf(name))).toList());
    int[] positions = names.stream().mapToInt(this::indexOf).toArray();
    for (Line line : lines) {
      List<@Nullable Object> cells = new ArrayList<>(positions.length);
      for (int position : positions) {
        cells.add(line.cells.get(position));
      }
      selected.addCells(cells);
    }
    return selected;
  }

  /** The same rows with more columns, whose cells the function gives for each row in turn. */
  public Table plus(List<Column> added, Function<Line, List<? extends @Nullable Object>> cells) {
    Table wider = new Table(Stream.concat(columns.stream(), added.stream()).toList());
    for (Line line : lines) {
      List<@Nullable Object> all = new ArrayList<>(wider.columns.size());
      all.addAll(line.cells);
      all.addAll(cells.apply(line));
      wider.addCells(all);
    }
    return wider;
  }

  /** One row. A column that the table lacks reads as null. */
  public final class Line {
    private final List<@Nullable Object> cells;

    private Line(List<@Nullable Object> cells) {
      this.cells = cells;
    }

    public List<Column> columns() {
      return columns;
    }

    public List<@Nullable Object> cells() {
      return cells;
    }

    public @Nullable Object get(String column) {
      int index = indexOf(column);
      return index < 0 ? null : cells.get(index);
    }

    /** The cell as text; empty if null. */
    public String text(String column) {
      return Objects.toString(get(column), "");
    }

    public @Nullable Double real(String column) {
      return get(column) instanceof Number number ? number.doubleValue() : null;
    }

    public @Nullable Long integer(String column) {
      return get(column) instanceof Number number ? number.longValue() : null;
    }
  }
}
