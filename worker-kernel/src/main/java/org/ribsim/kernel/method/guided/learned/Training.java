package org.ribsim.kernel.method.guided.learned;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ribsim.kernel.engine.Distance;
import org.ribsim.kernel.method.guided.learned.Trials.Result;

/**
 * A target's finished guide.
 *
 * @param meanEntry the mean over the backbone's states of entry weight × holding time
 * @param logWorth roughly the logarithm of the target's probability
 * @param steps the mean length of a rehearsed path
 * @param spread the variance of its log-importance
 */
record Training(Guide guide, double meanEntry, double logWorth, double steps, double spread)
    implements Serializable {
  /** An approach this many nats less likely than the best is left to the weight window. */
  private static final double NEGLIGIBLE = 9;

  /**
   * Trains a surface for each of the target's approaches; none if no path reaches it.
   *
   * @param known the logarithm of a probability that each of its rows has from other targets
   */
  static Optional<Training> of(Trials trials, double known) {
    List<Distance> approaches = trials.terrain().target().approaches();
    if (trials.terrain().prior().terms() > 0) {
      return Optional.of(ofPrior(trials, trials.basis(approaches.get(0))));
    }
    List<Result> learned = new ArrayList<>();
    double best = Double.NEGATIVE_INFINITY;
    for (Distance approach : approaches) {
      Optional<Result> result = PolicyIteration.learn(trials, trials.basis(approach), best);
      result.ifPresent(learned::add);
      best = Math.max(best, result.map(Result::logWorth).orElse(best));
    }
    for (int i = approaches.size() - 1; i >= 0 && learned.isEmpty(); i--) {
      Optional<Result> result =
          PolicyIteration.learnByWandering(trials, trials.basis(approaches.get(i)));
      result.ifPresent(learned::add);
      best = result.map(Result::logWorth).orElse(best);
    }
    double least = best - NEGLIGIBLE;
    // The direct approach always stays: it is the one that holds close to the target.
    learned.removeIf(
        r -> r.logWorth() < least && !r.surface().basis.distance.equals(approaches.get(0)));
    if (learned.isEmpty()) {
      return Optional.empty();
    }
    SideWays.add(trials, learned, best, known);
    return Optional.of(of(trials, learned, best));
  }

  /**
   * A prior is used as it is, and measured on real ribs. It errs by overrating states, which costs
   * a rib only time. Training would mistake that for a large error, and its paths could stay there.
   */
  private static Training ofPrior(Trials trials, Basis basis) {
    Guide guide = trials.guide(List.of(Surface.ramp(basis, 0, 0)));
    Trials.Sample sample = trials.sample(guide, 10 * trials.timely(basis));
    return new Training(guide, trials.meanEntry(guide), sample.logWorth(), sample.steps(), 1);
  }

  private static Training of(Trials trials, List<Result> results, double logWorth) {
    Guide guide = trials.guide(results.stream().map(Result::surface).toList());
    double steps = results.stream().mapToDouble(Result::steps).max().orElse(1);
    double spread = results.stream().mapToDouble(Result::spread).min().orElse(0);
    return new Training(guide, trials.meanEntry(guide), logWorth, steps, spread);
  }
}
