package org.ribsim.driver.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.ResultRows;
import org.ribsim.driver.output.Table;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Row;

/** The rows of the table {@code estimates}: the printed columns, and those that only it has. */
public final class EstimateRows {
  static final String TABLE = "estimates";

  static final List<Column> COLUMNS =
      Stream.concat(
              ResultRows.COLUMNS.stream(),
              Stream.of(
                  Column.text("message"),
                  PointKey.PARAMETERS,
                  new Column("parameter_texts", Column.Type.TEXT_MAP),
                  Column.text("run_id"),
                  Column.integer("point_index"),
                  Column.real("precision"),
                  Column.bool("complete"),
                  Column.text("point_id"),
                  Column.text("revisions"),
                  Column.text("checked_by"),
                  Column.real("offered_load")))
          .toList();

  private EstimateRows() {}

  /** The swept values that are numbers, as numbers. */
  public static Map<String, Double> numeric(Map<String, String> values) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    values.forEach(
        (key, value) -> {
          if (value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
            numbers.put(key, Double.valueOf(value));
          }
        });
    return numbers;
  }

  static Table of(PointKey key, Model model, StoredPoint point, double precision) {
    String revisions = Revisions.of(point.methods(), model);
    return rows(key, model, point.result(), precision, point.complete(), revisions);
  }

  /** The rows of a result that has no blocks, as a solver's. */
  static Table of(PointKey key, Model model, PointResult result) {
    return rows(key, model, result, null, true, null);
  }

  private static Table rows(
      PointKey key,
      Model model,
      PointResult result,
      @Nullable Double precision,
      boolean complete,
      @Nullable String revisions) {
    Map<String, Double> numbers = numeric(key.values());
    Map<String, Double> loads = model.offeredLoads();
    Table table = new Table(COLUMNS);
    for (Finding finding : result.findings()) {
      List<@Nullable Object> cells = new ArrayList<>(ResultRows.cells(result, finding));
      cells.addAll(
          Arrays.asList(
              finding.message(),
              numbers,
              key.values(),
              key.runId(),
              key.index(),
              precision,
              complete,
              key.pointId(),
              revisions,
              finding.checkedBy().isEmpty() ? null : finding.checkedBy(),
              loads.get(finding.row().target())));
      table.addCells(cells);
    }
    return table;
  }

  /** The result that one point's rows were made from. */
  static PointResult result(List<Table.Line> lines) {
    Table.Line first = lines.get(0);
    return new PointResult(
        first.text("scenario"),
        first.text("point"),
        lines.stream().map(EstimateRows::finding).toList(),
        first.integer("events"),
        Objects.requireNonNull(first.real("cpu_seconds")),
        first.integer("seed"));
  }

  private static Finding finding(Table.Line line) {
    return new Finding(
        new Row(line.text("target"), line.text("measure")),
        line.text("method"),
        line.real("estimate"),
        line.real("rel_error"),
        line.integer("samples"),
        Status.valueOf(line.text("status").toUpperCase(Locale.ROOT).replace('-', '_')),
        line.text("message"),
        line.text("checked_by"),
        Stream.of(line.real("estimate"), line.real("ci_high")).noneMatch(x -> x != null && x > 1));
  }
}
