package org.ribsim.kernel.method.guided.learned;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Linear;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;

/**
 * The training of one target, as a piece of work that can run anywhere.
 *
 * @param known the logarithm of a probability that each of its rows has from other targets
 */
record Lesson(
    Backbone.Warmed warmed,
    List<Linear> effects,
    Target target,
    double known,
    StreamKey stream,
    Deadline deadline)
    implements Parallel.Trial<Lesson.Outcome> {

  /** The training is absent if the target is impossible, or if no guide reached it. */
  record Outcome(boolean possible, @Nullable Training training, long events)
      implements Serializable {}

  @Override
  public Outcome run() {
    Projection projection =
        Projection.survey(warmed.backbone().chain(), effects, target, warmed.snapshots());
    PolicyEvaluation evaluation = new PolicyEvaluation(projection, warmed, stream.open(), deadline);
    boolean possible = evaluation.isPossible();
    Training training = possible ? Training.of(evaluation, known).orElse(null) : null;
    return new Outcome(possible, training, evaluation.events());
  }
}
