package org.ribsim.kernel.method.reversal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.WeightWindow;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Planning;

/**
 * What a pilot has found of the way back from a full queue.
 *
 * @param losses by level n: the mean factor of the weight on the way from distance n + 1 to n
 */
record LevelWeights(UpstreamNetwork subnetwork, PairCorrection correction, double[] losses)
    implements Serializable {
  private static final int MOST_PATHS = 400;
  private static final int LEAST_PATHS = 16;

  /** The pilot has fewer paths where they would pass more levels than this in all. */
  private static final int MOST_PASSAGES = 400_000;

  /** A path that has lost this much within one level plays roulette. */
  private static final WeightWindow ROULETTE =
      new WeightWindow(0.01, 0.02, Double.POSITIVE_INFINITY);

  /** In nats. Plain paths that lose less need no correction, which would slow every step. */
  private static final double SMALL_LOSS = 0.7;

  static LevelWeights of(UpstreamNetwork subnetwork, Planning planning) {
    RandomStream random = planning.stream("course").child(subnetwork.queues()[0]).open();
    if (IntStream.range(1, subnetwork.size()).noneMatch(subnetwork::isLossy)) {
      LevelWeights plain = survey(subnetwork, PairCorrection.NONE, random, planning);
      if (plain.logLoss() > -SMALL_LOSS) {
        return plain;
      }
    }
    return survey(subnetwork, PairCorrection.of(subnetwork, planning.deadline()), random, planning);
  }

  /** Follows a population of paths, which is resampled at each level. */
  private static LevelWeights survey(
      UpstreamNetwork subnetwork,
      PairCorrection correction,
      RandomStream random,
      Planning planning) {
    LevelWeights levels =
        new LevelWeights(
            subnetwork, correction, new double[subnetwork.capacity()[0] - subnetwork.usual()[0]]);
    int count = Math.max(LEAST_PATHS, Math.min(MOST_PATHS, MOST_PASSAGES / levels.losses.length));
    List<ReversedChain> paths = new ArrayList<>();
    double[] weights = new double[count];
    for (int i = 0; i < count; i++) {
      paths.add(ReversedChain.draw(subnetwork, correction, true, random));
      weights[i] = levels.startWeight(paths.get(i));
    }
    ReversedRib rib = new ReversedRib(levels, ROULETTE, random, planning.deadline());
    for (int level = levels.losses.length - 1; level >= 0; level--) {
      List<ReversedChain> moved = paths.stream().map(ReversedChain::copy).toList();
      for (int i = 0; i < count; i++) {
        weights[i] *= rib.run(moved.get(i), 1, level);
      }
      double sum = Arrays.stream(weights).sum();
      levels.losses[level] = (sum > 0 ? sum : ROULETTE.floor()) / count;
      AliasTable picks = new AliasTable(weights);
      for (int i = 0; i < count && sum > 0; i++) {
        paths.set(i, moved.get(picks.pick((i + random.nextDouble()) / count)));
      }
      Arrays.fill(weights, 1);
    }
    planning.charge(rib.steps());
    return levels;
  }

  /** The weight of a path that starts with node 0 full. */
  double startWeight(ReversedChain chain) {
    return Math.exp(chain.logCorrection() - correction.logAtFull());
  }

  /** About the log-probability that node 0 is full. Scores are in units of its exponential. */
  double logScale() {
    return subnetwork.laws()[0].logFull() + correction.logAtFull() + logLoss();
  }

  private double logLoss() {
    return Arrays.stream(losses).map(Math::log).sum();
  }
}
