package org.ribsim.kernel.method.surge.learning;

import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.method.surge.learning.RibBatch.Credit;
import org.ribsim.kernel.method.surge.rib.CellCounts;
import org.ribsim.kernel.method.surge.rib.CellTilt;
import org.ribsim.kernel.method.surge.rib.Cells;

/**
 * One tilt of a mixture while it learns. It is fitted to the ribs that it is responsible for, with
 * their weights raised to the largest power up to 1 that leaves enough effective ribs. So a tilt
 * that is far too strong comes down step by step, as if the load were being lowered.
 */
final class MixturePart {
  /** The power leaves this many effective ribs, or this share of those at power 0. */
  private static final double AMPLE_RIBS = 40;

  private static final double KEPT_SHARE = 0.3;

  /** The tilt as it stands counts for this many ribs. */
  private static final double PRIOR_RIBS = 4;

  /** Once it has settled, it also counts for this share of the ribs that it was fitted to. */
  private static final double MEMORY = 0.5;

  private static final double LEAST_RIBS = 3;

  /** A tilt whose own ribs score more often than this overshoots the event. */
  private static final double OVERSHOOT = 0.8;

  private static final double ON_TARGET = 0.5;

  /** Shares of every row below which a settled part is dropped, and any part is. */
  private static final double MINOR = 3e-4;

  private static final double NEGLIGIBLE = 1e-8;

  /** Below this power, its weights are too uneven to tell how much it adds to the row. */
  private static final double SETTLED_POWER = 0.35;

  private final Cells cells;
  private final TiltBasis basis;
  private final double enteringGain;
  private LinearTilt linear;
  private CellTilt tilt;

  /** The ribs of earlier batches that the tilt still counts for. */
  private double evidence;

  /** Its largest parts of a row's estimate and of its relative error, as last seen. */
  double mass;

  double spread;

  /** The shares of its own ribs, and of their ends, that scored. */
  double hitRate = 1;

  double endRate;
  boolean settled;
  int batches;

  /** The batches in a row in which none of its ribs scored. */
  int misses;

  MixturePart(SurgeNetwork network, LinearTilt start, int[] nearKinds) {
    cells = network.cells();
    basis = new TiltBasis(network, start, nearKinds);
    enteringGain = 0.8 * Math.log(basis.features().size() * Cells.EACH);
    linear = start;
    tilt = basis.expand(start);
  }

  LinearTilt linear() {
    return linear;
  }

  CellTilt tilt() {
    return tilt;
  }

  /**
   * Whether it needs no more batches: it has settled, or has stayed minor. A tilt that misses or
   * overshoots the event may hide much, and so gets longer.
   */
  boolean isKnown() {
    boolean onTarget = misses == 0 && endRate <= ON_TARGET;
    return settled || (batches >= (onTarget ? 2 : 5) && mass < 0.05);
  }

  /** Whether it reaches the event, and adds so little that it can go. */
  boolean isNegligible() {
    return misses == 0 && (settled ? mass < MINOR : mass < NEGLIGIBLE && endRate <= ON_TARGET);
  }

  private void set(LinearTilt other) {
    linear = other;
    tilt = basis.expand(other);
  }

  /** Makes the event likelier, unless the tilt adds more than the most calls already. */
  void push(double most) {
    double extra = basis.extraCalls(linear);
    double growth = linear.way() == null ? 1.6 : 1.25;
    set(basis.pushed(linear, Math.min(most, growth * (extra + 0.15 * basis.pushedLoad() + 1))));
  }

