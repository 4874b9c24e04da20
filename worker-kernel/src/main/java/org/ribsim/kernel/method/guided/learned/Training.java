package org.ribsim.kernel.method.guided.learned;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Distance;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.method.guided.learned.PolicyEvaluation.Performance;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;

/**
 * The training of one target's guide, as a piece of work that can run anywhere. Each approach to
 * the target gets a spline, and h is their sum.
 *
 * @param effects the chain's, by move
 * @param law that of the finished guide's ribs
 * @param known the logarithm of a probability that each of its rows has from other targets
 */
record Training(
    Backbone.Warmed warmed,
    List<LinearForm> effects,
    Target target,
    SamplingLaw law,
    double known,
    StreamKey stream,
    Deadline deadline)
    implements Parallel.Trial<Training.Trained> {
  /** An approach this many nats less likely than the best is left to the weight window. */
  private static final double NEGLIGIBLE = 9;

  /** The guide is absent if the target is impossible, or if no path reached it. */
  record Trained(boolean possible, @Nullable LearnedGuide guide, long events)
      implements Serializable {}

  @Override
  public Trained run() {
    Projection projection =
        Projection.survey(warmed.backbone().chain(), effects, target, warmed.snapshots(), deadline);
    PolicyEvaluation evaluation = new PolicyEvaluation(projection, warmed, stream.open(), deadline);
    boolean possible = evaluation.isPossible();
    LearnedGuide guide = possible ? train(evaluation).orElse(null) : null;
    return new Trained(possible, guide, evaluation.events());
  }

  private Optional<LearnedGuide> train(PolicyEvaluation evaluation) {
    List<Distance> approaches = target.approaches();
    if (evaluation.projection().prior().terms() > 0) {
      return Optional.of(evaluation.measurePrior(evaluation.basis(approaches.get(0)), law));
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
    ValueFunction value = evaluation.guide(learned.stream().map(Performance::spline).toList());
    double steps = learned.stream().mapToDouble(Performance::steps).max().orElse(1);
    return Optional.of(evaluation.finish(value, law, best, steps));
  }
}
