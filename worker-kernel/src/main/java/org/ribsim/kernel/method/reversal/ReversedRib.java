package org.ribsim.kernel.method.reversal;

import org.ribsim.kernel.engine.BranchingRib;
import org.ribsim.kernel.engine.WeightWindow;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Follows a state back until it is so near to the usual state u. On reaching u, the mean weight is
 * (π(x)/π(u)) / (ν(x)/ν(u)): the state's true probability over its product form ν. The guide of the
 * window is 1 over the mean weight at the least distance that the branch has got down to.
 */
final class ReversedRib extends BranchingRib<ReversedRib.ChainAtLevel> {
  static final WeightWindow WINDOW = new WeightWindow(0.25, 1, 2);

  /** The steps, besides so many for each level, after which a rib's window starts to rise. */
  private static final long PATIENCE = 2_000_000;

  private static final long PATIENCE_PER_LEVEL = 1000;

  /** A branch, and the least distance that it has got down to. */
  record ChainAtLevel(ReversedChain chain, int level) {}

  private ReversedChain chain;
  private double[] losses = {};
  private int level;
  private int goal;
  private double arrived;

  ReversedRib(LevelWeights levels, WeightWindow window, RandomStream random, Deadline deadline) {
    super(window, PATIENCE + PATIENCE_PER_LEVEL * levels.losses().length, random, deadline);
    chain = new ReversedChain(levels.subnetwork(), levels.correction());
  }

  /**
   * The weight on getting down to the goal's distance, over the product of the losses. Unless the
   * rib splits, the chain is left in the state that it reached.
   */
  double run(ReversedChain start, double weight, int goal, double... losses) {
    if (start.distance() <= goal) {
      return weight;
    }
    this.goal = goal;
    this.losses = losses;
    chain = start;
    level = losses.length;
    arrived = 0;
    runBranches(weight);
    return arrived;
  }

  @Override
  protected double advance(double importance, WeightWindow window) {
    steps++;
    double next = importance * chain.step(random);
    int distance = chain.distance();
    while (distance < level) {
      next /= losses[--level];
    }
    if (distance > goal) {
      return next;
    }
    arrived += next;
    return 0;
  }

  @Override
  protected ChainAtLevel save() {
    return new ChainAtLevel(chain.copy(), level);
  }

  @Override
  protected void restore(ChainAtLevel saved) {
    chain = saved.chain().copy();
    level = saved.level();
  }
}
