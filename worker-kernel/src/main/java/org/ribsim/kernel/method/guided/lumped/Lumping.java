package org.ribsim.kernel.method.guided.lumped;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.ribsim.kernel.model.loss.StandardClock;
import org.ribsim.kernel.numerics.KaufmanRoberts;
import org.ribsim.kernel.numerics.LogSum;

/**
 * One resource seen alone. Its calls form a class for each size, and its state is a cell (j, y): j
 * units in use, y calls of the heavy classes. Large calls matter beyond their units, since they
 * take longer to drain, and y lets the guide tell such states apart.
 *
 * @param unit the greatest common divisor of the sizes, by which all units are divided
 * @param sizes ascending
 * @param firstHeavy the first class that y counts; the number of classes if there is no y
 */
record Lumping(int unit, int capacity, int[] sizes, double[] loads, int firstHeavy)
    implements Serializable {

  /** A second dimension this short is always worth its memory. */
  private static final int FEW_LAYERS = 8;

  /** Lumps a resource, given its load by call size, into at most about so many cells. */
  static Lumping of(int capacity, SortedMap<Integer, Double> loadBySize, int cells) {
    int unit = loadBySize.keySet().stream().reduce(0, ArithmeticUtils::gcd);
    int[] sizes = loadBySize.keySet().stream().mapToInt(size -> size / unit).toArray();
    double[] loads = loadBySize.entrySet().stream().mapToDouble(Map.Entry::getValue).toArray();
    Lumping best = new Lumping(unit, capacity / unit, sizes, loads, sizes.length);
    double logTilt = best.logTilt();
    double least = best.unexplained(logTilt);
    for (int heavy = 1; heavy < sizes.length && logTilt > 0; heavy++) {
      Lumping split = new Lumping(unit, capacity / unit, sizes, loads, heavy);
      boolean affordable =
          split.layers() <= FEW_LAYERS || (long) split.layers() * split.width() <= cells;
      if (affordable && split.unexplained(logTilt) < least) {
        least = split.unexplained(logTilt);
        best = split;
      }
    }
    return best;
  }

  int width() {
    return capacity + 1;
  }

  int layers() {
    return firstHeavy == sizes.length ? 1 : capacity / sizes[firstHeavy] + 1;
  }

  int cells() {
    return width() * layers();
  }

  /** The cell of the clock's state, given the resource's occupancy and each call's class. */
  int cell(StandardClock clock, int occupancy, int[] classOf) {
    int heavy = 0;
    for (int i = firstHeavy < sizes.length ? clock.count() - 1 : -1; i >= 0; i--) {
      int c = classOf[clock.call(i)];
      heavy += ((firstHeavy - 1 - c) & (c - sizes.length)) >>> 31;
    }
    return occupancy / unit + heavy * width();
  }

  /** What a call of the class adds to the cell's index, j + width·y. */
  int step(int sizeClass) {
    return sizes[sizeClass] + (sizeClass >= firstHeavy ? width() : 0);
  }

  /** The logarithm of each cell's stationary probability, by the Kaufman-Roberts recursion. */
  double[] logProbabilities() {
    int[][] units = new int[sizes.length][];
    Arrays.setAll(units, c -> new int[] {sizes[c], c >= firstHeavy ? 1 : 0});
    double[] logLoads = Arrays.stream(loads).map(Math::log).toArray();
    double[] log =
        new KaufmanRoberts(new int[] {capacity, layers() - 1}, units, logLoads).logWeights();
    double total = LogSum.of(log);
    Arrays.setAll(log, cell -> log[cell] - total);
    return log;
  }

  /** ln z, where loads multiplied by z^size fill the resource on average; 0 in overload. */
  private double logTilt() {
    double low = 0;
    double high = 750;
    for (int i = 0; i < 50; i++) {
      double middle = (low + high) / 2;
      double mean = 0;
      for (int c = 0; c < sizes.length; c++) {
        mean += sizes[c] * Math.exp(Math.log(loads[c]) + middle * sizes[c]);
      }
      if (mean > capacity) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }

  /**
   * The variance of the log-guide that (j, y) leaves open, halfway up to blocking. There, in a
   * system without limits, a call of size d multiplies the guide by (1 + z^d)/2, and their number
   * is Poisson with the load times that factor. This is the residual of a weighted regression.
   */
  private double unexplained(double logTilt) {
    double[][] gram = new double[3][3];
    for (int c = 0; c < sizes.length; c++) {
      double logFactor = LogSum.of(0, logTilt * sizes[c]) - Math.log(2);
      double[] values = {sizes[c], c >= firstHeavy ? 1 : 0, logFactor};
      double count = Math.exp(Math.log(loads[c]) + logFactor);
      for (int a = 0; a < 3; a++) {
        for (int b = 0; b < 3; b++) {
          gram[a][b] += count * values[a] * values[b];
        }
      }
    }
    for (int pivot = 0; pivot < 2; pivot++) {
      for (int a = pivot + 1; a < 3 && gram[pivot][pivot] > 0; a++) {
        for (int b = pivot + 1; b < 3; b++) {
          gram[a][b] -= gram[a][pivot] * gram[pivot][b] / gram[pivot][pivot];
        }
      }
    }
    return gram[2][2];
  }
}
