package org.ribsim.kernel.method.guided.learned;

import java.util.Arrays;
import org.ribsim.kernel.engine.BranchingRib;
import org.ribsim.kernel.engine.ChainState;
import org.ribsim.kernel.engine.Guide;
import org.ribsim.kernel.engine.StratumSums;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.engine.WeightWindow;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Runs one target's ribs. With q the chain's own total rate and q* the one in use, a move from x to
 * x' multiplies the importance, weight × h, by q* / (q + κ) × h(x')/h(x) over the move's tilt.
 * Tilted by that same ratio, only the first factor is left, and it is 1 where h is exact. Untilted,
 * the importance follows h, and the window does all the work: that is splitting.
 */
final class LearnedRib extends BranchingRib<int[]> implements Guide.Ribs<ChainState> {
  private static final WeightWindow TILTED = new WeightWindow(0.25, 0.6, 2.5);

  private static final int STEPS_PER_STRETCH = 256;

  private final TiltedChain chain;
  private final Target target;
  private final double[] scores;

  private boolean reached;

  LearnedRib(
      ValueFunction guide, SamplingLaw law, long patience, RandomStream random, Deadline deadline) {
    super(law == SamplingLaw.TILTED ? TILTED : WeightWindow.UNTILTED, patience, random, deadline);
    this.chain = new TiltedChain(guide, law);
    this.target = guide.projection().target();
    scores = new double[target.rows().length];
  }

  @Override
  public void run(ChainState start, double weight, StratumSums sums) {
    reaches(start.counts());
    for (int i = 0; i < scores.length; i++) {
      sums.score(i, weight * scores[i]);
      // A zero is evidence too, once the rib is at the target: another cut may hold the claim.
      if (scores[i] == 0 && reached && !target.followsOrigin(i)) {
        sums.scoreZero(i);
      }
    }
  }

  /** Runs a rib, and tells whether it got to the target, even if no row had a claim on it there. */
  boolean reaches(int[] start) {
    Arrays.fill(scores, 0);
    reached = false;
    chain.load(start);
    runBranches(1);
    return reached;
  }

  @Override
  protected double advance(double importance, WeightWindow window) {
    long end = steps + STEPS_PER_STRETCH;
    double next = importance;
    do {
      next = step(next);
    } while (++steps < end && next >= window.floor() && next <= window.ceiling());
    return next;
  }

  private double step(double importance) {
    double time = importance / chain.ownRate();

    if (target.source(chain.state()) > 0) {
      reached = true;
      double weight = time * Math.exp(-chain.logValue());
      for (int i = 0; i < scores.length; i++) {
        scores[i] += weight * target.reward(i, chain.state());
      }
    }
    return time * chain.rate() * chain.move(chain.draw(random), random);
  }

  @Override
  protected int[] save() {
    return chain.state().clone();
  }

  @Override
  protected void restore(int[] state) {
    chain.load(state);
  }
}
