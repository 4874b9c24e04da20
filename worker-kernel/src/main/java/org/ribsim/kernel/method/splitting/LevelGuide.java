package org.ribsim.kernel.method.splitting;

import org.ribsim.kernel.engine.Guide;
import org.ribsim.kernel.engine.ModelState;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * A row's importance function, which reads only the distance d from its event. With p(d) the chance
 * that a cycle gets to d or closer, h(d) = p(0)/p(d). Splitting by it sends about one branch of a
 * rib through each level, which is the best number (Garvels 2000).
 *
 * @param logValues by distance, ln h. The last one holds for all greater distances
 * @param usual the least distance at which cycles end
 * @param endingRate the rate at which they end there
 */
record LevelGuide(
    int row, double[] logValues, int usual, double endingRate, double meanEntry, long memoryEvents)
    implements Guide<ModelState> {

  private static final int PATIENCE = 30_000;

  double logValue(int distance) {
    return logValues[Math.min(distance, logValues.length - 1)];
  }

  double endingRate(int distance) {
    return distance >= usual ? endingRate : 0;
  }

  @Override
  public boolean canMissPaths() {
    return true;
  }

  @Override
  public int[] rows() {
    return new int[] {row};
  }

  @Override
  public double logScale(int i) {
    return logValue(usual);
  }

  @Override
  public double entry(ModelState state) {
    int distance = state.distance(row);
    return distance >= usual ? endingRate * Math.exp(logValue(distance) - logValue(usual)) : 0;
  }

  @Override
  public RibBudget budget() {
    return RibBudget.of((double) memoryEvents);
  }

  @Override
  public Ribs<ModelState> ribs(RandomStream random, Deadline deadline) {
    return new LevelRib(this, PATIENCE * (memoryEvents + 100), random, deadline);
  }
}
