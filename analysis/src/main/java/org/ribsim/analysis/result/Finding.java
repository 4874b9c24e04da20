package org.ribsim.analysis.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.model.Row;

/**
 * What a method or a solver found for one row.
 *
 * @param estimate absent for {@code no-hits} and {@code underflow}
 * @param relativeError absent for a solver, and where the diagnostics discredit it
 * @param samples absent for a solver
 * @param message the cause and a remedy; empty when there is nothing to say
 * @param checkedBy the method that cross-checked the row; empty if none did
 * @param probability whether the row cannot exceed 1. Its estimate and interval are then cut there.
 */
public record Finding(
    Row row,
    String method,
    @Nullable Double estimate,
    @Nullable Double relativeError,
    @Nullable Long samples,
    Status status,
    String message,
    String checkedBy,
    boolean probability)
    implements Serializable {
  public Finding {
    if (probability && estimate != null && estimate > 1) {
      estimate = 1.0;
    }
  }

  /** A finding whose row is taken for a probability unless its estimate says otherwise. */
  public Finding(
      Row row,
      String method,
      @Nullable Double estimate,
      @Nullable Double relativeError,
      @Nullable Long samples,
      Status status,
      String message,
      String checkedBy) {
    this(
        row,
        method,
        estimate,
        relativeError,
        samples,
        status,
        message,
        checkedBy,
        estimate == null || estimate <= 1);
  }

  /** A finding that no other method has checked. */
  public Finding(
      Row row,
      String method,
      @Nullable Double estimate,
      @Nullable Double relativeError,
      @Nullable Long samples,
      Status status,
      String message) {
    this(row, method, estimate, relativeError, samples, status, message, "");
  }

  /** Student's t at 97.5% with 63 degrees of freedom: one less than the jackknife's groups. */
  private static final double T_QUANTILE = 1.998340542520741;

  /** A solver's value, given as its logarithm so that an underflow keeps its magnitude. */
  public static Finding solved(Row row, String method, double logValue) {
    if (logValue < Status.LOG_SMALLEST && logValue > Double.NEGATIVE_INFINITY) {
      String message = Status.underflowMessage(logValue);
      return new Finding(row, method, null, null, null, Status.UNDERFLOW, message);
    }
    return new Finding(row, method, Math.exp(logValue), null, null, Status.OK, "");
  }

  /** With a reason to doubt a value whose status is good. Any other keeps its own message. */
  public Finding withCaveat(String caveat) {
    return status == Status.OK
        ? new Finding(row, method, estimate, relativeError, samples, status, caveat, checkedBy)
        : this;
  }

  /**
   * The same finding with figures that were worked out again, as far as it shows them. An error
   * that was widened for a heavy tail stays.
   */
  public Finding withFigures(double newEstimate, double newError) {
    return new Finding(
        row,
        method,
        estimate == null ? null : newEstimate,
        relativeError == null || relativeError > (1 + 1e-6) * newError
            ? relativeError
            : Double.valueOf(newError),
        samples,
        status,
        message,
        checkedBy,
        probability);
  }

  public @Nullable Double standardError() {
    return estimate == null || relativeError == null ? null : estimate * relativeError;
  }

  /** The lower end of the 95% interval, never below 0. */
  public @Nullable Double low() {
    return bound(-T_QUANTILE);
  }

  /** The upper end of the 95% interval, never above 1 for a probability. */
  public @Nullable Double high() {
    return bound(T_QUANTILE);
  }

  private @Nullable Double bound(double errors) {
    if (estimate == null || relativeError == null) {
      return null;
    }
    double bound = Math.max(0, estimate * (1 + errors * relativeError));
    return probability ? Math.min(1, bound) : bound;
  }
}
