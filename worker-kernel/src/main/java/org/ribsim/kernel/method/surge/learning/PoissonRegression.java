package org.ribsim.kernel.method.surge.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.ribsim.kernel.method.surge.learning.TiltBasis.SparseColumn;
import org.ribsim.kernel.method.surge.rib.Cells;

/**
 * The M step of the cross-entropy method. It maximises Σ N log m - A (m - 1) over a tilt's
 * coefficients by Newton's method, where N are a cell's mean offers in the ribs that scored. Terms
 * are chosen stepwise: one comes in if it beats what the best of so many useless ones would gain by
 * chance, and goes if Wald's test finds nothing in it.
 */
final class PoissonRegression {
  private static final int MOST_TERMS = 16;
  private static final int MOST_NEWTON_STEPS = 25;
  private static final double MOST_STEP = 2;

  /** In nats of the likelihood of all the effective samples. */
  private static final double KEEPING_GAIN = 1.5;

  private static final double SETTLED = 0.05;

  /** Keeps the equations solvable where two columns are nearly the same. */
  private static final double RIDGE = 1e-5;

  private final TiltBasis basis;
  private final double[] counts;
  private final double[] exposures;
  private final double samples;
  private final List<Integer> terms = new ArrayList<>();
  private final List<SparseColumn> columns = new ArrayList<>();
  private double[] coefficients;

  /** By cell: A·m. */
  private final double[] fitted;

  private final double[] scratch;

  private PoissonRegression(
      TiltBasis basis, LinearTilt start, double[] counts, double[] exposures, double samples) {
    this.basis = basis;
    this.counts = counts;
    this.exposures = exposures;
    this.samples = samples;
    for (int term : start.terms()) {
      terms.add(term);
      columns.add(basis.column(term));
    }
    coefficients = start.coefficients().clone();
    fitted = exposures.clone();
    scratch = new double[counts.length];
  }

  /**
   * @param samples the effective number of ribs behind the counts
   * @param enteringGain the nats that a new term must gain
   */
  static LinearTilt fit(
      TiltBasis basis,
      LinearTilt start,
      double[] counts,
      double[] exposures,
      double samples,
      double enteringGain) {
    PoissonRegression regression = new PoissonRegression(basis, start, counts, exposures, samples);
    regression.maximise();
    for (int added = 0; added < 4 && regression.addBest(enteringGain); added++) {
      regression.maximise();
    }
    while (regression.dropWeakest(Math.min(KEEPING_GAIN, enteringGain / 2))) {
      regression.maximise();
    }
    return start.with(
        regression.terms.stream().mapToInt(term -> term).toArray(), regression.coefficients);
  }

  private void maximise() {
    BitSet touched = new BitSet();
    columns.forEach(column -> IntStream.of(column.cells()).forEach(touched::set));
    int[] cells = touched.stream().toArray();
    System.arraycopy(exposures, 0, fitted, 0, fitted.length);
    combine(coefficients, cells);
    for (int cell : cells) {
      fitted[cell] *= Math.exp(scratch[cell]);
    }
    for (int step = 0; step < MOST_NEWTON_STEPS && !terms.isEmpty(); step++) {
      double[] slopes =
          columns.stream().mapToDouble(c -> dot(c, counts) - dot(c, fitted)).toArray();
      double[] change = information().solve(new ArrayRealVector(slopes, false)).toArray();
      combine(change, cells);
      double rise = 0;
      for (int cell : cells) {
        rise = Math.max(rise, fitted[cell] > 0 ? scratch[cell] : 0);
      }
      double scale = Math.min(1, MOST_STEP / rise);
      double gain = 0;
      for (int i = 0; i < change.length; i++) {
        coefficients[i] += scale * change[i];
        gain += change[i] * slopes[i] / 2;
      }
      for (int cell : cells) {
        fitted[cell] *= Math.exp(scale * scratch[cell]);
      }
      if (gain * samples < SETTLED) {
        return;
      }
    }
  }

  /** Leaves the columns' weighted sum in the scratch array. */
  private void combine(double[] weights, int[] cells) {
    for (int cell : cells) {
      scratch[cell] = 0;
    }
    for (int i = 0; i < weights.length; i++) {
      SparseColumn column = columns.get(i);
      for (int at = 0; at < column.cells().length; at++) {
        scratch[column.cells()[at]] += weights[i] * column.values()[at];
      }
    }
  }

