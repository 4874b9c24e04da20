package org.ribsim.analysis.solver.loss.approximation;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.ribsim.analysis.solver.Anderson;
import org.ribsim.analysis.solver.SolverLimits;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Admission probabilities that reproduce themselves, found by repeated sweeps from an empty
 * network. Changes are measured in the logarithm of the odds, so that 1e-40 and 1 - 1e-40 must
 * settle to as many digits as 0.1.
 *
 * @param unsettled why the values are not final; empty if they are
 */
record FixedPoint(Admission[] values, String unsettled) {
  private static final double TOLERANCE = 1e-10;
  private static final int USUAL_SWEEPS = 30;
  private static final int MOST_SWEEPS = 5000;
  private static final double MOST_OPERATIONS = 5e10;
  private static final int ANDERSON_DEPTH = 8;

  /** Beyond this change, a sweep is too far from linear to extrapolate. */
  private static final double LINEAR = 0.3;

  /** Sweeps without progress, after which the steps are halved. */
  private static final int PATIENCE = 25;

  private static final double SHORTEST_STEP = 1.0 / 32;

  /**
   * Iterates a sweep, which updates the values in place.
   *
   * @param operations the work of one sweep
   */
  static FixedPoint of(int size, double operations, double bytes, Consumer<Admission[]> sweep) {
    SolverLimits.require("the iteration", USUAL_SWEEPS * operations, bytes);
    int budget = (int) Math.min(MOST_SWEEPS, MOST_OPERATIONS / Math.max(1, operations));
    Admission[] values = new Admission[size];
    double[] point = new double[size];
    Arrays.fill(point, Double.NEGATIVE_INFINITY);
    Anderson anderson = new Anderson(ANDERSON_DEPTH);
    double step = 1;
    double least = Double.POSITIVE_INFINITY;
    double change = Double.POSITIVE_INFINITY;
    for (int sweeps = 0, stalled = 0; sweeps < budget; sweeps++) {
      double[] start = point;
      Arrays.setAll(values, i -> Admission.ofLogOdds(start[i]));
      try {
        TimeBox.check();
        sweep.accept(values);
      } catch (Deadline.Passed passed) {
        if (Double.isInfinite(change)) {
          throw passed;
        }
        Arrays.setAll(values, i -> Admission.ofLogOdds(start[i]));
        return unsettled(values, sweeps, change, "the time limit came, so raise --time-limit");
      }
      double[] result = Arrays.stream(values).mapToDouble(Admission::logOdds).toArray();
      change = change(point, result);
      if (change <= TOLERANCE) {
        return new FixedPoint(values, "");
      }
      stalled = change < least || Double.isInfinite(change) ? 0 : stalled + 1;
      least = Math.min(least, change);
      if (stalled > PATIENCE) {
        step = step > SHORTEST_STEP ? step / 2 : 1;
        least = change;
        stalled = 0;
      }
      if (change > LINEAR || change > 2 * least) {
        anderson = new Anderson(ANDERSON_DEPTH);
      }
      point = Double.isInfinite(change) ? result : next(anderson, point, result, step);
    }
    return unsettled(values, budget, change, "try another approximation, or `ribsim run`");
  }

  private static FixedPoint unsettled(
      Admission[] values, int sweeps, double change, String remedy) {
    return new FixedPoint(
        values,
        String.format(
            Locale.ROOT,
            "after %d sweeps a probability still changes by a relative %.1e, above %.0e; %s",
            sweeps,
            change,
            TOLERANCE,
            remedy));
  }

  private static double change(double[] point, double[] result) {
    double change = 0;
    for (int i = 0; i < point.length; i++) {
      if (point[i] != result[i]) {
        // A logarithm in the thousands has fewer digits after its point.
        double scale = Double.isFinite(result[i]) ? 1 + Math.abs(result[i]) / 100 : 1;
        change = Math.max(change, Math.abs(result[i] - point[i]) / scale);
      }
    }
    return change;
  }

  /** Moves the finite entries; the others are certainties, and stay. */
  private static double[] next(Anderson anderson, double[] point, double[] result, double step) {
    double[] from = new double[point.length];
    double[] to = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      if (Double.isFinite(result[i])) {
        from[i] = point[i];
        to[i] = point[i] + step * (result[i] - point[i]);
      }
    }
    double[] next = anderson.next(from, to);
    Arrays.setAll(next, i -> Double.isFinite(result[i]) ? next[i] : result[i]);
    return next;
  }
}
