package org.ribsim.kernel.method.slotted.stable;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.model.stable.UnitQueue;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/** The queue's one row as a sum of strata, with the objections that all its methods share. */
public final class StableSampler implements Sampler {
  /** Standard errors by which an estimate may miss a proven bound. */
  private static final double TOLERATED_ERRORS = 4.5;

  /** A bias of this many standard errors costs a 95% interval under one point of coverage. */
  private static final double TOLERATED_BIAS = 0.25;

  private final List<LossStratum> strata;
  private final Layout layout;
  private final @Nullable String flaw;
  private final double logOverload;
  private final double logFloor;

  /** The flaw is a reason why the method has no valid interval for this queue. */
  public StableSampler(UnitQueue queue, List<LossStratum> strata, @Nullable String flaw) {
    this.strata = List.copyOf(strata);
    this.flaw = flaw;
    List<Layout.Term> terms =
        IntStream.range(0, strata.size())
            .mapToObj(s -> new Layout.Term(s, 0, queue.logUnit() + strata.get(s).logScale()))
            .toList();
    layout = new Layout(strata.size(), terms, Map.of());
    logOverload = queue.logUnit() + Math.log(queue.overload());
    logFloor = queue.logUnit() + logFloor(queue.withoutOverload());
  }

  /** Any k slots lose at least their noise's excess over the barrier, whose mean is known. */
  private static double logFloor(UnitQueue queue) {
    double best = Double.NEGATIVE_INFINITY;
    for (long slots = 1; slots < 1e9; slots += 1 + slots / 4) {
      // The weights are held in runs, and the margin covers their error.
      double scale =
          0.99
              * Math.pow(
                  queue.response().weights(slots).powerSum(queue.alpha()), 1 / queue.alpha());
      best =
          Math.max(
              best,
              Math.log(scale / slots) + queue.law().logMeanExcess(queue.barrier(slots) / scale));
    }
    return best;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    for (int s = 0; s < strata.size(); s++) {
      LossStratum.StratumTally tally =
          new LossStratum.StratumTally(sums, s, block.stream().child(s).open(), deadline);
      strata.get(s).sample(block.group(), block.effort()[s], tally);
    }
    return sums;
  }

  @Override
  public Optional<String> objection(int row, double logEstimate, double relativeError) {
    if (flaw != null) {
      return Optional.of(flaw + "; use --method auto");
    }
    if (logEstimate + Math.log1p(TOLERATED_ERRORS * relativeError) < logFloor) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "the estimate is below the proven lower bound 10^%.2f, so the samples missed a route to loss; try a smaller --precision",
              logFloor / Math.log(10)));
    }
    double doubt =
        strata.stream().mapToDouble(LossStratum::doubt).max().orElse(0)
            * Math.abs(Math.expm1(logOverload - logEstimate));
    if (doubt > TOLERATED_BIAS * relativeError) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "the queue relaxes more slowly than the warm-up allows, which may move the loss by %.2g"
                  + " of itself; lower buffer, or check it with ribsim approx --method big-jump",
              doubt));
    }
    return Optional.empty();
  }
}
