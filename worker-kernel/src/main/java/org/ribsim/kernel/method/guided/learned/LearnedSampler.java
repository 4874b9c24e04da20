package org.ribsim.kernel.method.guided.learned;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ribsim.kernel.engine.ChainState;
import org.ribsim.kernel.engine.RibSampler;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.method.mc.TimeAverage;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.CrossCheck;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/** Stratum 0 reads the common rows off the backbone. Each further one is a target's ribs. */
record LearnedSampler(TimeAverage common, RibSampler<ChainState> ribs, List<Unsampled> unsampled)
    implements Sampler {

  /** Targets without ribs are ignored if together they cannot add this share of a row's error. */
  private static final double NEGLIGIBLE = 0.3;

  /**
   * A target that can happen but has no ribs: it seems negligible, or training never reached it.
   */
  record Unsampled(String name, int[] rows, double logCeiling) implements Serializable {
    static Unsampled of(Target target) {
      return new Unsampled(target.name(), target.rows(), target.logCeiling());
    }
  }

  @Override
  public Layout layout() {
    return ribs.layout();
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = ribs.run(block, deadline);
    if (block.effort()[0] > 0 && common.rows().length > 0) {
      common.addTo(sums, block, deadline);
    }
    return sums;
  }

  @Override
  public double logForecast(int term) {
    return ribs.logForecast(term);
  }

  @Override
  public CrossCheck crossCheck() {
    return ribs.crossCheck();
  }

  @Override
  public Optional<String> objection(int row, double logEstimate, double relativeError) {
    List<Unsampled> missed =
        unsampled.stream()
            .filter(target -> Arrays.stream(target.rows()).anyMatch(r -> r == row))
            .toList();
    double share = missed.stream().mapToDouble(t -> Math.exp(t.logCeiling() - logEstimate)).sum();
    return share > NEGLIGIBLE * relativeError
        ? Optional.of(
            "no rib reached '"
                + missed.get(0).name()
                + "', so the estimate may be too low; compare a run with another seed")
        : ribs.objection(row, logEstimate, relativeError);
  }
}
