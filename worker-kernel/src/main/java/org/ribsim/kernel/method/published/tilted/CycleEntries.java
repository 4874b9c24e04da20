package org.ribsim.kernel.method.published.tilted;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Walker;
import org.ribsim.kernel.engine.WeightMoments;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Planning;

/**
 * States in which a pilot backbone entered A, for tuning. There are none if it never did.
 *
 * @param spacing the backbone's events for each entry
 */
public record CycleEntries(CycleSet cycle, List<int[]> states, double spacing)
    implements Serializable {
  private static final int MOST_STATES = 128;
  private static final int MOST_STORED_NUMBERS = 1 << 18;
  private static final int MOST_EVENTS = 500_000;

  /**
   * How some factors fared in reaching the losses.
   *
   * @param logMean the logarithm of the estimated chance that a cycle has losses
   * @param relativeVariance of one rib's weight; the number of ribs if none got there
   * @param runaway whether the ribs were stopped for taking too long
   */
  public record TrialResult(
      int ribs, long hits, long events, double logMean, double relativeVariance, boolean runaway)
      implements Serializable {}

  static CycleEntries harvest(CycleSet cycle, Backbone backbone, Planning planning) {
    RandomStream random = planning.stream("entries").child(cycle.index()).open();
    Walker walker = backbone.extend(0, 0, random, planning.deadline());
    int most = Math.max(4, Math.min(MOST_STATES, MOST_STORED_NUMBERS / walker.state().length));
    List<int[]> states = new ArrayList<>();
    while (states.size() < most && walker.events() < MOST_EVENTS) {
      boolean outside = !cycle.contains(walker.state());
      walker.step();
      if (outside && cycle.contains(walker.state())) {
        states.add(walker.state().clone());
      }
    }
    planning.charge(walker.events());
    return new CycleEntries(cycle, states, walker.events() / (states.size() + 1.0));
  }

  public int[] state(int rib) {
    return states.get(rib % states.size());
  }

  /** Runs ribs until there are enough, their events are used up, or one runs away. */
  public TrialResult trial(
      double[] factors, int ribs, long events, StreamKey stream, Deadline deadline) {
    TiltedRib rib = new TiltedRib(cycle, factors, SplitThresholds.NONE, stream.open(), deadline);
    WeightMoments weights = new WeightMoments();
    int done = 0;
    boolean runaway = false;
    while (done < ribs && rib.steps() < events && !runaway) {
      long before = rib.steps();
      if (rib.climb(state(done++), 0)) {
        weights.accept(rib.weight.log());
      }
      runaway = rib.steps() - before >= cycle.patience();
    }
    double variance = weights.count() == 0 ? done : done / weights.effectiveCount() - 1;
    double logMean = weights.logSum() - Math.log(done);
    return new TrialResult(done, weights.count(), rib.steps(), logMean, variance, runaway);
  }
}
