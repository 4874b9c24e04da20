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
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.RibSampler;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.method.guided.learned.LearnedSampler.Unsampled;
import org.ribsim.kernel.method.mc.CommonRows;
import org.ribsim.kernel.method.mc.TimeAverage;
import org.ribsim.kernel.random.StreamKey;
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
  private final List<LinearForm> effects;
  private final List<LearnedGuide> guides = new ArrayList<>();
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
    return new LearnedPlanner(chain, rows, planning)
        .plan(tilted ? SamplingLaw.TILTED : SamplingLaw.OWN);
  }

  private Sampler plan(SamplingLaw law) {
    Backbone backbone = warmed.backbone();
    Map<Integer, Double> certain = backbone.chain().certain();
    int[] uncertain = planning.uncertainRows(known.length, certain);
    int[] commonRows = CommonRows.among(uncertain, backbone, planning);
    BitSet rare = new BitSet();
    IntStream.of(uncertain).forEach(rare::set);
    IntStream.of(commonRows).forEach(rare::clear);
    TimeAverage common = new TimeAverage(backbone, commonRows, certain);

    List<Target> targets =
        new ArrayList<>(backbone.chain().targets(rare, warmed.snapshots(), planning.deadline()));
    targets.sort(Comparator.comparingDouble(Target::logCeiling).reversed());
    boolean parallel = targets.size() > FIRST_WAVE;
    int skipped = 0;
    for (int next = 0; next < targets.size(); ) {
      List<Training> wave = new ArrayList<>();
      int size = parallel ? Math.min(LARGEST_WAVE, Math.max(FIRST_WAVE, next)) : 1;
      for (; next < targets.size() && wave.size() < size; next++) {
        Target target = targets.get(next);
        if (targets.size() > FEW_TARGETS && target.logCeiling() < known(target) + LOG_NEGLIGIBLE) {
          unsampled.add(Unsampled.of(target));
          skipped++;
        } else {
          StreamKey stream = planning.stream("training").child(next);
          wave.add(
              new Training(
                  warmed, effects, target, law, known(target), stream, planning.deadline()));
        }
      }
      List<Training.Trained> outcomes =
          parallel ? planning.run(List.copyOf(wave)) : wave.stream().map(Training::run).toList();
      for (int i = 0; i < wave.size(); i++) {
        adopt(wave.get(i).target(), outcomes.get(i));
      }
    }
    if (skipped > 0) {
      planning.note(
          "%d of %d cuts are too unlikely to matter, and get no ribs"
              .formatted(skipped, targets.size()));
    }
    return new LearnedSampler(
        common, new RibSampler<>(backbone, guides, common.layout()), unsampled);
  }

  private double known(Target target) {
    return IntStream.of(target.rows()).mapToDouble(row -> known[row]).min().orElse(0);
  }

  private void adopt(Target target, Training.Trained outcome) {
    planning.charge(outcome.events());
    LearnedGuide guide = outcome.guide();
    if (guide != null) {
      guides.add(guide);
      IntStream.of(target.rows())
          .forEach(row -> known[row] = Math.max(known[row], guide.logForecast()));
    } else if (outcome.possible()) {
      unsampled.add(Unsampled.of(target));
    }
  }
}
