package org.ribsim.kernel.method.guided.learned;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Stops;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.engine.Walker;
import org.ribsim.kernel.method.mc.TimeAverage;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Stratum 0 reads the common rows off the backbone. Each further stratum is a target's family of
 * ribs, started from the backbone's states in proportion to their entry weights.
 */
record LearnedSampler(
    Backbone backbone,
    TimeAverage common,
    List<Family> families,
    List<Unsampled> unsampled,
    boolean tilted,
    Layout layout)
    implements Sampler {

  /** Targets without ribs are ignored if together they cannot add this share of a row's error. */
  private static final double NEGLIGIBLE = 0.3;

  private static final int STEPS_PER_UNIT = 600;
  private static final int STOPS_PER_RIB = 2;
  private static final double SHARP = 0.25;
  private static final double KEPT_IF_SHARP = 0.75;

  /**
   * A target's ribs.
   *
   * @param logWorth roughly the log-probability of the target
   * @param steps the mean length of a training path
   * @param spread the variance of its log-importance
   */
  record Family(
      ValueFunction guide,
      double meanEntry,
      double logWorth,
      double steps,
      double spread,
      int firstTerm)
      implements Serializable {
    /**
     * A nearly exact guide gives nearly equal scores, but for side ways too rare to see. Skipping
     * ribs at random then adds a known noise, which keeps the interval honest about them.
     */
    double keptShare() {
      return spread < SHARP ? KEPT_IF_SHARP : 1;
    }

    double ribsPerUnit() {
      return Math.max(1, Math.floor(STEPS_PER_UNIT / steps));
    }
  }

  /**
   * A target that can happen but has no ribs: it seems negligible, or training never reached it.
   */
  record Unsampled(String name, int[] rows, double logCeiling) implements Serializable {
    static Unsampled of(Target target) {
      return new Unsampled(target.name(), target.rows(), target.logCeiling());
    }
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    if (block.effort()[0] > 0 && common.rows().length > 0) {
      common.addTo(sums, block, deadline);
    }
    double[] ribs = new double[families.size()];
    double steps = 0;
    for (int f = 0; f < ribs.length; f++) {
      ribs[f] = block.effort()[f + 1] * families.get(f).ribsPerUnit();
      steps += ribs[f] * families.get(f).steps();
    }
    if (steps > 0) {
      // A plain move costs about a quarter of a guided one.
      runRibs(block, ribs, (long) steps, sums, deadline);
    }
    return sums;
  }

  private void runRibs(Block block, double[] ribs, long events, BlockSums sums, Deadline deadline) {
    RandomStream random = block.stream().child("ribs").open();
    Stops stops = new Stops(ribs, STOPS_PER_RIB, random);
    LearnedRib[] runners = new LearnedRib[ribs.length];
    Walker walker = backbone.extend(block.group(), events, random, deadline);
    for (long stop = 0; stop < stops.count(); stop++) {
      walker.stride(Math.max(2, events / stops.count()));
      for (int f = 0; f < ribs.length; f++) {
        if (stops.isDue(f)) {
          Family family = families.get(f);
          if (runners[f] == null) {
            long patience = (long) ((tilted ? 300 : 30_000) * (family.steps() + 100));
            runners[f] = new LearnedRib(family.guide(), tilted, patience, random, deadline);
          }
          visit(f, walker, stops, runners[f], random, sums);
        }
      }
    }
    double all = Arrays.stream(ribs).sum();
    for (int f = 0; f < ribs.length; f++) {
      sums.events[f + 1] =
          runners[f] == null ? 0 : runners[f].steps() + (long) (walker.events() * ribs[f] / all);
    }
  }

  private void visit(
      int f, Walker walker, Stops stops, LearnedRib rib, RandomStream random, BlockSums sums) {
    Family family = families.get(f);
    Projection projection = family.guide().projection();
    int[] rows = projection.target().rows();
    int[] state = walker.state();
    for (int i = 0; i < rows.length; i++) {
      sums.denominator[family.firstTerm() + i] +=
          walker.holdingTime() * backbone.exposure(rows[i], state);
    }
    int[] values = projection.project(state, new int[projection.coordinates().size()]);
    double entry = family.guide().entry(values) * walker.holdingTime();
    double weight = stops.weight(entry, family.meanEntry());
    for (int left = stops.ribs(f, entry / weight); left > 0; left--) {
      if (family.keptShare() < 1 && random.nextDouble() >= family.keptShare()) {
        continue;
      }
      double[] scores = rib.run(state);
      for (int i = 0; i < rows.length; i++) {
        sums.score(family.firstTerm() + i, weight * scores[i] / family.keptShare());
        // A zero is evidence too, once the rib is at the target: another cut may hold the claim.
        if (scores[i] == 0 && rib.reached() && !projection.target().followsOrigin(i)) {
          sums.hits[family.firstTerm() + i]++;
        }
      }
      sums.samples[f + 1]++;
    }
  }

  @Override
  public double logForecast(int term) {
    int stratum = layout.terms().get(term).stratum();
    return stratum == 0 ? Double.NEGATIVE_INFINITY : families.get(stratum - 1).logWorth();
  }

  @Override
  public Optional<String> objection(int row, double logEstimate, double relativeError) {
    List<Unsampled> missed =
        unsampled.stream()
            .filter(target -> Arrays.stream(target.rows()).anyMatch(r -> r == row))
            .toList();
    double share = missed.stream().mapToDouble(t -> Math.exp(t.logCeiling() - logEstimate)).sum();
    return share > NEGLIGIBLE * relativeError
        ? Optional.of(
            "no rib reached '" + missed.get(0).name() + "', so the estimate may be too low")
        : backbone.objection();
  }
}
