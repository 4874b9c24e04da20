package org.ribsim.kernel.method.splitting;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.engine.BranchingRib;
import org.ribsim.kernel.engine.Guide;
import org.ribsim.kernel.engine.ModelState;
import org.ribsim.kernel.engine.StratumSums;
import org.ribsim.kernel.engine.WeightWindow;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * A rib under the model's own law. A visit of mean time t multiplies its importance by 1/(1 + κt),
 * the chance that the cycle goes on, and a move multiplies it by h(d')/h(d).
 */
final class LevelRib extends BranchingRib<ModelState> implements Guide.Ribs<ModelState> {
  private final LevelGuide guide;
  private @Nullable ModelState live;
  private int distance;
  private double score;

  LevelRib(LevelGuide guide, long patience, RandomStream random, Deadline deadline) {
    super(WeightWindow.UNTILTED, patience, random, deadline);
    this.guide = guide;
  }

  @Override
  public void run(ModelState start, double weight, StratumSums sums) {
    restore(start);
    score = 0;
    runBranches(1);
    sums.score(0, weight * score);
  }

  @Override
  protected double advance(double importance, WeightWindow window) {
    steps++;
    ModelState state = Objects.requireNonNull(live);
    double time = state.holdingTime();
    double kept = importance / (1 + guide.endingRate(distance) * time);
    if (distance == 0) {
      score += kept * time * state.reward(guide.row());
    }
    state.step(random);
    int before = distance;
    distance = state.distance(guide.row());
    return distance == before
        ? kept
        : kept * Math.exp(guide.logValue(distance) - guide.logValue(before));
  }

  @Override
  protected ModelState save() {
    return Objects.requireNonNull(live).copy();
  }

  @Override
  protected void restore(ModelState saved) {
    live = saved.copy();
    distance = saved.distance(guide.row());
  }
}
