package org.ribsim.kernel.method.slotted.stable;

import java.io.Serializable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;

/** One part of the mean work lost in a slot, and the way to sample it. */
public interface LossStratum extends Serializable {
  /** The logarithm of the unit of the scores, in the queue's unit of work. */
  default double logScale() {
    return 0;
  }

  /** The share by which a warm-up that was cut short may have moved this part. */
  default double doubt() {
    return 0;
  }

  /** Samples units of effort, extending the group's backbone. */
  void sample(int group, int units, StratumTally tally);

  /** Where a stratum draws its numbers and puts its scores. Its term has the stratum's index. */
  record StratumTally(BlockSums sums, int index, RandomStream random, Deadline deadline) {
    /** Records one sample, which stands for the given number of slots. */
    public void add(double score, double slots, long events) {
      sums.score(index, score);
      sums.denominator[index] += slots;
      sums.samples[index]++;
      sums.events[index] += events;
    }
  }
}
