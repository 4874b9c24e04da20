package org.ribsim.kernel.method.reversal;

import java.io.Serializable;
import java.util.List;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Each stratum is one event at one queue. Its numerators follow states of the event back, and its
 * denominators do the same for all states, so the probability of the usual state cancels.
 */
record ReversalSampler(List<EventStratum> strata, Layout layout) implements Sampler {
  private static final int RIBS_PER_UNIT = 8;

  /** The event's parts are the terms from the first on. */
  record EventStratum(LevelWeights levels, StartingEvent event, int firstTerm)
      implements Serializable {}

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    RandomStream random = block.stream().open();
    for (int index = 0; index < strata.size(); index++) {
      EventStratum stratum = strata.get(index);
      ReversedRib rib = new ReversedRib(stratum.levels(), ReversedRib.WINDOW, random, deadline);
      sums.samples[index] = (long) RIBS_PER_UNIT * block.effort()[index];
      for (long left = sums.samples[index]; left > 0; left--) {
        double score = score(stratum, rib, random);
        double[] bases = {-1, -1};
        for (int i = 0; i < stratum.event().parts().size(); i++) {
          int kind = stratum.event().parts().get(i).perArrival() ? 1 : 0;
          if (bases[kind] < 0) {
            bases[kind] = base(stratum.levels(), kind == 1, rib, random);
          }
          sums.score(stratum.firstTerm() + i, score);
          sums.denominator[stratum.firstTerm() + i] += bases[kind];
        }
      }
      sums.events[index] = rib.steps() + sums.samples[index];
    }
    return sums;
  }

  private static double score(EventStratum stratum, ReversedRib rib, RandomStream random) {
    LevelWeights levels = stratum.levels();
    ReversedChain chain =
        ReversedChain.draw(levels.subnetwork(), levels.correction(), true, random);
    boolean exists =
        !stratum.event().drop() || chain.beforeArrival(stratum.event().entry(), random);
    return exists ? rib.run(chain, levels.startWeight(chain), 0, levels.losses()) : 0;
  }

  private static double base(
      LevelWeights levels, boolean perArrival, ReversedRib rib, RandomStream random) {
    ReversedChain chain =
        ReversedChain.draw(levels.subnetwork(), levels.correction(), false, random);
    boolean exists = !perArrival || chain.beforeArrival(-1, random);
    return exists ? rib.run(chain, Math.exp(chain.logCorrection()), 0) : 0;
  }
}
