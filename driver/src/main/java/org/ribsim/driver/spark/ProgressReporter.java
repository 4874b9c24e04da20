package org.ribsim.driver.spark;

import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import org.ribsim.driver.output.Progress;

/** Keeps count of the points, and words the progress line. It also speaks up in a long silence. */
final class ProgressReporter implements AutoCloseable {
  private static final long TICK_MILLIS = 1000;

  /** Longer than a stage takes, since each stage brings a better line. */
  private static final long SILENCE_MILLIS = 6000;

  private final Timer ticks = new Timer("ribsim-progress", true);
  private final Progress progress;
  private final int points;
  private final long start = System.currentTimeMillis();
  private long lastEnd = start;
  private int ended;
  private String phase = "";
  private long lastWord = start;

  ProgressReporter(Progress progress, int points) {
    this.progress = progress;
    this.points = points;
    TimerTask tick =
        new TimerTask() {
          @Override
          public void run() {
            breakSilence();
          }
        };
    ticks.schedule(tick, TICK_MILLIS, TICK_MILLIS);
  }

  /** Names what is being done from now on, such as {@code planning}. */
  synchronized void enter(String activity) {
    phase = activity;
    lastWord = System.currentTimeMillis();
  }

  private synchronized void breakSilence() {
    long silent = System.currentTimeMillis() - lastWord;
    if (!phase.isEmpty() && silent > SILENCE_MILLIS) {
      String line = "%s, for %d s so far".formatted(phase, silent / 1000);
      progress.show(points > 1 ? count() + "; " + line : line, Double.NaN);
    }
  }

  @Override
  public synchronized void close() {
    phase = "";
    ticks.cancel();
  }

  synchronized void pointEnded() {
    ended++;
    lastEnd = System.currentTimeMillis();
  }

  synchronized void showPoints() {
    lastWord = System.currentTimeMillis();
    progress.show(count(), (points - ended) * secondsPerPoint());
  }

  /** Shows the point whose rounds are running, and allows for those after it. */
  synchronized void showRounds(PointScheduler scheduler) {
    if (!progress.due()) {
      return;
    }
    String state =
        scheduler
            .point()
            .worstRow()
            .map(row -> String.format(Locale.ROOT, "worst error %.2g%%", 100 * row.relativeError()))
            .orElse("no estimate yet");
    double events = (double) scheduler.point().estimation().events();
    String line = String.format(Locale.ROOT, "%.3g events, %s", events, state);
    double left = scheduler.secondsLeft();
    double each = ended > 0 ? secondsPerPoint() : left + (System.currentTimeMillis() - start) / 1e3;
    progress.show(points > 1 ? count() + "; " + line : line, left + (points - ended - 1) * each);
  }

  private double secondsPerPoint() {
    return ended == 0 ? Double.NaN : (lastEnd - start) / 1e3 / ended;
  }

  private String count() {
    return ended + " of " + points + " points done";
  }
}
