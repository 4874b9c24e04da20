package org.ribsim.kernel.engine;

import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.random.RandomStream;

/** A chain's state with the rates of its moves, which are worked out when first needed. */
public final class ChainState implements ModelState {
  private final Chain chain;
  private final double leastRate;
  private final int[] counts;
  private transient @Nullable Rates rates;

  /** Starts from a copy of the state. */
  public ChainState(Chain chain, int[] state) {
    this.chain = chain;
    leastRate = chain.leastEventRate();
    counts = state.clone();
  }

  /** The live state, which the caller must not change. */
  public int[] counts() {
    return counts;
  }

  @Override
  public void step(RandomStream random) {
    Rates current = rates();
    double uniform = random.nextDouble();
    if (current.total(0) < leastRate) {
      uniform *= leastRate / current.total(0);
    }
    if (uniform < 1) {
      chain.fire(current.pick(0, uniform), counts, current);
    }
  }

  @Override
  public double holdingTime() {
    return 1 / Math.max(leastRate, rates().total(0));
  }

  @Override
  public ChainState copy() {
    return new ChainState(chain, counts);
  }

  /** A chain's {@link Chain#targets} tell far more, so this says only whether the event holds. */
  @Override
  public int distance(int row) {
    return reward(row) > 0 ? 0 : 1;
  }

  @Override
  public double reward(int row) {
    return chain.reward(row, counts);
  }

  @Override
  public double exposure(int row) {
    return chain.exposure(row, counts);
  }

  private Rates rates() {
    if (rates == null) {
      rates = new Rates(chain.moves());
      chain.setRates(counts, rates);
    }
    return rates;
  }
}
