package org.ribsim.kernel.guided.learned;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ribsim.kernel.guided.learned.Trials.Result;
import org.ribsim.kernel.guided.targets.Distance;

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
      return ofPrior(trials, trials.basis(approaches.get(0)));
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
   * A prior is used as it is. It errs by overrating states, which costs only time, and training on
   * the mean of the logarithm would mistake that for a large error.
   */
  private static Optional<Training> ofPrior(Trials trials, Basis basis) {
    long mostSteps = 10 * trials.timely(basis);
    Result result =
        trials.rehearse(Surface.ramp(basis, 0, 0), Law.TILTED, mostSteps, (double) mostSteps, 1);
    double logWorth = result.logEntry() + result.rehearsal().logImportance().getMax();
    return Optional.of(of(trials, List.of(result), logWorth))
        .filter(t -> Double.isFinite(logWorth));
  }

  private static Training of(Trials trials, List<Result> results, double logWorth) {
    Guide guide = trials.guide(results.stream().map(Result::surface).toList());
    double meanEntry = Arrays.stream(trials.entries(guide)).average().orElse(0);
    double steps = results.stream().mapToDouble(Result::steps).max().orElse(1);
    double spread = results.stream().mapToDouble(Result::spread).min().orElse(0);
    return new Training(guide, meanEntry, logWorth, steps, spread);
  }
}
