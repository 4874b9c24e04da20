package org.ribsim.kernel.engine;

import java.io.Serializable;
import org.ribsim.kernel.random.RandomStream;

/**
 * A live state of some {@link Dynamics}. A row is the stationary mean of its reward over the
 * stationary mean of its exposure.
 */
public interface ModelState extends JumpChain, Serializable {
  /** Makes one event, which may change nothing, as a lost arrival does. */
  void step(RandomStream random);

  /**
   * A state that goes on independently of this one. Many threads may copy a state at once, so
   * copies share nothing that a step changes.
   */
  ModelState copy();

  /**
   * How far the row's event is, in small whole units such as free slots. It must be 0 wherever the
   * reward is positive. Beyond that it affects the variance and never the mean. It is read after
   * every step.
   */
  int distance(int row);

  /** The row's numerator, such as the share of its traffic that would be blocked now. */
  double reward(int row);

  /** The row's denominator. */
  default double exposure(int row) {
    return 1;
  }

  @Override
  default void run(long events, RandomStream random) {
    for (long left = events; left > 0; left--) {
      step(random);
    }
  }
}
