package org.ribsim.kernel.method.guided.learned;

import java.util.List;
import org.ribsim.kernel.engine.SideWay;
import org.ribsim.kernel.method.guided.learned.PolicyEvaluation.Performance;

/**
 * Adds splines for the ways to a target that its guide overlooks. Training settles on the likeliest
 * way near its start, and ribs then take any other too seldom for their variance to show it.
 */
final class SideWays {
  private static final int MOST_TRIES = 4;

  /** A way in which this share of some spline's paths end needs no spline of its own. */
  private static final double COVERED = 0.05;

  /** In nats below the best: a way is tried above the first, and kept above the second. */
  private static final double LEAST_CEILING = 6;

  private static final double LEAST_WORTH = 9;

  /** A kept way is made to look at most this many nats below the best, so that ribs take it. */
  private static final double BOOSTED = 3;

  private SideWays() {}

  /**
   * Extends the list of a target's splines.
   *
   * @param best the largest worth among them
   * @param known the logarithm of a probability that each of the target's rows has anyway
   */
  static void add(
      PolicyEvaluation evaluation, List<Performance> learned, double best, double known) {
    double bar = Math.max(best, known);
    int tries = 0;
    for (SideWay way : evaluation.projection().target().sideWays()) {
      if (way.logCeiling() > bar - LEAST_CEILING
          && !isCovered(way, learned)
          && tries++ < MOST_TRIES) {
        PolicyIteration.sketch(evaluation, evaluation.strictBasis(way.distance()))
            .filter(result -> result.logWorth() > bar - LEAST_WORTH)
            .map(result -> result.raised(Math.max(0, best - BOOSTED - result.logWorth())))
            .ifPresent(learned::add);
      }
    }
  }

  private static boolean isCovered(SideWay way, List<Performance> learned) {
    return learned.stream().anyMatch(r -> r.rollouts().shareEndingAt(way.distance()) > COVERED);
  }
}
