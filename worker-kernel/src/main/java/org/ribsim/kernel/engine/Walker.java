package org.ribsim.kernel.engine;

import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/** A sample path of a {@link Chain}, which shows its states. */
public final class Walker extends SamplePath<ChainState> {
  /** Starts from a copy of the state. */
  public Walker(Chain chain, int[] start, RandomStream random, Deadline deadline) {
    super(new ChainState(chain, start), random, deadline);
  }

  /** The live state, which the caller must not change. */
  public int[] state() {
    return current().counts();
  }

  /** Makes one event. */
  public void step() {
    count(1);
    current().step(random);
  }
}
