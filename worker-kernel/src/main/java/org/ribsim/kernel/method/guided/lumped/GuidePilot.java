package org.ribsim.kernel.method.guided.lumped;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.ribsim.kernel.engine.RibSampler;
import org.ribsim.kernel.model.loss.FixedBackbone;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Tries the lumped guides on a few ribs. A guide sees its resource alone, so it overrates blocking
 * where other resources stop the calls first. If by much, its ribs take ways that are closed, and
 * may never meet the way that is open.
 */
final class GuidePilot {
  private static final int BLOCKS = 24;

  /** A guide that finds little may be unlucky, so it gets two larger trials before it fails. */
  private static final int GROWTH = 8;

  private static final int MOST_UNITS = GROWTH * GROWTH;

  /** The least share of what a guide expects that its ribs must find. */
  private static final double LOG_LEAST_SHARE = Math.log(3e-4);

  /** A term expected to be below this share of its row cannot spoil the row. */
  private static final double LOG_NEGLIGIBLE = Math.log(1e-3);

  /** A share that rests on fewer hits is too rough to correct a guide by. */
  private static final int LEAST_HITS = 16;

  private GuidePilot() {}

  /**
   * By guide: the nats by which its ribs find less than it expects, or 0 if that is not known.
   * Empty if some guide is of no use.
   */
  static Optional<double[]> shortfalls(
      FixedBackbone backbone, List<LumpedGuide> guides, int rows, Planning planning) {
    List<LumpedGuide> alone = guides.stream().map(LumpedGuide::withoutRivals).toList();
    Sampler trial = new RibSampler<>(backbone, alone, Map.of());
    Layout layout = trial.layout();
    BlockSums sums = new BlockSums(layout);
    int[] effort = new int[layout.strata()];
    Arrays.fill(effort, 1);
    IntPredicate poor = t -> logShare(sums, t) < LOG_LEAST_SHARE;
    IntPredicate rough = t -> sums.hits[t] < LEAST_HITS;
    for (int units = 1; units <= MOST_UNITS && isAny(effort); units *= GROWTH) {
      for (int group = 0; group < BLOCKS; group++) {
        Block block =
            new Block(planning.stream("fitness").child(units).child(group), group, effort);
        BlockSums more = trial.run(block, planning.deadline());
        planning.charge(Arrays.stream(more.events).sum());
        sums.merge(more);
      }
      effort = effort(layout, sums, rows, poor.or(rough), GROWTH * units);
    }
    if (isAny(effort(layout, sums, rows, poor, 1))) {
      return Optional.empty();
    }
    double[] shortfalls = new double[layout.strata()];
    Arrays.fill(shortfalls, Double.POSITIVE_INFINITY);
    for (int t = 0; t < sums.hits.length; t++) {
      int guide = layout.terms().get(t).stratum();
      if (!rough.test(t)) {
        shortfalls[guide] = Math.min(shortfalls[guide], -logShare(sums, t));
      }
    }
    return Optional.of(Arrays.stream(shortfalls).map(s -> Double.isFinite(s) ? s : 0).toArray());
  }

  private static boolean isAny(int[] effort) {
    return Arrays.stream(effort).anyMatch(units -> units > 0);
  }

  private static double logShare(BlockSums sums, int term) {
    return Math.log(sums.numerator[term] / sums.denominator[term]);
  }

  /** The given effort for each guide with a term that matters and is in doubt; else 0. */
  private static int[] effort(
      Layout layout, BlockSums sums, int rows, IntPredicate doubtful, int units) {
    int[] effort = new int[layout.strata()];
    double[] found = new double[rows];
    Arrays.fill(found, Double.NEGATIVE_INFINITY);
    for (int t = 0; t < sums.hits.length; t++) {
      Layout.Term term = layout.terms().get(t);
      found[term.row()] = Math.max(found[term.row()], term.logScale() + logShare(sums, t));
    }
    for (int t = 0; t < sums.hits.length; t++) {
      Layout.Term term = layout.terms().get(t);
      if (doubtful.test(t) && term.logScale() > found[term.row()] + LOG_NEGLIGIBLE) {
        effort[term.stratum()] = units;
      }
    }
    return effort;
  }
}
