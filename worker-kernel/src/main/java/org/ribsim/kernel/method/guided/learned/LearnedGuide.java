package org.ribsim.kernel.method.guided.learned;

import org.ribsim.kernel.engine.ChainState;
import org.ribsim.kernel.engine.Guide;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * A target's trained guide.
 *
 * @param law that of its ribs: tilted, or the chain's own for splitting
 * @param logForecast roughly the logarithm of the target's probability
 * @param steps the mean length of a training path
 */
record LearnedGuide(
    ValueFunction value, SamplingLaw law, double meanEntry, double logForecast, double steps)
    implements Guide<ChainState> {

  /** A prior is used as it is, and errs only by overrating states. */
  @Override
  public boolean canMissPaths() {
    return value.projection().prior().terms() == 0;
  }

  @Override
  public int[] rows() {
    return value.projection().target().rows();
  }

  @Override
  public double logScale(int i) {
    return value.logTypical();
  }

  @Override
  public double entry(ChainState state) {
    return value.entry(value.projection().of(state.counts()));
  }

  @Override
  public RibBudget budget() {
    return RibBudget.of(steps);
  }

  @Override
  public Ribs<ChainState> ribs(RandomStream random, Deadline deadline) {
    long patience = (long) ((law == SamplingLaw.TILTED ? 300 : 30_000) * (steps + 100));
    return new LearnedRib(value, law, patience, random, deadline);
  }
}
