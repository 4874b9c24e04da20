package org.ribsim.analysis.solver;

import java.util.ArrayList;
import java.util.List;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Row;

/**
 * A probability for each row of a model, in the order of its rows.
 *
 * @param unsettled why the values are not final; empty if they are
 */
public record Solution(List<Wide> values, String unsettled) {
  /** A logarithm below this may have met the bound of {@link Wide}. */
  private static final double LOG_DEEPEST = -1e10;

  public static Solution settled(List<Wide> values) {
    return new Solution(values, "");
  }

  /** The values as result rows. One that has not settled is shown, as {@code not-converged}. */
  public List<Finding> findings(Model model, String method) {
    return findings(model.rows(), method);
  }

  /** The values as those of the given rows. */
  public List<Finding> findings(List<Row> rows, String method) {
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Finding found = finding(rows.get(i), method, values.get(i).log());
      findings.add(
          unsettled.isEmpty()
              ? found
              : new Finding(
                  found.row(),
                  method,
                  found.estimate(),
                  null,
                  null,
                  Status.NOT_CONVERGED,
                  unsettled));
    }
    return findings;
  }

  static Finding finding(Row row, String method, double log) {
    if (log < LOG_DEEPEST && Double.isFinite(log)) {
      String message = "the value is below 10^-4000000000, too small even to give its magnitude";
      return new Finding(row, method, null, null, null, Status.UNDERFLOW, message);
    }
    return Finding.solved(row, method, Math.min(0, log));
  }
}
