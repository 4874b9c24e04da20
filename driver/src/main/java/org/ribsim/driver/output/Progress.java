package org.ribsim.driver.output;

import java.io.PrintWriter;
import java.io.Writer;

/** Where long work says how far it is. */
public interface Progress {
  /** Shows nothing. */
  static Progress silent() {
    return new ProgressLine(new PrintWriter(Writer.nullWriter()), false);
  }

  /** Whether {@link #show} would have an effect now, for callers whose line is costly to make. */
  boolean due();

  /** Shows the state of the work and, unless it is NaN, the time left. */
  void show(String state, double secondsLeft);

  /** Says something that stays. */
  void say(String line);

  /** Wipes the state, so that other output starts clean. */
  void clear();
}
