package org.ribsim.kernel.engine;

import org.ribsim.kernel.random.RandomStream;

/**
 * The likelihood ratio of one rib on the jump chain. It is the papers' weight averaged over the
 * holding times, so it has the same mean and no more variance.
 */
public final class RibWeight {
  private final long patience;
  private double factor;
  private double logRest;
  private long untilRoulette;

  /** A rib that has not ended after the given steps is taken to be stuck under its measure. */
  public RibWeight(long patience) {
    this.patience = patience;
  }

  /** Begins a rib, or a part of a split one. */
  public void reset(double logWeight) {
    factor = 1;
    logRest = logWeight;
    untilRoulette = patience;
  }

  /**
   * Takes one step's ratio, and tells whether the rib goes on. A stuck rib is ended by Russian
   * roulette, since cutting it off would bias the estimate.
   */
  public boolean multiply(double ratio, RandomStream random) {
    factor *= ratio;
    if (factor < 1e-30 || factor > 1e30) {
      logRest += Math.log(factor);
      factor = 1;
    }
    if (--untilRoulette > 0) {
      return true;
    }
    untilRoulette = patience;
    factor *= 2;
    return random.nextBoolean();
  }

  public double log() {
    return logRest + Math.log(factor);
  }

  /**
   * Plays Russian roulette before the ordinary rest of the cycle, which is wasted on a light rib.
   * Returns the weight in units of the typical one, or 0 if the rib ends.
   */
  public double relativeTo(double logTypical, RandomStream random) {
    double weight = Math.exp(log() - logTypical);
    double least = 0.25;
    return weight >= least ? weight : random.nextDouble() * least < weight ? least : 0;
  }
}
