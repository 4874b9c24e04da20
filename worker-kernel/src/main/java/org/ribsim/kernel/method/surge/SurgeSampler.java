package org.ribsim.kernel.method.surge;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Walker;
import org.ribsim.kernel.method.mc.TimeAverage;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.CrossCheck;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Stratum 0 reads the common rows off the backbone, and each further one is a family of ribs. A rib
 * starts from a stationary state, so a row is the mean of its weighted event at the rib's end.
 *
 * @param logForecasts by term
 * @param logFloors by row: an estimate below this shows that its likeliest way does not work
 * @param doubts by row: why the fluid model cannot be trusted to find its ways
 */
record SurgeSampler(
    Backbone backbone,
    TimeAverage common,
    Arena arena,
    List<Family> families,
    Layout layout,
    double[] logForecasts,
    double[] logFloors,
    Map<Integer, String> doubts)
    implements Sampler {
  private static final int RIBS_PER_UNIT = 2;
  private static final long FAIR_TRIAL = 6000;

  /** The start hardly matters to a rib, so the backbone moves only a little between two. */
  private static final int RIBS_PER_MEMORY = 16;

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    if (block.effort()[0] > 0 && common.rows().length > 0) {
      common.addTo(sums, block, deadline);
    }
    RandomStream random = block.stream().child("ribs").open();
    Walker walker = backbone.extend(block.group(), 4 * backbone.memoryEvents(), random, deadline);
    long stride = Math.max(2, backbone.memoryEvents() / RIBS_PER_MEMORY);
    long walked = 0;
    for (int stratum = 1; stratum <= families.size(); stratum++) {
      if (block.effort()[stratum] > 0) {
        SurgeRib rib = new SurgeRib(arena, families.get(stratum - 1), random, deadline);
        sums.samples[stratum] = (long) RIBS_PER_UNIT * block.effort()[stratum];
        for (long left = sums.samples[stratum]; left > 0; left--) {
          deadline.check();
          walker.stride(stride);
          rib.run(walker.state(), walker.holdingTime(), sums);
        }
        sums.events[stratum] = rib.events() + walker.events() - walked;
        walked = walker.events();
      }
    }
    return sums;
  }

  @Override
  public long fairTrial() {
    return FAIR_TRIAL;
  }

  @Override
  public double logForecast(int term) {
    return logForecasts[term];
  }

  @Override
  public CrossCheck crossCheck() {
    return CrossCheck.SHORTFALL;
  }

  @Override
  public Optional<String> objection(int row, double logEstimate, double relativeError) {
    if (doubts.containsKey(row)) {
      return Optional.of(
          doubts.get(row) + ", where surges may miss the likeliest way; use --method guided");
    }
    return logEstimate < logFloors[row]
        ? Optional.of(
            "the estimate is far below what the surges were planned for, so they may miss the likeliest way; use --method guided")
        : backbone.objection();
  }
}
