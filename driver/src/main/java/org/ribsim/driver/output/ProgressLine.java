package org.ribsim.driver.output;

import java.io.PrintWriter;
import java.util.Locale;

/** The progress line: redrawn in place on a terminal, and written ever more seldom to a log. */
public final class ProgressLine implements Progress {
  private static final long REDRAW_MILLIS = 250;
  private static final long FIRST_LOG_MILLIS = 10_000;
  private static final long LONGEST_PAUSE_MILLIS = 300_000;
  private static final int WIDTH = 79;

  private final PrintWriter err;
  private final boolean terminal;
  private final long start = System.currentTimeMillis();
  private long next;
  private boolean drawn;

  public ProgressLine(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
    next = terminal ? start : start + FIRST_LOG_MILLIS;
  }

  @Override
  public boolean due() {
    return System.currentTimeMillis() >= next;
  }

  @Override
  public void show(String state, double secondsLeft) {
    if (!due()) {
      return;
    }
    long now = System.currentTimeMillis();
    String left = Double.isNaN(secondsLeft) ? "" : ", about " + duration(secondsLeft) + " left";
    String line = Json.escapeControls(state) + left;
    if (terminal) {
      // A line that wraps cannot be redrawn, and its end matters most.
      err.print("\r\033[K" + line.substring(Math.max(0, line.length() - WIDTH)));
      drawn = true;
      next = now + REDRAW_MILLIS;
    } else {
      err.println(line);
      next = now + Math.min(Math.max(FIRST_LOG_MILLIS, (now - start) / 2), LONGEST_PAUSE_MILLIS);
    }
    err.flush();
  }

  @Override
  public void say(String line) {
    clear();
    err.println(Json.escapeControls(line));
    err.flush();
  }

  @Override
  public void clear() {
    if (drawn) {
      err.print("\r\033[K");
      err.flush();
      drawn = false;
    }
  }

  private static String duration(double seconds) {
    if (seconds < 100) {
      return (long) Math.max(1, Math.ceil(seconds)) + " s";
    }
    return seconds < 6000
        ? Math.round(seconds / 60) + " min"
        : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
  }
}
