package org.ribsim.driver.optimize;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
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
 */
public record Optimum(
    String method,
    Ending ending,
    List<String> remarks,
    Choice choice,
    double cost,
    double error,
    @Nullable Double confidence,
    PointResult rows,
    int steps,
    long events) {

  /** Fresh samples overrule a confirmation if they are this many standard errors above a limit. */
  private static final double CONTRADICTION_ERRORS = 4;

  static Optimum of(String method, Search search, Answer answer, PointResult rows) {
    Problem problem = search.problem();
    Map<String, Finding> byTarget = new HashMap<>();
    rows.findings().stream()
        .filter(finding -> Problem.isLoss(finding.row()))
        .forEach(finding -> byTarget.put(finding.row().target(), finding));
    List<String> remarks = new ArrayList<>(answer.remarks());
    Ending ending = answer.ending();
    if (ending == Ending.IMPRECISE) {
      remarks.add(
          "the time limit ended the search, so this is only the best so far%s; raise --time-limit"
              .formatted(
                  problem.hasLimits() && !answer.confirmed()
                      ? ", and its limits are not confirmed"
                      : ""));
    }
    boolean confirmed = answer.confirmed();
    double[] probabilities = new double[problem.targets().size()];
    double error = 0;
    for (int t = 0; t < probabilities.length; t++) {
      LossTarget target = problem.targets().get(t);
      Finding finding = byTarget.get(target.name());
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
                target.name(),
                probabilities[t]));
      } else if (ending == Ending.OK && finding.status() != Status.OK) {
        ending = finding.status() == Status.IMPRECISE ? Ending.IMPRECISE : Ending.UNRELIABLE;
        remarks.add("the search ended, but not every row of its answer is ok");
      }
    }
    return new Optimum(
        method,
        ending,
        remarks,
        answer.choice(),
        problem.cost(answer.choice(), probabilities),
        error,
        confirmed ? Double.valueOf(search.options().confidence()) : null,
        rows,
        search.step(),
        search.events());
  }

  public boolean isOk() {
    return ending == Ending.OK && rows.allOk();
  }

  String message() {
    return String.join("; ", remarks);
  }

  /** The number as a cell, which is empty where it is unknown. */
  static @Nullable Double cell(double number) {
    return Double.isFinite(number) ? Double.valueOf(number) : null;
  }
}
