package org.ribsim.kernel.method.guided.learned;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.Linear;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.method.guided.learned.LearnedSampler.Family;
import org.ribsim.kernel.method.guided.learned.LearnedSampler.Unsampled;
import org.ribsim.kernel.method.mc.CommonRows;
import org.ribsim.kernel.method.mc.TimeAverage;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/** Runs the backbone, splits the rare rows into targets, and trains a guide for each. */
public final class LearnedPlanner {
  /** Targets train in parallel, in waves, so that each wave knows what the earlier ones found. */
  private static final int FIRST_WAVE = 24;

  private static final int LARGEST_WAVE = 1024;

  /** Up to this many targets, every one gets ribs. */
  private static final int FEW_TARGETS = 48;

  /**
   * Among more, one gets none if its ceiling is this far below a known part of each of its rows.
   */
  private static final double LOG_NEGLIGIBLE = Math.log(1e-4);

  private final Backbone.Warmed warmed;
  private final Planning planning;
  private final List<Linear> effects;
  private final List<Layout.Term> terms = new ArrayList<>();
  private final List<Family> families = new ArrayList<>();
  private final List<Unsampled> unsampled = new ArrayList<>();

  /** By row: the logarithm of the largest worth among its targets so far. */
  private final double[] known;

  private LearnedPlanner(Chain chain, int rows, Planning planning) {
    this.warmed = Backbone.warmUp(chain, rows, planning);
    this.planning = planning;
    effects = IntStream.range(0, chain.moves()).mapToObj(chain::effect).toList();
    known = new double[rows];
    Arrays.fill(known, Double.NEGATIVE_INFINITY);
  }

  /**
   * Plans for a chain with the given number of rows, of which some wanted one is uncertain.
   *
   * @param tilted whether ribs change the measure, or only split
   */
  public static Sampler plan(Chain chain, int rows, boolean tilted, Planning planning) {
    return new LearnedPlanner(chain, rows, planning).plan(tilted);
  }

  private Sampler plan(boolean tilted) {
    Backbone backbone = warmed.backbone();
    Map<Integer, Double> certain = backbone.chain().certain();
    BitSet rare = new BitSet();
    IntStream.range(0, known.length)
        .filter(r -> planning.wants(r) && !certain.containsKey(r))
        .forEach(rare::set);
    int[] commonRows = CommonRows.among(rare.stream().toArray(), backbone, planning);
    IntStream.of(commonRows).forEach(rare::clear);
    TimeAverage common = new TimeAverage(backbone, commonRows, certain);
    terms.addAll(common.layout().terms());
    List<Target> targets =
        new ArrayList<>(backbone.chain().targets(rare, warmed.snapshots(), planning.deadline()));
    targets.sort(Comparator.comparingDouble(Target::logCeiling).reversed());
    boolean parallel = targets.size() > FIRST_WAVE;
    int skipped = 0;
    for (int next = 0; next < targets.size(); ) {
      List<Lesson> wave = new ArrayList<>();
      int size = parallel ? Math.min(LARGEST_WAVE, Math.max(FIRST_WAVE, next)) : 1;
      for (; next < targets.size() && wave.size() < size; next++) {
        Target target = targets.get(next);
        if (targets.size() > FEW_TARGETS && target.logCeiling() < known(target) + LOG_NEGLIGIBLE) {
          unsampled.add(Unsampled.of(target));
          skipped++;
        } else {
          StreamKey stream = planning.stream("training").child(next);
          wave.add(new Lesson(warmed, effects, target, known(target), stream, planning.deadline()));
        }
      }
      List<Lesson.Outcome> outcomes =
          parallel ? planning.run(List.copyOf(wave)) : wave.stream().map(Lesson::run).toList();
      for (int i = 0; i < wave.size(); i++) {
        adopt(wave.get(i).target(), outcomes.get(i));
      }
    }
    if (skipped > 0) {
      planning.note(
          "%d of %d cuts are too unlikely to matter, and get no ribs"
              .formatted(skipped, targets.size()));
    }
    Layout layout = new Layout(families.size() + 1, terms, certain);
    return new LearnedSampler(backbone, common, families, unsampled, tilted, layout);
  }

  private double known(Target target) {
    return IntStream.of(target.rows()).mapToDouble(row -> known[row]).min().orElse(0);
  }

  private void adopt(Target target, Lesson.Outcome outcome) {
    planning.charge(outcome.events());
    Training done = outcome.training();
    if (done == null) {
      if (outcome.possible()) {
        unsampled.add(Unsampled.of(target));
      }
      return;
    }
    families.add(
        new Family(
            done.guide(),
            done.meanEntry(),
            done.logWorth(),
            done.steps(),
            done.spread(),
            terms.size()));
    for (int row : target.rows()) {
      terms.add(new Layout.Term(families.size(), row, done.guide().logTypical()));
      known[row] = Math.max(known[row], done.logWorth());
    }
  }
}
