package org.ribsim.api;

/** How a command ended, from the best to the worst. {@link Result#messages} has the reasons. */
public enum Outcome {
  /** Every row is there and {@code ok}. */
  OK,
  /** Every row is there, but some is not {@code ok}, or fails a comparison or a tolerance. */
  NOT_OK,
  /** Some point was invalid or refused, and has no rows; or the store could not be written. */
  REFUSED,
  /** Some point broke down, and has no rows. */
  FAILED,
  /** The thread was interrupted, and still has its flag set. Rows may be unfinished or missing. */
  INTERRUPTED
}
