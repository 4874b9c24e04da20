package org.ribsim.kernel.sampling;

import java.io.Serializable;
import java.time.Duration;

/** The wall-clock time at which work is abandoned. Nothing else in the kernel reads a clock. */
public record Deadline(long epochMillis) implements Serializable {
  public static final Deadline NEVER = new Deadline(Long.MAX_VALUE);

  /** Thrown out of a block or a plan, whose partial result is then dropped. */
  public static final class Passed extends RuntimeException {
    public Passed() {
      super("the time limit has passed", null, false, false);
    }
  }

  public static Deadline after(Duration limit) {
    return new Deadline(System.currentTimeMillis() + limit.toMillis());
  }

  /** Whether the time is up, or this thread was asked to stop. */
  public boolean hasPassed() {
    return System.currentTimeMillis() >= epochMillis || Thread.currentThread().isInterrupted();
  }

  public void check() {
    if (hasPassed()) {
      throw new Passed();
    }
  }
}
