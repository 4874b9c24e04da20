package org.ribsim.analysis.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.util.ResizableDoubleArray;
import org.jspecify.annotations.Nullable;

/**
 * A table for the page. It is kept by column, and each distinct text once, so that a million rows
 * stay small here and in the browser.
 */
public final class Sheet {
  /** More digits than the page shows, and few enough to halve the file. */
  private static final MathContext DIGITS = new MathContext(8);

  private static final double LARGEST_WHOLE = 0x1p53;

  private final Map<String, SheetColumn> columns = new LinkedHashMap<>();
  private int size;

  /**
   * Appends a row. A column that it lacks is null there.
   *
   * @param cells numbers, or else texts, booleans, lists and maps; a column holds only one of the
   *     two
   */
  public Sheet add(Map<String, ? extends @Nullable Object> cells) {
    cells.forEach(
        (name, cell) -> {
          SheetColumn column = columns.computeIfAbsent(name, absent -> new SheetColumn());
          if (cell != null) {
            column.set(size, cell);
          }
        });
    size++;
    return this;
  }

  void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("size", size);
    json.writeArrayFieldStart("columns");
    for (Map.Entry<String, SheetColumn> column : columns.entrySet()) {
      column.getValue().write(column.getKey(), json);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** Numbers, or positions in the dictionary; NaN stands for null. */
  private static final class SheetColumn {
    private final ResizableDoubleArray cells = new ResizableDoubleArray();
    private final Map<Object, Integer> dictionary = new LinkedHashMap<>();

    void set(int row, Object cell) {
      while (cells.getNumElements() < row) {
        cells.addElement(Double.NaN);
      }
      cells.addElement(
          cell instanceof Number number
              ? number.doubleValue()
              : dictionary.computeIfAbsent(cell, absent -> dictionary.size()));
    }

    void write(String name, JsonGenerator json) throws IOException {
      json.writeStartObject();
      json.writeStringField("name", name);
      if (!dictionary.isEmpty()) {
        json.writeObjectField("dictionary", dictionary.keySet());
      }
      json.writeArrayFieldStart("cells");
      for (double cell : cells.getElements()) {
        if (!Double.isFinite(cell)) {
          json.writeNull();
        } else if (cell == Math.rint(cell) && Math.abs(cell) <= LARGEST_WHOLE) {
          json.writeNumber((long) cell);
        } else {
          json.writeNumber(BigDecimal.valueOf(cell).round(DIGITS));
        }
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }
}
