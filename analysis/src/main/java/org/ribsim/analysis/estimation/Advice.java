package org.ribsim.analysis.estimation;

import java.io.Serializable;
import java.util.List;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.kernel.model.Row;

/** What a user could do about a row that is not {@code ok}, beyond what they have asked already. */
final class Advice implements Serializable {
  private static final long serialVersionUID = 1L;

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
