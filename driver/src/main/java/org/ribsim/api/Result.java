package org.ribsim.api;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Format;
import org.ribsim.driver.output.Table;

/**
 * The rows that a command gave. Check the {@link #outcome}: a row that is not {@code ok}, or a
 * point that was left out of a sweep, throws nothing.
 *
 * @param <R> the type of the rows
 */
public class Result<R extends ResultRow> {
  /** All but the type of the rows. */
  record Content(
      Table table,
      BiConsumer<Format, PrintWriter> printer,
      Outcome outcome,
      List<String> messages) {}

  private final Content content;
  private final List<R> rows;

  Result(Content content, Function<Table.Line, R> row) {
    this.content = content;
    rows = content.table().lines().stream().map(row).toList();
  }

  /** The rows, by scenario, point and target. */
  public final List<R> rows() {
    return rows;
  }

  /** The command's columns; then, unless it is a query, {@code message} and the swept keys. */
  public final List<String> columns() {
    return content.table().columns().stream().map(Column::name).toList();
  }

  /** Whether all rows are there, and whether they can be trusted. */
  public final Outcome outcome() {
    return content.outcome();
  }

  /** What is wrong with the rows. Messages that differ only in their numbers are one, counted. */
  public final List<String> messages() {
    return content.messages();
  }

  /** The rows under {@link #columns}. A swept key whose values are numbers has a numeric column. */
  public final Dataset<Row> toDataFrame(SparkSession spark) {
    return ResultFrame.of(spark, content.table());
  }

  /** Prints what the command line does on standard output. */
  public final void print(OutputFormat format, PrintWriter out) {
    content.printer().accept(Format.valueOf(format.name()), out);
    out.flush();
  }

  /** The rows as a table for reading. */
  @Override
  public final String toString() {
    StringWriter text = new StringWriter();
    print(OutputFormat.TABLE, new PrintWriter(text));
    return text.toString();
  }
}
