package org.ribsim.api;

import java.util.Locale;

/** The forms in which a {@link Result} is printed. */
public enum OutputFormat {
  /** Aligned columns and rounded numbers, for reading. */
  TABLE,
  /** One header line, and every digit. */
  CSV,
  /** An array with an object for each row; for an optimisation, one object. */
  JSON;

  /** The spelling of {@code --format}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
