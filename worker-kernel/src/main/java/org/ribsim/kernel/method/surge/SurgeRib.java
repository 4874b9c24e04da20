package org.ribsim.kernel.method.surge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Runs a family's ribs. Each follows one part of the mixture, drawn at random, but is weighted by
 * the likelihood ratio of all of it, so no way is counted twice.
 */
final class SurgeRib {
  private final Family family;
  private final Endgame endgame;
  private final RandomStream random;
  private final Push[] pushes;
  private final AliasTable mixture;

  /** By stage: the branch that is being followed. */
  private final Traffic[] branches;

  private final double[] scores;
  private final double[] openShares;

  /** By part: what the start and the release add to its log-density, once a branch needs them. */
  private final double[] logStart;

  private final double[] logRelease;

  /** The stages up to which those are known; -1 if not even the start's are. */
  private int known;

  private int[] start = new int[0];
  private long events;

  SurgeRib(Arena arena, Family family, RandomStream random, Deadline deadline) {
    this.family = family;
    this.endgame = arena.endgame();
    this.random = random;
    List<Family.Part> parts = family.parts();
    pushes =
        parts.stream()
            .map(p -> new Push(arena.mesh(), p.way(), family.start(), family.stages()[p.release()]))
            .toArray(Push[]::new);
    mixture = new AliasTable(parts.stream().mapToDouble(Family.Part::share).toArray());
    branches =
        Stream.generate(() -> new Traffic(arena, random, deadline))
            .limit(family.stages().length)
            .toArray(Traffic[]::new);
    scores = new double[family.paths().length];
    openShares = new double[arena.mesh().paths()];
    logStart = new double[pushes.length];
    logRelease = new double[pushes.length];
  }

  /**
   * Runs a rib with all its branches from a state of the chain, which stands for the given time.
   */
  void run(int[] state, double time, BlockSums sums) {
    Arrays.fill(scores, 0);
    start = state;
    known = -1;
    int part = mixture.pick(random.nextDouble());
    branches[0].start(state, family.start(), pushes[part].early);
    follow(0, 1, part);
    for (int row = 0; row < scores.length; row++) {
      sums.score(family.term(row, family.parts().get(part).term()), time * scores[row]);
      for (int term = 0; term < family.termsPerRow(); term++) {
        sums.denominator[family.term(row, term)] += time;
      }
    }
  }

  private void follow(int stage, double weight, int part) {
    Traffic traffic = branches[stage];
    double time = family.stages()[stage];
    events += traffic.run(time);
    known = Math.min(known, stage);
    if (stage == branches.length - 1) {
      score(traffic, weight);
      return;
    }
    if (stage == family.parts().get(part).release()) {
      traffic.release(pushes[part].late);
    }
    int split = stage - family.firstSplit();
    double share = split < 0 ? weight : endgame.weight(split, time, family.paths()[0], traffic);
    for (int left = (int) (weight / share + random.nextDouble()); left > 0; left--) {
      branches[stage + 1].copy(traffic);
      follow(stage + 1, share, part);
    }
  }

  private void score(Traffic traffic, double weight) {
    double ratio = -1;
    for (int row = 0; row < scores.length; row++) {
      if (isStopped(family.paths()[row], traffic.choices())) {
        ratio = ratio < 0 ? likelihoodRatio(traffic) : ratio;
        scores[row] += weight * ratio;
      }
    }
  }

  private static boolean isStopped(int[] paths, Choices choices) {
    for (int path : paths) {
      if (choices.isChosen(path)) {
        return false;
      }
    }
    return true;
  }

  private double likelihoodRatio(Traffic traffic) {
    traffic.choices().finalShares(openShares);
    double density = 0;
    for (int i = 0; i < pushes.length; i++) {
      Family.Part part = family.parts().get(i);
      if (known < 0) {
        logStart[i] = family.logScale() + pushes[i].logRatioOfStart(start);
      }
      if (known <= part.release()) {
        logRelease[i] = pushes[i].logRatioOfRelease(branches[part.release()]);
      }
      double logEnd = pushes[i].logRatioOfEnd(traffic, openShares);
      density += part.share() * Math.exp(logStart[i] + logRelease[i] + logEnd);
    }
    known = branches.length;
    return 1 / density;
  }

  long events() {
    return events;
  }
}
