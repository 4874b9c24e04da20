package org.ribsim.analysis.optimize.limits;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ribsim.analysis.optimize.search.Answer;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.LossTarget;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.CertainRows;

/** The answers that say which limits cannot be met. */
final class Shortfall {
  private static final int FAILURES_SHOWN = 5;

  private Shortfall() {}

  /** The nearest choice, with its targets' simulated values. */
  static Answer at(Problem problem, Choice choice, double[] values) {
    int[] failed = problem.worstFirst(values, Math.min(1, 0.999 * problem.limitRatio(values)));
    List<String> lines =
        IntStream.of(failed).mapToObj(t -> describe(problem.targets().get(t), values[t])).toList();
    String remark =
        "no choice was found that meets the limits. At the nearest, %s. Widen the factors' bounds, add a factor, or relax the limit"
            .formatted(firstFew(lines));
    return new Answer(
        choice, Answer.Ending.INFEASIBLE, false, List.of(remark), problem.worstFailures(values));
  }

  /** The answer if some failure leaves a limited target with no path, which no capacity mends. */
  static Optional<Answer> cutOff(Problem problem) {
    if (problem.failures().size() == 1) {
      return Optional.empty();
    }
    Choice top = problem.choose(i -> problem.factor(i).max());
    double[] values = new double[problem.targets().size()];
    for (String failure : problem.failures()) {
      Model model = problem.model(top, failure);
      Map<Integer, Double> certain = CertainRows.of(model.as(CallNetwork.class));
      int[] rows = problem.rows(model);
      for (int t : problem.targetsUnder(failure)) {
        values[t] = certain.getOrDefault(rows[t], Double.NaN);
      }
    }
    // What is lost even in the intact network lacks room, and is left to the search.
    if (IntStream.of(problem.targetsUnder(LossTarget.INTACT)).anyMatch(t -> values[t] == 1)) {
      return Optional.empty();
    }
    List<String> lines =
        IntStream.of(problem.worstFirst(values, 1))
            .mapToObj(t -> problem.targets().get(t).label())
            .toList();
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    String remark =
        "no choice survives each failure, since these have no route left: %s. Add a link or a route, give calls from and to, or leave these targets out of the limits"
            .formatted(firstFew(lines));
    return Optional.of(
        new Answer(
            top, Answer.Ending.INFEASIBLE, false, List.of(remark), problem.worstFailures(values)));
  }

  private static String firstFew(List<String> lines) {
    int more = lines.size() - FAILURES_SHOWN;
    return lines.stream().limit(FAILURES_SHOWN).collect(Collectors.joining("; "))
        + (more > 0 ? "; and " + more + " more" : "");
  }

  private static String describe(LossTarget target, double value) {
    return String.format(
        Locale.ROOT,
        "%s has about %.3g, which is %.3g times its limit of %.3g",
        target.label(),
        value,
        value / target.limit(),
        target.limit());
  }
}
