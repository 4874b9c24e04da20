package org.ribsim.kernel.method.guided.learned;

import java.util.Arrays;
import org.ribsim.kernel.engine.BranchingRib;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.engine.WeightWindow;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Runs one target's ribs, and keeps their importance, weight × h, inside a window. Tilted, it
 * changes by the ratio of the total rates alone. Untilted, it follows h, so the window does all the
 * work: that is splitting.
 */
final class LearnedRib extends BranchingRib<int[]> {
  private static final WeightWindow TILTED = new WeightWindow(0.25, 0.6, 2.5);
  private static final WeightWindow UNTILTED = new WeightWindow(0.4, 0.8, 2);

  private final TiltedChain chain;
  private final Target target;
  private final double[] scores;

  private boolean reached;

  LearnedRib(
      ValueFunction guide, boolean tilted, long patience, RandomStream random, Deadline deadline) {
    super(tilted ? TILTED : UNTILTED, patience, random, deadline);
    this.chain = new TiltedChain(guide, tilted ? SamplingLaw.TILTED : SamplingLaw.OWN);
    this.target = guide.projection().target();
    scores = new double[target.rows().length];
  }

  /** Runs a rib with all its branches, and returns its rewards for importance 1, by row. */
  double[] run(int[] start) {
    Arrays.fill(scores, 0);
    reached = false;
    chain.load(start);
    runBranches(1);
    return scores;
  }

  @Override
  protected double advance(double importance, WeightWindow window) {
    steps++;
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

  /** Whether the last rib got to the target, even if no row had a claim on it there. */
  boolean reached() {
    return reached;
  }
}
