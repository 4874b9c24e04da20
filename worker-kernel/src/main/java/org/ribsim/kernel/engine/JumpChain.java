package org.ribsim.kernel.engine;

import org.ribsim.kernel.random.RandomStream;

/**
 * A live state of a Markov process, which moves from event to event under its own law. Time is
 * never drawn: a visit counts for its mean holding time, which leaves every time average as it is
 * and lowers its variance (Hordijk, Iglehart and Schassberger 1976).
 */
public interface JumpChain {
  /** Makes so many events. */
  void run(long events, RandomStream random);

  /** The mean time until the next event. */
  double holdingTime();
}
