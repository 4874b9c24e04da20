package org.ribsim.kernel.method.guided.lumped;

import java.util.Arrays;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The time g that the lumped chain spends in each cell, when it starts from a given law and ends at
 * a given rate. The chain is reversible, so started from q·f it gives the guide: h = g/q is the
 * expected integral of f until the end. Unlike h, g stays within a double's range however rare the
 * event.
 *
 * <p>Short jumps within a layer are eliminated exactly, without subtraction (Grassmann, Taksar and
 * Heyman 1985). The other jumps are iterated. Stopping early only makes the guide less sharp.
 */
final class Occupation {
  private static final double BAND_WORK = 2e7;
  private static final double SWEEP_WORK = 2e7;
  private static final int LEAST_SWEEPS = 12;
  private static final double MASS_TOLERANCE = 0.01;

  private final Lumping lumping;
  private final int width;
  private final int classes;
  private final int band;

  /** Classes from this one on are iterated. */
  private final int firstLong;

  /** At cell·classes + c: the rate at which calls of class c end. */
  private final double[] down;

  /** At cell·(2·band + 1) + band + offset: the rate to cell + offset, as elimination leaves it. */
  private final double[] near;

  private final double[] pivot;
  private final double[] time;

  private Occupation(Lumping lumping, double[] logProbability, double[] ending) {
    this.lumping = lumping;
    width = lumping.width();
    classes = lumping.sizes().length;
    int cells = lumping.cells();
    int shortOnes = 0;
    while (shortOnes < lumping.firstHeavy()
        && (shortOnes == 0 || cells * Math.pow(lumping.sizes()[shortOnes], 2) <= BAND_WORK)
        && (double) cells * lumping.sizes()[shortOnes] <= BAND_WORK) {
      shortOnes++;
    }
    firstLong = shortOnes;
    band = firstLong == 0 ? 0 : lumping.sizes()[firstLong - 1];
    down = new double[cells * classes];
    near = new double[cells * (2 * band + 1)];
    pivot = ending.clone();
    time = new double[cells];
    for (int cell = 0; cell < cells; cell++) {
      if (logProbability[cell] > Double.NEGATIVE_INFINITY) {
        addRates(cell, logProbability);
      } else {
        pivot[cell] = 1;
      }
    }
    for (int cell = 0; cell < cells; cell++) {
      eliminate(cell);
    }
  }

  static double[] solve(
      Lumping lumping, double[] logProbability, double[] start, double[] ending, Deadline limit) {
    Occupation chain = new Occupation(lumping, logProbability, ending);
    double sweeps = Math.max(LEAST_SWEEPS, SWEEP_WORK / chain.down.length);
    double[] inflow = new double[chain.width];
    double ended = 0;
    for (int sweep = 0; sweep < sweeps && ended < 1 - MASS_TOLERANCE; sweep++) {
      limit.check();
      for (int y = 0; y < lumping.layers(); y++) {
        chain.solveLayer(sweep % 2 == 0 ? lumping.layers() - 1 - y : y, start, inflow);
      }
      ended = 0;
      for (int cell = 0; cell < ending.length; cell++) {
        ended += ending[cell] * chain.time[cell];
      }
    }
    return chain.time;
  }

  /** Until a cell is eliminated, its pivot holds the rate at which it leaks out of the band. */
  private void addRates(int cell, double[] logProbability) {
    int j = cell % width;
    for (int c = 0; c < classes; c++) {
      int size = lumping.sizes()[c];
      double up = j + size < width ? lumping.loads()[c] : 0;
      if (size <= j && lumping.step(c) <= cell) {
        double logRatio = logProbability[cell - lumping.step(c)] - logProbability[cell];
        down[cell * classes + c] = Math.exp(Math.log(lumping.loads()[c]) + logRatio);
      }
      if (c < firstLong) {
        near[at(cell, size)] = up;
        near[at(cell, -size)] = down[cell * classes + c];
      } else {
        pivot[cell] += up + down[cell * classes + c];
      }
    }
  }

  private int at(int cell, int offset) {
    return cell * (2 * band + 1) + band + offset;
  }

  private void eliminate(int cell) {
    int reach = Math.min(band, width - 1 - cell % width);
    double leak = pivot[cell];
    for (int k = 1; k <= reach; k++) {
      pivot[cell] += near[at(cell, k)];
    }
    pivot[cell] = Math.max(pivot[cell], Double.MIN_NORMAL);
    for (int a = 1; a <= reach; a++) {
      double share = near[at(cell + a, -a)] / pivot[cell];
      pivot[cell + a] += share * leak;
      for (int k = 1; k <= reach && share > 0; k++) {
        near[at(cell + a, k - a)] += share * near[at(cell, k)];
      }
    }
  }

  private void solveLayer(int y, double[] start, double[] inflow) {
    int first = y * width;
    int lowest = lumping.layers() == 1 ? 0 : y * lumping.sizes()[lumping.firstHeavy()];
    System.arraycopy(start, first, inflow, 0, width);
    for (int c = firstLong; c < classes; c++) {
      int size = lumping.sizes()[c];
      int step = lumping.step(c);
      double load = lumping.loads()[c];
      for (int j = Math.max(lowest, size); j < width && first + j >= step; j++) {
        inflow[j] += load * time[first + j - step];
      }
      for (int j = lowest; j + size < width && first + j + step < time.length; j++) {
        inflow[j] += time[first + j + step] * down[(first + j + step) * classes + c];
      }
    }
    for (int j = lowest; j < width; j++) {
      double passing = inflow[j] / pivot[first + j];
      for (int k = 1; k <= band && j + k < width; k++) {
        inflow[j + k] += passing * near[at(first + j, k)];
      }
    }
    for (int j = width - 1; j >= lowest; j--) {
      double sum = inflow[j];
      for (int a = 1; a <= band && j + a < width; a++) {
        sum += time[first + j + a] * near[at(first + j + a, -a)];
      }
      // Subnormal numbers are slow, and far below any floor that the guide uses.
      time[first + j] = sum < 1e-200 ? 0 : sum / pivot[first + j];
    }
    Arrays.fill(time, first, first + lowest, 0);
  }
}
