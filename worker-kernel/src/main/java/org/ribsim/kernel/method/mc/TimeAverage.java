package org.ribsim.kernel.method.mc;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Walker;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Averages rewards over the backbone of any chain. With many rows that are often rewarded, it looks
 * only at some of the states, so that looking costs no more than moving. A sample is one stretch of
 * events.
 */
public record TimeAverage(Backbone backbone, int[] rows, Layout layout) implements Sampler {
  private static final int STRETCHES_PER_UNIT = 8;
  private static final int LEAST_LOOKS = 64;

  public TimeAverage(Backbone backbone, int[] rows, Map<Integer, Double> certain) {
    this(backbone, rows, Layout.ofRows(rows, certain));
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    addTo(sums, block, deadline);
    return sums;
  }

  @Override
  public Optional<String> objection(int row, double logEstimate, double relativeError) {
    return backbone.chain().isThin(row)
        ? Optional.of(
            "its customers are under 2% of the flow that they join, so their losses there may not have been seen; use --method guided")
        : backbone.objection();
  }

  private long stride() {
    return 1 + (long) (rows.length * backbone.busyShare() / 3);
  }

  private long looks() {
    return Math.max(LEAST_LOOKS, backbone.memoryEvents() / stride() / 2);
  }

  public long eventsPerUnit() {
    return STRETCHES_PER_UNIT * looks() * stride();
  }

  /**
   * Adds a block to sums whose first stratum and first terms are this sampler's.
   *
   * @return by term, the stretches in which it scored
   */
  public int[] addTo(BlockSums sums, Block block, Deadline deadline) {
    long stride = stride();
    long looks = looks();
    long stretches = (long) STRETCHES_PER_UNIT * block.effort()[0];
    RandomStream random = block.stream().open();
    Walker walker = backbone.extend(block.group(), stretches * looks * stride, random, deadline);
    double[] scores = new double[rows.length];
    long[] sightings = new long[rows.length];
    int[] scoring = new int[rows.length];
    for (long stretch = 0; stretch < stretches; stretch++) {
      Arrays.fill(scores, 0);
      Arrays.fill(sightings, 0);
      double quietTime = 0;
      for (long look = 0; look < looks; look++) {
        walker.stride(stride);
        double time = walker.holdingTime();
        if (backbone.chain().isQuiet(walker.state())) {
          quietTime += time;
          continue;
        }
        for (int term = 0; term < rows.length; term++) {
          double reward = backbone.chain().reward(rows[term], walker.state());
          scores[term] += time * reward;
          sightings[term] += reward > 0 ? 1 : 0;
          sums.denominator[term] += time * backbone.exposure(rows[term], walker.state());
        }
      }
      for (int term = 0; term < rows.length; term++) {
        sums.score(term, scores[term], sightings[term]);
        scoring[term] += Long.signum(sightings[term]);
        sums.denominator[term] += quietTime;
      }
    }
    sums.samples[0] += stretches;
    sums.events[0] += walker.events();
    return scoring;
  }
}
