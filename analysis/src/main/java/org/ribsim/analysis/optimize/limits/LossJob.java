package org.ribsim.analysis.optimize.limits;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.optimize.search.Job;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Estimates some rows of a model. Its numbers are the events, then each row's estimate and relative
 * error. The error is NaN where the row was never seen or its diagnostics failed. An estimate that
 * its method rejects counts as never seen.
 *
 * @param negligible by row: an estimate below this, and above 0, is not worth any more work
 */
record LossJob(Model model, int[] rows, double[] negligible, String method, double precision)
    implements Job {
  /** Bounds the work on a row that the method cannot estimate. */
  private static final long MOST_EVENTS = 500_000_000;

  /** The same for each of many rows, since a method may have to learn for each. */
  private static final long MOST_EVENTS_PER_ROW = 100_000_000;

  private static final long CHEAP_EVENTS = 200_000_000;

  @Override
  public Yield run(StreamKey streams, Deadline deadline) {
    BitSet wanted = new BitSet();
    IntStream.of(rows).filter(row -> row != Problem.ABSENT).forEach(wanted::set);
    Estimation estimation = new Estimation(new Goal(model, method, wanted, precision, streams));
    long most = Math.max(MOST_EVENTS, MOST_EVENTS_PER_ROW * rows.length);
    // Rows that are cheap to finish are finished, even if they are negligible.
    estimation.advance(CHEAP_EVENTS, deadline);
    double[] numbers = numbers(estimation, wanted);
    while (!deadline.hasPassed()
        && !estimation.finished()
        && estimation.events() < most
        && !suffice(numbers)) {
      estimation.advance(estimation.events() + 1, deadline);
      numbers = numbers(estimation, wanted);
    }
    deadline.check();
    return new Yield(numbers, null);
  }

  /** Whether some row is negligible, and the rest are precise. */
  private boolean suffice(double[] numbers) {
    int[] waiting =
        IntStream.range(0, rows.length).filter(i -> !(numbers[2 + 2 * i] <= precision)).toArray();
    return waiting.length > 0
        && IntStream.of(waiting)
            .allMatch(i -> numbers[1 + 2 * i] > 0 && numbers[1 + 2 * i] < negligible[i]);
  }

  private double[] numbers(Estimation estimation, BitSet wanted) {
    Map<Integer, Finding> byRow = new HashMap<>();
    int row = -1;
    for (Finding finding : estimation.findings()) {
      row = wanted.nextSetBit(row + 1);
      byRow.put(row, finding);
    }
    double[] numbers = new double[1 + 2 * rows.length];
    numbers[0] = (double) estimation.events();
    for (int i = 0; i < rows.length; i++) {
      Finding finding = byRow.get(rows[i]);
      if (finding != null && finding.status() != Status.UNDERFLOW) {
        boolean rejected = finding.status() == Status.UNRELIABLE && estimation.isRejected(rows[i]);
        numbers[1 + 2 * i] = rejected ? 0 : Objects.requireNonNullElse(finding.estimate(), 0.0);
        numbers[2 + 2 * i] = Objects.requireNonNullElse(finding.relativeError(), Double.NaN);
      }
    }
    return numbers;
  }
}
