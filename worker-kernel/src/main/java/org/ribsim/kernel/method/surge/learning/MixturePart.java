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

  private static final double LEAST_RIBS = 3;

  /** A tilt whose own ribs score more often than this overshoots the event. */
  private static final double OVERSHOOT = 0.8;

  /** Below this power, its weights are too uneven to tell how much it adds to the row. */
  private static final double SETTLED_POWER = 0.35;

  private final Cells cells;
  private final TiltBasis basis;
  private final double enteringGain;
  private LinearTilt linear;
  private CellTilt tilt;

  /** The logarithms of its parts of the estimate and of the standard deviation, as last seen. */
  double logMass = Double.NEGATIVE_INFINITY;

  double logSpread = Double.NEGATIVE_INFINITY;
  double hitRate = 1;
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
    logMass = batch.logMoment(index, 1);
    logSpread = batch.logMoment(index, 2) / 2;
    hitRate = (batch.scored[index] + 0.5) / (batch.drawn[index] + 1);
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
    settled = power >= SETTLED_POWER && (hitRate <= OVERSHOOT || power == 1);
    double[] weights = weights(credits, power);
    if (effective(weights) >= LEAST_RIBS) {
      fit(credits, weights, PRIOR_RIBS, enteringGain);
    }
    if (!settled && hitRate > OVERSHOOT) {
      set(basis.weakened(linear, 0.75 * basis.extraCalls(linear)));
    }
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
    double top = credits.stream().mapToDouble(credit -> credit.hit().log()).max().orElse(0);
    return credits.stream()
        .mapToDouble(c -> c.responsibility() * Math.exp(power * (c.hit().log() - top)))
        .toArray();
  }

  private static double effective(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return sum > 0 ? sum * sum / Arrays.stream(weights).map(weight -> weight * weight).sum() : 0;
  }

  private void fit(List<Credit> credits, double[] weights, double priorRibs, double gain) {
    double ribs = effective(weights);
    double total = Arrays.stream(weights).sum();
    CellCounts first = credits.get(0).hit().counts();
    CellCounts mean =
        new CellCounts(
            new int[0], new double[first.masses().length], new double[first.unoffered().length]);
    double[] counts = new double[cells.size()];
    for (int i = 0; i < weights.length; i++) {
      double share = weights[i] / total;
      CellCounts seen = credits.get(i).hit().counts();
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
