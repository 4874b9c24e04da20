package org.ribsim.driver.spark;

import org.ribsim.kernel.model.Refusal;

/** Spark could not start, or gave up on a stage. The message is written for the user. */
public final class SparkFailure extends RuntimeException {
  private SparkFailure(Exception wrapper) {
    super(describe(wrapper), wrapper);
  }

  /** What to throw for an exception that wraps the failure of another thread. */
  static RuntimeException unwrap(Exception wrapper) {
    Throwable cause = wrapper.getCause();
    return cause instanceof Refusal || cause instanceof SparkFailure
        ? (RuntimeException) cause
        : new SparkFailure(wrapper);
  }

  private static String describe(Throwable thrown) {
    Throwable cause = thrown;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return "Spark failed: "
        + cause.toString().lines().findFirst().orElse("")
        + "; check the master and its executors, or set RIBSIM_LOG=info to see Spark's log";
  }
}
