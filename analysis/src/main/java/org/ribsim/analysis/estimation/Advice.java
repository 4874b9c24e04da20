package org.ribsim.analysis.estimation;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Row;

/** What a user could do about a row that is not {@code ok}, beyond what they have asked already. */
final class Advice implements Serializable {
  /** In CPU time, and the longest wait for that on a busy machine. */
  private static final Duration AT_ONCE = Duration.ofMillis(500);

  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

  private final Goal goal;
  private final String fewerRows;

  Advice(Goal goal) {
    this.goal = goal;
    List<Row> rows = goal.model().rows();
    boolean narrowable =
        goal.wanted().cardinality() == rows.size()
            && rows.stream().map(Row::target).distinct().count() > 1;
    fewerRows = narrowable ? ", or ask for fewer rows with --target" : "";
  }

  /**
   * A line that names {@code exact}, if a trial shows that it has all the wanted rows at once. None
   * of its values enters a result.
   */
  Optional<String> exactInstead() {
    try {
      return TimeBox.run(LONGEST_WAIT, AT_ONCE, () -> Solvers.exact(goal.model()))
          .filter(
              rows -> goal.wanted().stream().allMatch(row -> rows.get(row).status() == Status.OK))
          .map(rows -> "`ribsim exact` solves this scenario at once");
    } catch (Refusal tooLarge) {
      return Optional.empty();
    }
  }

  /** For a row that needs only time. */
  String forMoreTime() {
    return "raise --time-limit" + fewerRows;
  }

  /** For a row that the method may not suit. */
  String forAnotherWay() {
    String other = Selector.isAuto(goal.method()) ? "" : "--method auto, or ";
    return "try " + other + "a longer --time-limit" + fewerRows;
  }
}
