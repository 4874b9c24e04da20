package org.ribsim.driver.cli;

import org.ribsim.api.Outcome;

/** The process's exit codes. */
final class ExitCode {
  /** Every row is {@code ok}. */
  static final int OK = 0;

  /** Anything unforeseen, and an interrupt. */
  static final int FAILED = 1;

  /** Bad input, or a refusal. */
  static final int REFUSED = 2;

  /** The command finished, but some row is not {@code ok}. */
  static final int NOT_OK = 3;

  private ExitCode() {}

  static int of(Outcome outcome) {
    return switch (outcome) {
      case OK -> OK;
      case NOT_OK -> NOT_OK;
      case REFUSED -> REFUSED;
      case FAILED, INTERRUPTED -> FAILED;
    };
  }
}
