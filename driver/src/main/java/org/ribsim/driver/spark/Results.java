package org.ribsim.driver.spark;

import java.util.List;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.kernel.sampling.TuningTable;

/**
 * What became of a workload's points, other than those that were refused beforehand.
 *
 * @param outcomes the points that have rows, in the workload's order
 * @param failures the points that broke down
 * @param interrupted whether the work was stopped, so that points may be unfinished or missing
 */
public record Results(List<PointReport> outcomes, List<FailedPoint> failures, boolean interrupted) {

  /**
   * A point's rows, with what its method had to say. A point that was already complete in the store
   * has only the rows.
   */
  public record PointReport(PointResult result, List<String> notes, List<TuningTable> tuning) {}

  /** A point without rows, by its {@code scenario} and {@code point} columns. */
  public record FailedPoint(String scenario, String point, Fault fault) {
    RuntimeException toException() {
      return fault.toException(scenario + (point.isEmpty() ? "" : " [" + point + "]") + ": ");
    }
  }

  public List<PointResult> points() {
    return outcomes.stream().map(PointReport::result).toList();
  }

  /** These results, for callers that need every point; throws if one failed or was interrupted. */
  public Results whole() {
    if (interrupted) {
      throw new Interrupted();
    }
    if (!failures.isEmpty()) {
      throw failures.get(0).toException();
    }
    return this;
  }
}
