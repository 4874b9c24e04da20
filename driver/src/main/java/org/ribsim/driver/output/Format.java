package org.ribsim.driver.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.text.Formulas;

/** The values of {@code --format}. */
public enum Format {
  /** Aligned columns and rounded numbers, for reading. */
  TABLE,
  /** RFC 4180 quoting under one header line, with every digit, and no cell that is a formula. */
  CSV,
  /** An array with an object for each row, with every digit. */
  JSON;

  public void print(Table table, PrintWriter out) {
    switch (this) {
      case TABLE -> printAligned(table, out);
      case CSV -> printCsv(table, out);
      case JSON -> printJson(table, out);
    }
    out.flush();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static void printCsv(Table table, PrintWriter out) {
    CSVFormat csv = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    try {
      csv.printRecord(out, table.columns().stream().map(column -> inCsv(column.name())).toArray());
      for (Table.Line line : table.lines()) {
        csv.printRecord(out, line.cells().stream().map(Format::inCsv).toArray());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void printJson(Table table, PrintWriter out) {
    List<String> keys = table.columns().stream().map(column -> Json.of(column.name())).toList();
    String separator = "\n  ";
    out.print('[');
    for (Table.Line line : table.lines()) {
      StringJoiner object = new StringJoiner(", ", "{", "}");
      for (int i = 0; i < keys.size(); i++) {
        object.add(keys.get(i) + ": " + Json.of(line.cells().get(i)));
      }
      out.print(separator + object);
      separator = ",\n  ";
    }
    out.print("\n]\n");
  }

  private static void printAligned(Table table, PrintWriter out) {
    List<Column> columns = table.columns();
    int[] widths = new int[columns.size()];
    List<String[]> lines = new ArrayList<>();
    lines.add(texts(columns.stream().map(Column::name).toList(), widths));
    table.lines().forEach(line -> lines.add(texts(line.cells(), widths)));
    String blanks = " ".repeat(Arrays.stream(widths).max().orElse(0));
    StringBuilder text = new StringBuilder();
    for (String[] line : lines) {
      text.setLength(0);
      for (int i = 0; i < widths.length; i++) {
        int padding = widths[i] - line[i].length();
        Column.Type type = columns.get(i).type();
        int before = type == Column.Type.INTEGER || type == Column.Type.REAL ? padding : 0;
        text.append(blanks, 0, before).append(line[i]).append(blanks, before, padding).append("  ");
      }
      out.println(text.toString().stripTrailing());
    }
  }

  /** The cells as they are shown. The widths grow to hold them. */
  private static String[] texts(List<? extends @Nullable Object> cells, int[] widths) {
    String[] texts = new String[widths.length];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = rounded(cells.get(i));
      widths[i] = Math.max(widths[i], texts[i].length());
    }
    return texts;
  }

  private static String rounded(@Nullable Object cell) {
    if (cell instanceof Double number) {
      boolean whole = number == Math.rint(number) && Math.abs(number) < 1e9;
      return whole ? Long.toString(number.longValue()) : String.format(Locale.ROOT, "%.6g", number);
    }
    return cell == null ? "-" : Json.escapeControls(inFull(cell));
  }

  private static String inCsv(@Nullable Object cell) {
    return cell instanceof Number ? inFull(cell) : Formulas.escape(inFull(cell));
  }

  private static String inFull(@Nullable Object cell) {
    if (cell == null) {
      return "";
    } else if (cell instanceof Number number) {
      return Json.number(number);
    }
    boolean nested = cell instanceof Collection || cell instanceof Map || cell.getClass().isArray();
    return nested ? Json.of(cell) : cell.toString();
  }
}
