package org.ribsim.kernel.method.restart;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Planning;

/**
 * Learns the levels in stages, as multicanonical sampling does (Berg and Neuhaus 1992). Each stage
 * measures P(d), the chance that a cut is within each distance, and the next one splits so that
 * about as many trials are at every distance, which lets it see further.
 *
 * <p>A cut's level at d is log₂(s / (c P(d))), where s is its largest share of a row and c is in
 * proportion to the sum of all s. So the retrials together cost a few times the main trial, however
 * many rows there are.
 */
final class LevelLearner {
  private static final int MOST_STAGES = 10;

  /** The stages after the one that has seen every notable cut. They smooth the levels. */
  private static final int FINAL_STAGES = 1;

  /** The c of the class comment, for each unit of the sum of s. */
  private static final double CROWDING = 0.25;

  /** Levels a little below the ideal ones keep an error in P(d) from breeding retrials. */
  private static final double CAUTION = 0.9;

  /** The last steps to a cut are quick, so that time covers them more cheaply than splitting. */
  private static final int NEAREST_SPLIT = 2;

  /** A stage's stretches, for each unit of c and at least. */
  private static final int STRETCHES = 32;

  private static final int LEAST_STRETCHES = 128;

  /** About what a stretch costs with its retrials, in memories. */
  private static final double RETRIAL_COST = 10;

  /** P(d) is trusted if so many stretches came within d. */
  private static final int LEAST_VISITS = 4;

  /** The share of a resource's own cut, if it is full as often as the rarest row is blocked. */
  private static final double FEEDER_SHARE = 0.2;

  /** Learning goes on until every cut with this share has been seen from this distance. */
  private static final double NOTABLE_SHARE = 0.1;

  private static final int NEAR_ENOUGH = 4 * CutDistances.STEPS_PER_NAT;

  private final TrialSetup setup;
  private final CutDistances cuts;
  private final Planning planning;

  /** By cut and distance: log P(d). Within {@link #nearest} it stays as it is there. */
  private final double[][] logTail;

  /** By cut: the least distance whose P(d) is known. */
  private final int[] nearest;

  private double[] shares;

  LevelLearner(TrialSetup setup, Planning planning) {
    this.setup = setup;
    this.planning = planning;
    cuts = setup.cuts;
    logTail = new double[cuts.size()][CutDistances.FARTHEST + 1];
    nearest = new int[cuts.size()];
    Arrays.fill(nearest, CutDistances.FARTHEST);
    shares = new double[cuts.size()];
  }

  Levels learn() {
    for (int stage = 0, last = MOST_STAGES - 1; stage <= last; stage++) {
      run(stage);
      shares = shares();
      if (IntStream.range(0, cuts.size())
          .allMatch(cut -> shares[cut] < NOTABLE_SHARE || nearest[cut] <= NEAR_ENOUGH)) {
        last = Math.min(last, stage + FINAL_STAGES);
      }
    }
    return levels();
  }

  /** A guess at the events of learning, if a memory has so many. */
  static double events(double memoryEvents) {
    return MOST_STAGES * LEAST_STRETCHES * RETRIAL_COST * memoryEvents;
  }

  private void run(int stage) {
    double[][] mass = new double[cuts.size()][CutDistances.FARTHEST + 1];
    int[][] visits = new int[cuts.size()][CutDistances.FARTHEST + 1];
    int[] closest = new int[cuts.size()];
    MainTrial trials =
        new MainTrial(
            setup,
            levels(),
            stage % Block.GROUPS,
            planning.stream("levels").child(stage).open(),
            planning.deadline(),
            (gaps, weight) -> {
              for (int cut = 0; cut < closest.length; cut++) {
                int distance = cuts.distance(cut, gaps);
                mass[cut][distance] += weight;
                closest[cut] = Math.min(closest[cut], distance);
              }
            });
    int stretches = (int) Math.max(LEAST_STRETCHES, STRETCHES * crowding());
    for (int done = 0; done < stretches; done++) {
      Arrays.fill(closest, CutDistances.FARTHEST);
      trials.stretch();
      for (int cut = 0; cut < closest.length; cut++) {
        visits[cut][closest[cut]]++;
      }
    }
    planning.charge(trials.events());
    for (int cut = 0; cut < closest.length; cut++) {
      update(cut, mass[cut], visits[cut], (double) stretches * setup.stepsPerStretch);
    }
  }

  /**
   * Averages what was known with what is new. Nearer in than the new, the known keeps its shape.
   */
  private void update(int cut, double[] mass, int[] visits, double steps) {
    Arrays.parallelPrefix(mass, Double::sum);
    Arrays.parallelPrefix(visits, Integer::sum);
    double[] log = logTail[cut];
    double shift = 0;
    int known = nearest[cut];
    for (int d = CutDistances.FARTHEST - 1; d >= 0; d--) {
      if (visits[d] >= LEAST_VISITS) {
        double found = Math.min(0, Math.log(mass[d] / steps));
        shift = d >= known ? LogSum.of(found, log[d]) - Math.log(2) - log[d] : found - log[d];
        nearest[cut] = Math.min(nearest[cut], d);
      }
      log[d] = Math.min(log[d + 1], d >= nearest[cut] ? log[d] + shift : 0);
    }
  }

  /** Beyond what is known, a cut's probability is taken to fall by a nat for each nat. */
  private double logChance(int cut) {
    return logTail[cut][0] - (double) nearest[cut] / CutDistances.STEPS_PER_NAT;
  }

  private double[] shares() {
    double[] largest = new double[cuts.size()];
    double rarest = 0;
    for (int[] ofRow : cuts.ofTerm) {
      double row = IntStream.of(ofRow).mapToDouble(this::logChance).reduce(LogSum::of).orElse(0);
      rarest = Math.min(rarest, row);
      for (int cut : ofRow) {
        largest[cut] = Math.max(largest[cut], Math.exp(logChance(cut) - row));
      }
    }
    for (int cut : cuts.single) {
      double share = FEEDER_SHARE * Math.exp(Math.min(0, logChance(cut) - rarest));
      largest[cut] = Math.max(largest[cut], share);
    }
    return largest;
  }

  private double crowding() {
    return Math.max(1, CROWDING * Arrays.stream(shares).sum());
  }

  private Levels levels() {
    double crowding = crowding();
    int[][] levels = new int[cuts.size()][CutDistances.FARTHEST + 1];
    for (int cut = 0; cut < levels.length; cut++) {
      double logShare = Math.log(shares[cut] / crowding);
      double[] log = logTail[cut];
      Arrays.setAll(
          levels[cut],
          d ->
              (int)
                  Math.max(
                      0, CAUTION * (logShare - log[Math.max(d, NEAREST_SPLIT)]) / Math.log(2)));
    }
    return new Levels(cuts, levels);
  }
}
