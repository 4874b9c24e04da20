package org.ribsim.analysis.validation;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;

/** One approximate value against the truth, which is exact or simulated. */
public record Difference(Finding approximate, Finding truth) {
  /** A difference within so many standard errors is noise. Noise alone exceeds it 1 time in 260. */
  public static final int NOISE = 3;

  /** How a difference stands to a tolerance. */
  public enum Tolerated {
    PASS,
    /** Above the tolerance by more than the noise. */
    FAIL,
    /** Above the tolerance by less than the noise, or without values to compare. */
    UNDECIDED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Approximate minus true; absent if either is missing or discredited. */
  private @Nullable Double gap() {
    boolean trusted = truth.status() == Status.OK || truth.standardError() != null;
    Double estimate =
        approximate.status() == Status.UNDERFLOW ? Double.valueOf(0) : approximate.estimate();
    Double value = truth.estimate();
    return estimate == null || value == null || !trusted || truth.status() == Status.UNRELIABLE
        ? null
        : estimate - value;
  }

  private double trueValue() {
    return Objects.requireNonNullElse(truth.estimate(), 0.0);
  }

  private double noise() {
    return NOISE
        * Math.hypot(
            Objects.requireNonNullElse(truth.standardError(), 0.0),
            Objects.requireNonNullElse(approximate.standardError(), 0.0));
  }

  /** Approximate over true, minus 1; absent if there is no such number. */
  public @Nullable Double relativeError() {
    Double gap = gap();
    if (gap == null || gap == 0) {
      return gap;
    }
    double error = gap / trueValue();
    return Double.isFinite(error) ? error : null;
  }

  /** Whether noise could explain the difference; absent if neither side has any. */
  public @Nullable Boolean withinNoise() {
    Double gap = gap();
    return (gap == null || noise() == 0) ? null : Math.abs(gap) <= noise();
  }

  public Tolerated verdict(double tolerance) {
    Double gap = gap();
    if (gap == null) {
      return Tolerated.UNDECIDED;
    }
    double excess = Math.abs(gap) - tolerance * trueValue();
    if (excess <= 0) {
      return Tolerated.PASS;
    }
    return excess > noise() ? Tolerated.FAIL : Tolerated.UNDECIDED;
  }

  /** The truth's status, or if that is {@code ok} the approximation's. */
  public Status status() {
    return truth.status() == Status.OK ? approximate.status() : truth.status();
  }

  /** Why the status is not {@code ok}, or the relative error is absent; else empty. */
  public String message() {
    if (status() != Status.OK) {
      Finding cause = truth.status() == Status.OK ? approximate : truth;
      return cause.method() + ": " + cause.message();
    }
    return relativeError() == null ? "the true value is 0, so there is no relative error" : "";
  }
}
