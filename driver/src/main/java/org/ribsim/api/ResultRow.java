package org.ribsim.api;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Table;

/**
 * One row of a {@link Result}, read by the names of its columns. A name that is not among {@link
 * Result#columns} throws {@link IllegalArgumentException}.
 */
public class ResultRow {
  private final Table.Line line;

  ResultRow(Table.Line line) {
    this.line = line;
  }

  /** The cell at a position in {@link Result#columns}, or null if it is empty. */
  public final @Nullable Object get(int position) {
    return line.cells().get(position);
  }

  /** The cell, or null if it is empty. A query's arrays are lists, and its structs are maps. */
  public final @Nullable Object get(String column) {
    Object cell = line.get(column);
    if (cell == null && !names().contains(column)) {
      throw new IllegalArgumentException(
          "there is no column '%s'; the columns are %s"
              .formatted(column, String.join(", ", names())));
    }
    return cell;
  }

  /** The cell as text, which is empty if the cell is. */
  public final String text(String column) {
    return Objects.toString(get(column), "");
  }

  /** The cell, if it holds a number. */
  public final OptionalDouble number(String column) {
    return get(column) instanceof Number cell
        ? OptionalDouble.of(cell.doubleValue())
        : OptionalDouble.empty();
  }

  final OptionalLong count(String column) {
    return get(column) instanceof Number cell
        ? OptionalLong.of(cell.longValue())
        : OptionalLong.empty();
  }

  private List<String> names() {
    return line.columns().stream().map(Column::name).toList();
  }

  @Override
  public final String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (int position = 0; position < line.cells().size(); position++) {
      text.add(line.columns().get(position).name() + "=" + get(position));
    }
    return text.toString();
  }
}
