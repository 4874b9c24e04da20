package org.ribsim.kernel.method.restart;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.CrossCheck;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/**
 * One stratum serves all rows. A sample is a stretch of the main trial, with its retrials.
 *
 * @param doubt the backbone's objection to all rows, if it has one
 */
record RestartSampler(TrialSetup setup, Levels levels, Layout layout, @Nullable String doubt)
    implements Sampler {
  private static final int STRETCHES_PER_UNIT = 8;

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    MainTrial trials =
        new MainTrial(
            setup, levels, block.group(), block.stream().open(), deadline, (gaps, weight) -> {});
    sums.samples[0] = (long) STRETCHES_PER_UNIT * block.effort()[0];
    for (long done = 0; done < sums.samples[0]; done++) {
      double time = trials.stretch();
      for (int term = 0; term < setup.terms(); term++) {
        sums.score(term, trials.scores[term]);
        sums.denominator[term] += time;
      }
    }
    sums.events[0] = trials.events();
    return sums;
  }

  /** One stretch in a hundred or so brings a given row an effective sample. */
  @Override
  public long leastTrial() {
    return 20_000;
  }

  @Override
  public CrossCheck crossCheck() {
    return CrossCheck.SHORTFALL;
  }

  @Override
  public Optional<String> objection(int row, double logEstimate, double relativeError) {
    return Optional.ofNullable(doubt);
  }
}
