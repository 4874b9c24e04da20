package org.ribsim.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Compares a simulation with exact values. A right row lies beyond 5.5 standard errors, under
 * Student's law with 63 degrees of freedom, once in 1.4 million.
 */
final class Agreement {
  private static final double ERRORS = 5.5;

  /** A limit in events, not in time, so that a test's outcome is the same on any machine. */
  static final long MOST_EVENTS = 200_000_000;

  private Agreement() {}

  static List<Finding> simulate(Model model, String method, double precision) {
    return simulate(model, method, precision, MOST_EVENTS);
  }

  static List<Finding> simulate(Model model, String method, double precision, long events) {
    Estimation estimation = new Estimation(Goal.allRows(model, method, precision, 1));
    estimation.advance(events, Deadline.NEVER);
    return estimation.findings();
  }

  static void assertRight(List<Finding> simulated, List<Finding> exact, Object what) {
    assertThat(assertNotWrong(simulated, exact, what)).as("%s in %s", simulated, what).isZero();
  }

  /** Checks the rows that claim to be ok, and returns the number that are flagged instead. */
  static int assertNotWrong(List<Finding> simulated, List<Finding> exact, Object what) {
    assertThat(simulated).hasSameSizeAs(exact);
    int flagged = 0;
    for (int row = 0; row < exact.size(); row++) {
      Finding found = simulated.get(row);
      if (found.status() == Status.OK) {
        double truth = exact.get(row).estimate();
        assertThat(Math.abs(found.estimate() - truth))
            .as("%s against %s in %s", found, truth, what)
            .isLessThanOrEqualTo(ERRORS * found.standardError() + 1e-6 * truth);
      } else if (found.status() != exact.get(row).status()) {
        flagged++;
      }
    }
    return flagged;
  }
}
