package org.ribsim.kernel.engine;

import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/** One run of a jump chain under its own law. It counts its events, and keeps to a deadline. */
public class SamplePath<T extends JumpChain> {
  private static final int EVENTS_BETWEEN_CHECKS = 1 << 12;

  private final T current;
  final RandomStream random;
  private final Deadline deadline;
  private long events;
  private double timeRun;

  /** Moves the given state itself. */
  public SamplePath(T start, RandomStream random, Deadline deadline) {
    this.current = start;
    this.random = random;
    this.deadline = deadline;
  }

  /** The live state, which the caller must not move. */
  public final T current() {
    return current;
  }

  public final double holdingTime() {
    return current.holdingTime();
  }

  /**
   * Makes a random number of events, with about the given mean. A fixed number would fall in step
   * with the jump chain's period, and see only some of its states.
   */
  public final void stride(long mean) {
    run(mean <= 1 ? 1 : 1 + random.nextLong(2 * mean - 1));
  }

  /** Makes exactly so many events. */
  public final void run(long length) {
    for (long left = length; left > 0; ) {
      long part = Math.min(left, EVENTS_BETWEEN_CHECKS);
      current.run(part, random);
      count(part);
      left -= part;
    }
  }

  /** Runs until the holding times add up to the duration. */
  public final void runFor(double duration) {
    for (timeRun = 0; timeRun < duration; stride(1)) {
      timeRun += holdingTime();
    }
  }

  /** How far the latest {@link #runFor} has come. */
  final double timeRun() {
    return timeRun;
  }

  final void count(long more) {
    if (events % EVENTS_BETWEEN_CHECKS + more >= EVENTS_BETWEEN_CHECKS) {
      deadline.check();
    }
    events += more;
  }

  public final long events() {
    return events;
  }
}
