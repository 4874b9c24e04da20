package org.ribsim.kernel.method.guided.learned;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ribsim.kernel.engine.Distance;
import org.ribsim.kernel.method.guided.learned.PolicyEvaluation.Performance;

/**
 * A target's finished guide.
 *
 * @param meanEntry the mean over the backbone's states of entry weight × holding time
 * @param logWorth roughly the logarithm of the target's probability
 * @param steps the mean length of a training path
 * @param spread the variance of its log-importance
 */
record Training(ValueFunction guide, double meanEntry, double logWorth, double steps, double spread)
    implements Serializable {
  /** An approach this many nats less likely than the best is left to the weight window. */
  private static final double NEGLIGIBLE = 9;

  /**
   * Trains a spline for each of the target's approaches; none if no path reaches it.
   *
   * @param known the logarithm of a probability that each of its rows has from other targets
   */
  static Optional<Training> of(PolicyEvaluation evaluation, double known) {
    List<Distance> approaches = evaluation.projection().target().approaches();
    if (evaluation.projection().prior().terms() > 0) {
      return Optional.of(ofPrior(evaluation, evaluation.basis(approaches.get(0))));
    }
    List<Performance> learned = new ArrayList<>();
    double best = Double.NEGATIVE_INFINITY;
    for (Distance approach : approaches) {
      Optional<Performance> result =
          PolicyIteration.learn(evaluation, evaluation.basis(approach), best);
      result.ifPresent(learned::add);
      best = Math.max(best, result.map(Performance::logWorth).orElse(best));
    }
    for (int i = approaches.size() - 1; i >= 0 && learned.isEmpty(); i--) {
      Optional<Performance> result =
          PolicyIteration.learnByWandering(evaluation, evaluation.basis(approaches.get(i)));
      result.ifPresent(learned::add);
      best = result.map(Performance::logWorth).orElse(best);
    }
    double least = best - NEGLIGIBLE;
    // The direct approach always stays: it is the one that holds close to the target.
    learned.removeIf(
        r -> r.logWorth() < least && !r.spline().basis.distance.equals(approaches.get(0)));
    if (learned.isEmpty()) {
      return Optional.empty();
    }
    SideWays.add(evaluation, learned, best, known);
    return Optional.of(of(evaluation, learned, best));
  }

  /**
   * A prior is used as it is, and measured on real ribs. It errs by overrating states, which costs
   * a rib only time. Training would mistake that for a large error, and its paths could stay there.
   */
  private static Training ofPrior(PolicyEvaluation evaluation, SplineBasis basis) {
    ValueFunction guide = evaluation.guide(List.of(Spline.ramp(basis, 0, 0)));
    PolicyEvaluation.PilotRibs sample = evaluation.sample(guide, 10 * evaluation.timely(basis));
    return new Training(guide, evaluation.meanEntry(guide), sample.logWorth(), sample.steps(), 1);
  }

  private static Training of(
      PolicyEvaluation evaluation, List<Performance> results, double logWorth) {
    ValueFunction guide = evaluation.guide(results.stream().map(Performance::spline).toList());
    double steps = results.stream().mapToDouble(Performance::steps).max().orElse(1);
    double spread = results.stream().mapToDouble(Performance::spread).min().orElse(0);
    return new Training(guide, evaluation.meanEntry(guide), logWorth, steps, spread);
  }
}
