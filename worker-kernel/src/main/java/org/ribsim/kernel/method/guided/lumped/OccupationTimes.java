package org.ribsim.kernel.method.guided.lumped;

import java.util.Arrays;
import org.ribsim.kernel.numerics.BandedChain;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The time g that the lumped chain spends in each cell, when it starts from a given law and ends at
 * a given rate. The chain is reversible, so started from q·f it gives the guide: h = g/q is the
 * expected integral of f until the end. Unlike h, g stays within a double's range however rare the
 * event.
 *
 * <p>Short jumps within a layer are solved exactly, as a {@link BandedChain}. The other jumps are
 * iterated. Stopping early only makes the guide less sharp.
 */
final class OccupationTimes {
  private static final double BAND_WORK = 2e7;
  private static final double SWEEP_WORK = 2e7;
  private static final int LEAST_SWEEPS = 12;
  private static final double MASS_TOLERANCE = 0.01;

  private final Lumping lumping;
  private final int width;
  private final int classes;

  /** Classes from this one on are iterated. */
  private final int firstLong;

  /** At cell·classes + c: the rate at which calls of class c end. */
  private final double[] down;

  private final BandedChain shortJumps;
  private final double[] time;

  private OccupationTimes(Lumping lumping, double[] logProbability, double[] ending) {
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
    int band = firstLong == 0 ? 0 : lumping.sizes()[firstLong - 1];
    down = new double[cells * classes];
    shortJumps = new BandedChain(cells, band);
    time = new double[cells];
    for (int cell = 0; cell < cells; cell++) {
      if (logProbability[cell] > Double.NEGATIVE_INFINITY) {
        shortJumps.addEnding(cell, ending[cell]);
        addRates(cell, logProbability);
      } else {
        shortJumps.addEnding(cell, 1);
      }
    }
    shortJumps.eliminate();
  }

  static double[] solve(
      Lumping lumping, double[] logProbability, double[] start, double[] ending, Deadline limit) {
    OccupationTimes chain = new OccupationTimes(lumping, logProbability, ending);
    double sweeps = Math.max(LEAST_SWEEPS, SWEEP_WORK / chain.down.length);

    double ended = 0;
    for (int sweep = 0; sweep < sweeps && ended < 1 - MASS_TOLERANCE; sweep++) {
      limit.check();
      for (int y = 0; y < lumping.layers(); y++) {
        chain.solveLayer(sweep % 2 == 0 ? lumping.layers() - 1 - y : y, start);
      }
      ended = 0;
      for (int cell = 0; cell < ending.length; cell++) {
        ended += ending[cell] * chain.time[cell];
      }
    }
    return chain.time;
  }

  /** To the banded chain, a long jump is an ending. */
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
        shortJumps.addRate(cell, size, up);
        shortJumps.addRate(cell, -size, down[cell * classes + c]);
      } else {
        shortJumps.addEnding(cell, up + down[cell * classes + c]);
      }
    }
  }

  private void solveLayer(int y, double[] start) {
    int first = y * width;
    int lowest = lumping.layers() == 1 ? 0 : y * lumping.sizes()[lumping.firstHeavy()];
    double[] inflow = Arrays.copyOfRange(start, first, first + width);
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
    System.arraycopy(inflow, 0, time, first, width);
    shortJumps.occupationTimes(first + lowest, first + width, time);
    Arrays.fill(time, first, first + lowest, 0);
  }
}
