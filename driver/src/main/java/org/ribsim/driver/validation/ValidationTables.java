package org.ribsim.driver.validation;

import static org.ribsim.driver.output.Column.bool;
import static org.ribsim.driver.output.Column.integer;
import static org.ribsim.driver.output.Column.real;
import static org.ribsim.driver.output.Column.text;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.validation.CallTraits;
import org.ribsim.analysis.validation.Difference;
import org.ribsim.analysis.validation.Difference.Tolerated;
import org.ribsim.analysis.validation.Validation;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Format;
import org.ribsim.driver.output.Messages;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.store.StoredRun;

/**
 * Validations as tables and messages.
 *
 * @param tolerance the relative error that passes; absent if none was asked for
 */
public record ValidationTables(List<Validation> validations, @Nullable Double tolerance) {
  private static final Set<String> NOT_FOR_READING = Set.of("class", "hops", "level", "message");

  /** A line for each row of each validation. */
  public Table rows() {
    Table table =
        new Table(
            text("scenario"),
            text("point"),
            text("target"),
            text("measure"),
            text("method"),
            real("estimate"),
            real("truth"),
            text("truth_method"),
            real("truth_rel_error"),
            real("rel_error"),
            bool("within_noise"),
            text("verdict"),
            integer("class"),
            integer("hops"),
            integer("level"),
            text("status"),
            text("message"));
    for (Validation validation : validations) {
      for (Difference difference : validation.differences()) {
        CallTraits call = validation.traits().get(difference.truth().row().target());
        table.add(
            validation.scenario(),
            validation.point(),
            difference.truth().row().target(),
            difference.truth().row().measure(),
            validation.method(),
            difference.approximate().estimate(),
            difference.truth().estimate(),
            difference.truth().method(),
            difference.truth().relativeError(),
            difference.relativeError(),
            difference.withinNoise(),
            tolerance == null ? null : difference.verdict(tolerance).label(),
            call == null ? null : call.demand(),
            call == null ? null : call.hops(),
            call == null ? null : call.level(),
            difference.status().label(),
            difference.message());
      }
    }
    return table;
  }

  /** The errors by class, hops and level. */
  public Table groups() {
    Table table =
        new Table(
            text("scenario"),
            text("point"),
            text("method"),
            text("grouping"),
            text("value"),
            integer("row_count"),
            integer("compared"),
            real("mean_rel_error"),
            real("max_rel_error"),
            integer("within_noise"));
    for (Validation validation : validations) {
      for (Validation.Group group : validation.groups()) {
        table.add(
            validation.scenario(),
            validation.point(),
            validation.method(),
            group.by(),
            group.value(),
            group.rows(),
            group.compared(),
            group.mean(),
            group.largest(),
            group.withinNoise());
      }
    }
    return table;
  }

  public void store(StoredRun run) {
    run.put("validation", rows());
    run.put("validation_summary", groups());
  }

  /** Prints the rows or their summary. The form for reading follows the rows with the summary. */
  public void print(Format format, boolean summaryOnly, PrintWriter out) {
    if (format != Format.TABLE) {
      format.print(summaryOnly ? groups() : rows(), out);
      return;
    }
    if (!summaryOnly) {
      format.print(forReading(rows()), out);
      out.println();
    }
    format.print(forReading(groups()), out);
  }

  private Table forReading(Table table) {
    boolean several = validations.stream().map(Validation::scenario).distinct().count() > 1;
    return table.select(
        table.columns().stream()
            .map(Column::name)
            .filter(
                name -> !NOT_FOR_READING.contains(name) && (several || !name.equals("scenario")))
            .filter(name -> table.lines().stream().anyMatch(line -> !line.text(name).isEmpty()))
            .toList());
  }

  /** Says what is wrong, and returns whether every row is {@code ok} and none fails. */
  public boolean judge(Messages messages) {
    boolean good = true;
    for (Validation validation : validations) {
      for (Difference difference : validation.differences()) {
        good &= difference.status() == Status.OK;
        if (!difference.message().isEmpty()) {
          String status =
              difference.status() == Status.OK ? "" : difference.status().label() + ": ";
          messages.add(
              validation.scenario(),
              validation.point(),
              difference.truth().row() + ": " + status + difference.message());
        }
      }
      if (tolerance != null) {
        good &= judge(validation, tolerance, messages);
      }
    }
    return good;
  }

  private static boolean judge(Validation validation, double tolerance, Messages messages) {
    List<Difference> all = validation.differences();
    List<Difference> failed =
        all.stream().filter(row -> row.verdict(tolerance) == Tolerated.FAIL).toList();
    long undecided =
        all.stream()
            .filter(
                row -> row.verdict(tolerance) == Tolerated.UNDECIDED && row.relativeError() != null)
            .count();
    failed.stream()
        .max(Comparator.comparingDouble(ValidationTables::size))
        .ifPresent(
            worst ->
                messages.add(
                    validation.scenario(),
                    validation.point(),
                    String.format(
                        Locale.ROOT,
                        "%s is outside the tolerance of %s in %d of %d rows; the worst is %s, off by %.3g",
                        validation.method(),
                        tolerance,
                        failed.size(),
                        all.size(),
                        worst.truth().row(),
                        size(worst))));
    if (undecided > 0) {
      messages.add(
          validation.scenario(),
          validation.point(),
          "%s is above the tolerance by less than the noise in %s of %s rows, which do not fail; a smaller --precision would decide them"
              .formatted(validation.method(), undecided, all.size()));
    }
    return failed.isEmpty();
  }

  private static double size(Difference difference) {
    return Math.abs(
        Objects.requireNonNullElse(difference.relativeError(), Double.POSITIVE_INFINITY));
  }
}
