package org.ribsim.driver.optimize;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.optimize.search.Answer;
import org.ribsim.analysis.optimize.search.Answer.Ending;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.LossTarget;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.result.Status;

/**
 * A search's answer, with its evaluation on samples that played no part in choosing it.
 *
 * @param cost NaN if a penalised row has no estimate
 * @param error the sum of the penalties' standard errors, which holds however they are correlated
 * @param confidence that every limit is met; absent if there are none, or they were not confirmed
 * @param unfinished what the time limit cut short
 * @param byFailure the fresh rows of the intact network, and those under each target's worst
 *     failure
 */
public record Optimum(
    String method,
    Ending ending,
    Unfinished unfinished,
    List<String> remarks,
    Choice choice,
    double cost,
    double error,
    @Nullable Double confidence,
    Map<String, PointResult> byFailure,
    int steps,
    long events) {

  /** Fresh samples overrule a confirmation if they are this many standard errors above a limit. */
  private static final double CONTRADICTION_ERRORS = 4;

  /** The part of the work that did not end in time. The search comes first. */
  public enum Unfinished {
    NOTHING,
    SEARCH,
    ESTIMATES;

    @Nullable String label() {
      return this == NOTHING ? null : name().toLowerCase(Locale.ROOT);
    }
  }

  static Optimum of(
      String method, Search search, Answer answer, Map<String, PointResult> byFailure) {
    Problem problem = search.problem();
    Map<List<String>, Finding> byTarget = new HashMap<>();
    byFailure.forEach(
        (failure, rows) ->
            rows.findings().stream()
                .filter(finding -> Problem.isLoss(finding.row()))
                .forEach(
                    finding -> byTarget.put(List.of(failure, finding.row().target()), finding)));
    List<String> remarks = new ArrayList<>(answer.remarks());
    Ending ending = answer.ending();
    Unfinished unfinished = Unfinished.NOTHING;
    if (ending == Ending.IMPRECISE) {
      unfinished = Unfinished.SEARCH;
      remarks.add(
          "the search is unfinished: the time limit ended the search, so this is only the best so far%s; raise --time-limit"
              .formatted(
                  problem.hasLimits() && !answer.confirmed()
                      ? ", and its limits are not confirmed"
                      : ""));
    }
    if (!answer.slack().isEmpty()) {
      remarks.add(
          "%d targets are far below their limits, and were not evaluated again; --target asks for them"
              .formatted(answer.slack().size()));
    }
    boolean confirmed = answer.confirmed();
    double[] probabilities = new double[problem.targets().size()];
    double error = 0;
    for (int t = 0; t < probabilities.length; t++) {
      LossTarget target = problem.targets().get(t);
      Finding finding = byTarget.get(List.of(target.failure(), target.name()));
      if (finding == null || finding.status() == Status.UNDERFLOW) {
        continue;
      }
      probabilities[t] = Objects.requireNonNullElse(finding.estimate(), Double.NaN);
      double spread = Objects.requireNonNullElse(finding.standardError(), Double.NaN);
      error += target.penalty() > 0 ? target.penalty() * spread : 0;
      if (confirmed && probabilities[t] - CONTRADICTION_ERRORS * spread > target.limit()) {
        confirmed = false;
        ending = Ending.UNRELIABLE;
        remarks.add(
            String.format(
                Locale.ROOT,
                "fresh samples put %s at %.3g, above the limit that the search had confirmed; try"
                    + " another --method or a higher --confidence",
                target.label(),
                probabilities[t]));
      }
    }
    List<Status> statuses =
        byFailure.values().stream()
            .flatMap(rows -> rows.findings().stream())
            .map(Finding::status)
            .toList();
    int discredited = Collections.frequency(statuses, Status.UNRELIABLE);
    int late =
        Collections.frequency(statuses, Status.IMPRECISE)
            + Collections.frequency(statuses, Status.NO_HITS);
    String done =
        confirmed ? "the search has ended and confirmed the limits" : "the search has ended";
    if (ending == Ending.OK && discredited > 0) {
      ending = Ending.UNRELIABLE;
      remarks.add(
          "%s, but diagnostics discredit %d of the answer's %d fresh rows; try another --method"
              .formatted(done, discredited, statuses.size()));
    } else if (ending == Ending.OK && late > 0) {
      ending = Ending.IMPRECISE;
      unfinished = Unfinished.ESTIMATES;
      remarks.add(
          "the estimates are unfinished: %s, but %d of the answer's %d fresh rows have not reached the precision; raise --time-limit or --precision"
              .formatted(done, late, statuses.size()));
    }
    return new Optimum(
        method,
        ending,
        unfinished,
        remarks,
        answer.choice(),
        problem.cost(answer.choice(), probabilities),
        error,
        confirmed ? Double.valueOf(search.options().confidence()) : null,
        byFailure,
        search.step(),
        search.events());
  }

  /** A row that underflows is settled too: a link sized for a failure may be idle without one. */
  public boolean isOk() {
    return ending == Ending.OK
        && byFailure.values().stream()
            .flatMap(rows -> rows.findings().stream())
            .allMatch(row -> row.status() == Status.OK || row.status() == Status.UNDERFLOW);
  }

  /** The fresh rows of the intact network. */
  public PointResult rows() {
    return Objects.requireNonNull(byFailure.get(LossTarget.INTACT));
  }

  /** The failures that have fresh rows, beginning with {@link LossTarget#INTACT}. */
  List<String> failures() {
    return Stream.concat(Stream.of(LossTarget.INTACT), byFailure.keySet().stream())
        .distinct()
        .toList();
  }

  PointResult rowsUnder(String failure) {
    return Objects.requireNonNull(byFailure.get(failure));
  }

  String message() {
    return String.join("; ", remarks);
  }

  /** The number as a cell, which is empty where it is unknown. */
  static @Nullable Double cell(double number) {
    return Double.isFinite(number) ? Double.valueOf(number) : null;
  }
}