  void learn(RibBatch batch, int index, double mostCalls) {
    List<Credit> credits = batch.credits.get(index);
    batches++;
    mass = batch.moment(index, 1);
    spread = Math.sqrt(batch.moment(index, 2));
    hitRate = (batch.scored[index] + 0.5) / (batch.drawn[index] + 1);
    endRate = (batch.scoredEnds[index] + 0.5) / (batch.drawn[index] + 1);
    misses = batch.scored[index] == 0 ? misses + 1 : 0;
    if (misses > 0) {
      settled = false;
      push(mostCalls);
      return;
    }
    double wanted =
        Math.min(AMPLE_RIBS, Math.max(LEAST_RIBS, KEPT_SHARE * effective(weights(credits, 0))));
    double power = 1;
    while (power > 0.01 && effective(weights(credits, power)) < wanted) {
      power *= 0.8;
    }
    settled = power >= SETTLED_POWER && (endRate <= OVERSHOOT || power == 1);
    double[] weights = weights(credits, power);
    if (effective(weights) >= LEAST_RIBS) {
      fit(credits, weights, PRIOR_RIBS + evidence, enteringGain * skewPenalty(weights));
      evidence = settled && power == 1 ? MEMORY * (evidence + effective(weights)) : 0;
    }
    if (!settled && endRate > OVERSHOOT) {
      set(weakened(0.75));
    }
  }

  /** The tilt, scaled down until it adds this share of its calls. */
  LinearTilt weakened(double share) {
    return share == 1 ? linear : basis.weakened(linear, share * basis.extraCalls(linear));
  }

  /**
   * Fits the tilt to a single rib, which the mixture made too unlikely. A tilt that has terms moves
   * half way to the rib; one that has none looks for what stands out in it.
   */
  void imitate(RibBatch.Hit hit) {
    boolean blank = linear.terms().length == 0;
    fit(
        List.of(new Credit(hit, 1)),
        new double[] {1},
        blank ? 0.05 : 1,
        blank ? enteringGain / 2 : 0.5);
  }

  private static double[] weights(List<Credit> credits, double power) {
    double top = credits.stream().mapToDouble(credit -> credit.hit().log).max().orElse(0);
    return credits.stream()
        .mapToDouble(c -> c.responsibility() * Math.exp(power * (c.hit().log - top)))
        .toArray();
  }

  private static double effective(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return sum > 0 ? sum * sum / Arrays.stream(weights).map(weight -> weight * weight).sum() : 0;
  }

  /**
   * A weighted mean is as skewed as a plain one of (Σw²)³ / (Σw³)² ribs, which is fewer than Kish's
   * number. A new term must gain more by this ratio, or a single heavy rib would bring its own.
   */
  private static double skewPenalty(double[] weights) {
    double sum = 0;
    double squares = 0;
    double cubes = 0;
    for (double weight : weights) {
      sum += weight;
      squares += weight * weight;
      cubes += weight * weight * weight;
    }
    return sum / squares * cubes / squares;
  }

  private void fit(List<Credit> credits, double[] weights, double priorRibs, double gain) {
    double ribs = effective(weights);
    double total = Arrays.stream(weights).sum();
    CellCounts first = credits.get(0).hit().counts;
    CellCounts mean =
        new CellCounts(
            new int[0], new double[first.masses().length], new double[first.unoffered().length]);
    double[] counts = new double[cells.size()];
    for (int i = 0; i < weights.length; i++) {
      double share = weights[i] / total;
      CellCounts seen = credits.get(i).hit().counts;
      for (int cell : seen.calls()) {
        counts[cell] += share;
      }
      Arrays.setAll(mean.masses(), at -> mean.masses()[at] + share * seen.masses()[at]);
      Arrays.setAll(mean.unoffered(), at -> mean.unoffered()[at] + share * seen.unoffered()[at]);
    }
    double[] exposures = new double[counts.length];
    double[] logs = basis.logFactors(linear);
    for (int cell = 0; cell < counts.length; cell++) {
      exposures[cell] = mean.exposure(cell, cells);
      double prior = logs[cell] == 0 ? exposures[cell] : exposures[cell] * Math.exp(logs[cell]);
      counts[cell] =
          exposures[cell] > 0 ? (ribs * counts[cell] + priorRibs * prior) / (ribs + priorRibs) : 0;
    }
    set(PoissonRegression.fit(basis, linear, counts, exposures, ribs + priorRibs, gain));
  }
}
