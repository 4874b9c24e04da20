package org.ribsim.driver.plugin;

import org.ribsim.analysis.estimation.CpuClock;

/**
 * Ends a plug-in's endless loop. Java cannot stop a thread from outside, and the time limit is
 * checked only between requests, so each turn of a plug-in's loops reports here.
 */
public final class LoopGuard {
  static final int MOST_SECONDS = 5;

  private static final int COUNT_BITS = 12;
  private static final long COUNT = (1 << COUNT_BITS) - 1;

  /** An error, so that a policy which catches exceptions does not swallow it. */
  static final class Endless extends AssertionError {}

  private LoopGuard() {}

  /**
   * The state of one call of a method after one more turn. It starts at 0. The low bits count
   * turns, and the others hold the CPU millisecond at which the call must end, once the count has
   * run over.
   */
  public static long turn(long state) {
    return (state & COUNT) != COUNT ? state + 1 : lookAtClock(state >>> COUNT_BITS) << COUNT_BITS;
  }

  private static long lookAtClock(long end) {
    long now = CpuClock.nanos() / 1_000_000;
    if (end == 0) {
      return now + 1000L * MOST_SECONDS;
    }
    if (now > end) {
      throw new Endless();
    }
    return end;
  }
}
