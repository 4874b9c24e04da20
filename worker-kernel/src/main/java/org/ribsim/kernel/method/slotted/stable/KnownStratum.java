package org.ribsim.kernel.method.slotted.stable;

/** A part of the loss that needs no sampling, given by its logarithm. */
record KnownStratum(double logScale) implements LossStratum {
  /** Enough equal scores that the effective sample size is left to the sampled parts. */
  private static final int SCORES = 64;

  @Override
  public void sample(int group, int units, StratumTally tally) {
    for (int i = 0; i < SCORES; i++) {
      tally.sums().score(tally.index(), units);
    }
    tally.sums().denominator[tally.index()] += (double) SCORES * units;
  }
}
