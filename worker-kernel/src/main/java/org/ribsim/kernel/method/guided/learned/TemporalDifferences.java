package org.ribsim.kernel.method.guided.learned;

import java.util.Arrays;
import java.util.List;

/**
 * Least-squares temporal differences (Bradtke and Barto 1996) for the error of ln h. Over a stretch
 * of a guided path from x to x', the error at x is the error at x' plus the logarithm of the change
 * in importance. The solution is a Newton step towards the guide under which importance is steady.
 */
final class TemporalDifferences {
  /** A sparse vector. */
  private static final class Features implements SplineBasis.Terms {
    final int[] parameters;
    final double[] values;
    int size;

    Features(int most) {
      parameters = new int[most];
      values = new double[most];
    }

    @Override
    public void add(int parameter, double value) {
      if (value != 0) {
        parameters[size] = parameter;
        values[size++] = value;
      }
    }
  }

  private final SplineBasis basis;

  /** The equations, with the right-hand side as the last column. */
  private final double[][] matrix;

  private Features from;
  private Features to;
  private double weight;

  TemporalDifferences(SplineBasis basis) {
    this.basis = basis;
    matrix = new double[basis.size][basis.size + 1];
    from = new Features(basis.size);
    to = new Features(basis.size);
  }

  /** Starts a run of stretches, whose equations have the given weight. */
  void begin(int[] values, double weight) {
    this.weight = weight;
    from.size = 0;
    basis.features(values, from);
  }

  /** Ends the current stretch at a point, where the next begins. */
  void pass(int[] values, double logChange) {
    to.size = 0;
    basis.features(values, to);
    add(logChange);
    Features swap = from;
    from = to;
    to = swap;
  }

  /** Ends the stretch with the path. */
  void end(double logChange) {
    to.size = 0;
    add(logChange);
  }

  private void add(double logChange) {
    for (int a = 0; a < from.size; a++) {
      double[] row = matrix[from.parameters[a]];
      double share = weight * from.values[a];
      row[basis.size] += share * logChange;
      for (int b = 0; b < from.size; b++) {
        row[from.parameters[b]] += share * from.values[b];
      }
      for (int b = 0; b < to.size; b++) {
        row[to.parameters[b]] -= share * to.values[b];
      }
    }
  }

  /**
   * The step. The matrix is positive definite, though not symmetric, so elimination needs no
   * pivoting; a library's solver made training several times slower.
   */
  double[] solve(List<Roughness> roughness, double[] current, double smoothing) {
    int size = basis.size;
    double[][] rows = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    roughness.forEach(penalty -> penalty.addTo(rows, current, smoothing));
    for (int pivot = 0; pivot < size; pivot++) {
      for (int other = pivot + 1; other < size; other++) {
        if (rows[other][pivot] != 0) {
          subtract(rows[other], rows[other][pivot] / rows[pivot][pivot], rows[pivot], pivot);
        }
      }
    }
    double[] step = new double[size];
    for (int p = size - 1; p >= 0; p--) {
      double rest = rows[p][size];
      for (int later = p + 1; later < size; later++) {
        rest -= rows[p][later] * step[later];
      }
      step[p] = rest / rows[p][p];
    }
    return step;
  }

  private static void subtract(double[] row, double times, double[] pivotRow, int from) {
    for (int i = from; i < row.length; i++) {
      row[i] -= times * pivotRow[i];
    }
  }
}
