package org.ribsim.api;

import java.util.OptionalDouble;
import org.ribsim.driver.output.Table;

/** An approximation, or the user's own value, set against the truth. */
public final class ValidatedEstimate extends TargetRow {
  ValidatedEstimate(Table.Line line) {
    super(line);
  }

  /** The exact value, or else a simulated one. */
  public OptionalDouble truth() {
    return number("truth");
  }

  /** The method that gave the truth. */
  public String truthMethod() {
    return text("truth_method");
  }

  /** The relative standard error of a simulated truth. */
  public OptionalDouble truthRelError() {
    return number("truth_rel_error");
  }

  /** How far the estimate is off, relative to the truth. */
  public OptionalDouble relError() {
    return number("rel_error");
  }

  /** {@code pass}, {@code fail} or {@code undecided}; empty without a tolerance. */
  public String verdict() {
    return text("verdict");
  }

  /** Whether the noise of a simulated truth explains the difference. */
  public boolean withinNoise() {
    return Boolean.TRUE.equals(get("within_noise"));
  }
}
