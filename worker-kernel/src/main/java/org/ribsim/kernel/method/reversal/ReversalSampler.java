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
 * denominators do the same for all states, so the probability of the empty catchment cancels.
 */
record ReversalSampler(List<Stratum> strata, Layout layout) implements Sampler {
  private static final int RIBS_PER_UNIT = 8;

  private static final double[] NO_LOSSES = {};

  /** The event's uses are the terms from the first on. */
  record Stratum(Course course, Event event, int firstTerm) implements Serializable {}

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    RandomStream random = block.stream().open();
    for (int index = 0; index < strata.size(); index++) {
      Stratum stratum = strata.get(index);
      Descent descent = new Descent(random, deadline);
      sums.samples[index] = (long) RIBS_PER_UNIT * block.effort()[index];
      for (long rib = 0; rib < sums.samples[index]; rib++) {
        double score = score(stratum, descent, random);
        double[] bases = {-1, -1};
        for (int i = 0; i < stratum.event().uses().size(); i++) {
          int kind = stratum.event().uses().get(i).perArrival() ? 1 : 0;
          if (bases[kind] < 0) {
            bases[kind] = base(stratum.course(), kind == 1, descent, random);
          }
          sums.score(stratum.firstTerm() + i, score);
          sums.denominator[stratum.firstTerm() + i] += bases[kind];
        }
      }
      sums.events[index] = descent.steps() + sums.samples[index];
    }
    return sums;
  }

  private static double score(Stratum stratum, Descent descent, RandomStream random) {
    Course course = stratum.course();
    Past past = Past.draw(course.catchment(), course.correction(), true, random);
    boolean exists = !stratum.event().drop() || past.beforeArrival(stratum.event().entry(), random);
    return exists ? descent.run(past, course.startWeight(past), course.losses()) : 0;
  }

  private static double base(
      Course course, boolean perArrival, Descent descent, RandomStream random) {
    Past past = Past.draw(course.catchment(), course.correction(), false, random);
    boolean exists = !perArrival || past.beforeArrival(-1, random);
    return exists ? descent.run(past, Math.exp(past.logCorrection()), NO_LOSSES) : 0;
  }
}
