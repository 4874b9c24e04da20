package org.ribsim.driver.optimize;

import static org.ribsim.driver.output.Column.real;
import static org.ribsim.driver.output.Column.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.optimize.search.Factor;
import org.ribsim.analysis.optimize.search.LossTarget;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Format;
import org.ribsim.driver.output.Json;
import org.ribsim.driver.output.Messages;
import org.ribsim.driver.output.ResultRows;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.scenario.network.FailedLinks;
import org.ribsim.driver.text.Decimals;

/** Prints an optimum. */
public record Printout(Problem problem, Optimum optimum) {
  public void print(Format format, PrintWriter out) {
    switch (format) {
      case JSON -> out.println(Json.of(object()));
      case CSV -> format.print(line(), out);
      case TABLE -> printForReading(out);
    }
    out.flush();
  }

  /** The remarks on the search, and then what the rows have to say. */
  public List<String> messages() {
    List<String> lines = new ArrayList<>();
    optimum.remarks().forEach(remark -> lines.add(optimum.rows().scenario() + ": " + remark));
    lines.addAll(new Messages().addRows(shortRows()).lines());
    return lines;
  }

  /** The fresh rows: the result columns, then {@code limit}, {@code failed} and {@code message}. */
  public Table rows() {
    Map<String, Double> limits = new HashMap<>();
    problem.targets().stream()
        .filter(LossTarget::limited)
        .forEach(t -> limits.put(t.name(), t.limit()));
    List<Column> columns = new ArrayList<>(ResultRows.COLUMNS);
    columns.addAll(List.of(real("limit"), text("failed"), text("message")));
    Table table = new Table(columns);
    for (String failure : optimum.failures()) {
      PointResult point = optimum.rowsUnder(failure);
      for (Finding finding : point.findings()) {
        List<@Nullable Object> cells = new ArrayList<>(ResultRows.cells(point, finding));
        cells.add(Problem.isLoss(finding.row()) ? limits.get(finding.row().target()) : null);
        cells.add(failure.equals(LossTarget.INTACT) ? null : failure);
        cells.add(finding.message());
        table.addCells(cells);
      }
    }
    return table;
  }

  /** The value of each factor, by its key. */
  public Map<String, Number> best() {
    Map<String, Number> best = new LinkedHashMap<>();
    for (int i = 0; i < problem.size(); i++) {
      double value = optimum.choice().get(i);
      best.put(
          problem.factor(i).key(),
          problem.factor(i).integer() ? (Number) (long) value : (Number) value);
    }
    return best;
  }

  private Map<String, @Nullable Object> object() {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.put("scenario", optimum.rows().scenario());
    object.put("method", optimum.method());
    object.put("status", optimum.ending().label());
    object.put("unfinished", optimum.unfinished().label());
    object.put("message", optimum.message());
    object.put("best", best());
    object.put("cost", optimum.cost());
    object.put("cost_std_error", optimum.error());
    object.put("confidence", optimum.confidence());
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    for (Table.Line line : rows().lines()) {
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      line.columns().forEach(column -> row.put(column.name(), line.get(column.name())));
      row.remove("message");
      rows.add(row);
    }
    object.put("rows", rows);
    return object;
  }

  /** One line, with a column for each factor after the fixed ones. */
  private Table line() {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                text("scenario"),
                text("method"),
                text("status"),
                real("cost"),
                real("cost_std_error"),
                real("confidence")));
    List<@Nullable Object> cells =
        new ArrayList<>(
            Arrays.asList(
                optimum.rows().scenario(),
                optimum.method(),
                optimum.ending().label(),
                Optimum.cell(optimum.cost()),
                Optimum.cell(optimum.error()),
                optimum.confidence()));
    best()
        .forEach(
            (key, value) -> {
              columns.add(real(key));
              cells.add(value);
            });
    return new Table(columns).addCells(cells);
  }

  private void printForReading(PrintWriter out) {
    Table factors = new Table(text("factor"), real("best"), real("min"), real("max"), real("cost"));
    for (int i = 0; i < problem.size(); i++) {
      Factor factor = problem.factor(i);
      double value = optimum.choice().get(i);
      factors.add(factor.key(), value, factor.min(), factor.max(), factor.cost() * value);
    }
    Format.TABLE.print(factors, out);
    out.printf(
        Locale.ROOT,
        "%nCost: %s%s. Status: %s%s.%n",
        Double.isNaN(optimum.cost()) ? "unknown" : rounded(optimum.cost(), 7),
        optimum.error() > 0
            ? " with its penalties, standard error " + rounded(optimum.error(), 2)
            : "",
        optimum.ending().label(),
        switch (optimum.unfinished()) {
          case NOTHING -> "";
          case SEARCH -> ", as the search is unfinished";
          case ESTIMATES -> ", as the estimates are unfinished; the search has ended";
        });
    boolean survives = problem.failures().size() > 1;
    if (optimum.confidence() != null) {
      out.println(
          "Every limit is met, "
              + (survives ? "also while any one link has failed, " : "")
              + "with "
              + rounded(100 * optimum.confidence(), 12)
              + "% confidence.");
    }
    out.printf(
        Locale.ROOT,
        "%s took %d steps and %,d events. Its answer, on fresh samples%s:%n%n",
        optimum.method(),
        optimum.steps(),
        optimum.events(),
        optimum.byFailure().size() > 1 ? ", intact and under each target's worst failure" : "");
    ResultRows.print(shortRows(), Format.TABLE, out);
  }

  /** The fresh rows, with points that name only their failure. */
  private List<PointResult> shortRows() {
    List<PointResult> points = new ArrayList<>();
    for (String failure : optimum.failures()) {
      PointResult rows = optimum.rowsUnder(failure);
      String link = failure.equals(LossTarget.INTACT) ? FailedLinks.NONE : failure;
      points.add(
          new PointResult(
              rows.scenario(),
              optimum.byFailure().size() > 1 ? FailedLinks.KEY + "=" + link : "",
              rows.findings(),
              rows.events(),
              rows.cpuSeconds(),
              rows.seed()));
    }
    return points;
  }

  private static String rounded(double value, int digits) {
    return Decimals.format(
        Double.parseDouble(String.format(Locale.ROOT, "%." + digits + "g", value)));
  }
}