  private DecompositionSolver information() {
    int size = terms.size();
    double[][] matrix = new double[size][size];
    Arrays.fill(scratch, 0);
    for (int i = 0; i < size; i++) {
      SparseColumn column = columns.get(i);
      for (int at = 0; at < column.cells().length; at++) {
        scratch[column.cells()[at]] = column.values()[at] * fitted[column.cells()[at]];
      }
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = dot(columns.get(j), scratch);
        matrix[j][i] = matrix[i][j];
      }
      matrix[i][i] += RIDGE * (matrix[i][i] + RIDGE);
      for (int cell : column.cells()) {
        scratch[cell] = 0;
      }
    }
    return new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 0).getSolver();
  }

  private static double dot(SparseColumn column, double[] dense) {
    double sum = 0;
    for (int at = 0; at < column.cells().length; at++) {
      sum += column.values()[at] * dense[column.cells()[at]];
    }
    return sum;
  }

  /** A term's gain is taken as the deviance of one Poisson count, in units of its typical value. */
  private boolean addBest(double enteringGain) {
    int best = -1;
    double most = enteringGain / samples;
    double[] seen = new double[Cells.EACH];
    double[] expected = new double[Cells.EACH];
    double[] spread = new double[Cells.EACH];
    for (int f = 0; f < basis.features().size() && terms.size() < MOST_TERMS; f++) {
      Feature feature = basis.features().get(f);
      sum(feature, seen, expected, spread);
      for (int cell = 0; cell < Cells.EACH; cell++) {
        double gap = seen[cell] - expected[cell];
        double unit = spread[cell] / expected[cell];
        if (expected[cell] > 0 && gap * gap > most * unit * expected[cell]) {
          double gain = (seen[cell] * Math.log(seen[cell] / expected[cell]) - gap) / unit;
          if (gain > most && !terms.contains(f * Cells.EACH + cell)) {
            most = gain;
            best = f * Cells.EACH + cell;
          }
        }
      }
    }
    if (best >= 0) {
      terms.add(best);
      columns.add(basis.column(best));
      coefficients = Arrays.copyOf(coefficients, terms.size());
    }
    return best >= 0;
  }

  /** For each of the feature's terms: Σ x·N, Σ x·A·m and Σ x²·A·m. */
  private void sum(Feature feature, double[] seen, double[] expected, double[] spread) {
    Arrays.fill(seen, 0);
    Arrays.fill(expected, 0);
    Arrays.fill(spread, 0);
    for (int i = 0; i < feature.kinds().length; i++) {
      int first = feature.kinds()[i] * Cells.EACH;
      double value = feature.values()[i];
      for (int cell = 0; cell < Cells.EACH; cell++) {
        seen[cell] += value * counts[first + cell];
        expected[cell] += value * fitted[first + cell];
        spread[cell] += value * value * fitted[first + cell];
      }
    }
    for (int cell = 1; cell < Cells.EACH; cell++) {
      if (cell != Cells.LASTING) {
        seen[cell] += seen[cell - 1];
        expected[cell] += expected[cell - 1];
        spread[cell] += spread[cell - 1];
      }
    }
  }

  private boolean dropWeakest(double keepingGain) {
    if (terms.isEmpty()) {
      return false;
    }
    RealMatrix covariance = information().getInverse();
    int weakest = -1;
    double least = keepingGain / samples;
    for (int i = 0; i < coefficients.length; i++) {
      double loss = coefficients[i] * coefficients[i] / covariance.getEntry(i, i) / 2;
      if (loss < least) {
        least = loss;
        weakest = i;
      }
    }
    if (weakest >= 0) {
      int gone = weakest;
      double[] before = coefficients;
      // The other coefficients make up for it as far as their covariances with it allow.
      coefficients =
          IntStream.range(0, before.length)
              .filter(i -> i != gone)
              .mapToDouble(
                  i ->
                      before[i]
                          - before[gone]
                              * covariance.getEntry(i, gone)
                              / covariance.getEntry(gone, gone))
              .toArray();
      terms.remove(gone);
      columns.remove(gone);
    }
    return weakest >= 0;
  }
}
