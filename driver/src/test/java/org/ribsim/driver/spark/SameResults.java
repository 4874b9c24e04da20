package org.ribsim.driver.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.kernel.sampling.Deadline;

/** Compares results in all but CPU time, with a relative tolerance of 1e-9. */
final class SameResults {
  private static final Comparator<Double> CLOSE =
      Comparator.nullsFirst((a, b) -> Math.abs(a - b) <= 1e-9 * Math.abs(b) ? 0 : a.compareTo(b));

  private SameResults() {}

  static void assertSame(List<PointResult> actual, List<PointResult> expected) {
    assertThat(actual)
        .isNotEmpty()
        .usingRecursiveComparison()
        .ignoringFields("cpuSeconds")
        .withComparatorForType(CLOSE, Double.class)
        .isEqualTo(expected);
  }

  /** The point as one thread estimates it, without Spark. */
  static PointResult alone(Workload workload, Workload.PointJob job) {
    Estimation estimation = new Estimation(workload.goal(job));
    estimation.advance(Long.MAX_VALUE, Deadline.NEVER);
    return new PointResult(
        job.scenario(), job.label(), estimation.findings(), estimation.events(), 0, 1L);
  }
}
