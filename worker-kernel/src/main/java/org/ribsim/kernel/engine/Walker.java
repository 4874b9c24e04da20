package org.ribsim.kernel.engine;

import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/** A chain's jump process under its own law. A visit counts for its mean holding time. */
public final class Walker {
  private static final int STEPS_BETWEEN_CHECKS = 1 << 16;

  private final Chain chain;
  private final int[] state;
  private final Rates rates;
  private final RandomStream random;
  private final Deadline deadline;
  private long events;

  /** Starts from a copy of the state. */
  public Walker(Chain chain, int[] start, RandomStream random, Deadline deadline) {
    this.chain = chain;
    this.state = start.clone();
    this.random = random;
    this.deadline = deadline;
    rates = new Rates(chain.moves());
    chain.setRates(state, rates);
  }

  /** The live state, which the caller must not change. */
  public int[] state() {
    return state;
  }

  public double holdingTime() {
    return 1 / rates.total(0);
  }

  /** Makes one move and returns it. */
  public int step() {
    if (++events % STEPS_BETWEEN_CHECKS == 0) {
      deadline.check();
    }
    int move = rates.pick(0, random.nextDouble());
    chain.fire(move, state, rates);
    return move;
  }

  /**
   * Makes a random number of moves, with about the given mean. A fixed number would fall in step
   * with the jump chain's period, and see only some of its states.
   */
  public void stride(long mean) {
    for (long left = mean <= 1 ? 1 : 1 + random.nextLong(2 * mean - 1); left > 0; left--) {
      step();
    }
  }

  public long events() {
    return events;
  }
}
