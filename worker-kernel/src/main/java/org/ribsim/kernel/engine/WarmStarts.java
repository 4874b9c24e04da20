package org.ribsim.kernel.engine;

import java.io.Serializable;
import java.util.Optional;

/**
 * What a warm-up leaves to the blocks: one stationary state for each jackknife group, from which
 * they extend the backbone wherever they run.
 */
public interface WarmStarts<T extends JumpChain> extends Serializable {
  /** A copy of the group's warm state. */
  T start(int group);

  /** The events in which the system forgets its state. */
  long memoryEvents();

  /** The row's denominator in a state. */
  double exposure(int row, T state);

  /** Whether every exposure is known to be 1, which saves asking for it row by row. */
  default boolean isExposureConstant() {
    return false;
  }

  /** The mean events to run unobserved before a stretch, so that blocks are nearly independent. */
  default long burnIn(long events) {
    return Math.max(8, Math.min(events / 2, 3 * memoryEvents()));
  }

  /** Why no estimate that rests on these states can be trusted, if that is so. */
  default Optional<String> objection() {
    return Optional.empty();
  }
}
