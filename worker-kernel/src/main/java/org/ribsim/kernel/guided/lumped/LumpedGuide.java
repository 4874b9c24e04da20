package org.ribsim.kernel.guided.lumped;

import java.io.Serializable;
import java.util.Arrays;
import org.ribsim.kernel.guided.Quantiles;
import org.ribsim.kernel.importance.LogSum;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The guide h of one resource, tabulated as a rib reads it. h is the lumped chain's expected
 * blocked time until its cycle ends, where each limit's time is divided by its probability, so that
 * rare and common call sizes weigh alike.
 *
 * <p>A cycle ends when a Poisson clock ticks outside A, and A is everything but the cells that the
 * backbone finds typical. So any backbone state outside A is an entry point, with weight rate × h.
 */
final class LumpedGuide implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The rate of the clock that ends cycles, in service rates. */
  private static final double ENDING_RATE = 3;

  /** No cycle ends in a cell that is this many nats less likely than the usual ones. */
  private static final double RARE_CELL = 3.5;

  /** Classes that a rib handles without a loop. Missing ones are padded with rate 0. */
  static final int INLINE_CLASSES = 4;

  /** Offsets in a cell's row. Class c has two entries, at CLASSES + 2c and the one after. */
  static final int OWN_RATE = 0;

  static final int SCORE = 1;
  static final int CLASSES = 2;

  private static final double LEAST_TIME = 1e-60;

  final Lumping lumping;
  final int rowLength;

  /**
   * By cell: the true rate of arrivals with room plus the ending rate; 1/h in the units of the
   * cell's band; and for each class, the tilted arrival rate of it and all smaller classes, and the
   * factor on its departures.
   */
  final double[] table;

  /** By cell: the ending rate times h. */
  final double[] entry;

  /** By cell: the index of the highest limit that its j exceeds, or -1. */
  final int[] bandOf;

  /** By limit: the logarithm of the lumped chain's probability of exceeding it. */
  final double[] logBlocking;

  /**
   * The limits are ascending values of j above which some wanted call is blocked. The cells and
   * times are those of the backbone's snapshots.
   */
  LumpedGuide(Lumping lumping, int[] limits, double[] cells, double[] times, Deadline deadline) {
    this.lumping = lumping;
    int width = lumping.width();
    double[] logProbability = lumping.logProbabilities();
    bandOf = new int[lumping.cells()];
    Arrays.fill(bandOf, -1);
    logBlocking = new double[limits.length];
    double[] start = new double[lumping.cells()];
    for (int band = 0; band < limits.length; band++) {
      for (int first = 0; first < bandOf.length; first += width) {
        Arrays.fill(bandOf, first + limits[band] + 1, first + width, band);
      }
      logBlocking[band] = addBlockedCells(limits[band], logProbability, 1.0 / limits.length, start);
    }
    double[] ending = endingRates(cells, times, logProbability);
    double[] time = Occupation.solve(lumping, logProbability, start, ending, deadline);
    double[] logGuide = new double[time.length];
    Arrays.setAll(logGuide, c -> Math.log(Math.max(time[c], LEAST_TIME)) - logProbability[c]);
    rowLength = CLASSES + 2 * Math.max(INLINE_CLASSES, lumping.sizes().length);
    table = new double[time.length * rowLength];
    entry = new double[time.length];
    for (int cell = 0; cell < time.length; cell++) {
      if (Double.isFinite(logGuide[cell])) {
        entry[cell] = ending[cell] > 0 ? ending[cell] * Math.exp(logGuide[cell]) : 0;
        tabulate(cell, logGuide, ending[cell]);
      }
    }
  }

  /** Adds a share of the law of the cells above the limit, and returns their log-probability. */
  private double addBlockedCells(int limit, double[] logProbability, double share, double[] start) {
    int width = lumping.width();
    double total = Double.NEGATIVE_INFINITY;
    for (int first = 0; first < start.length; first += width) {
      for (int cell = first + limit + 1; cell < first + width; cell++) {
        total = LogSum.of(total, logProbability[cell]);
      }
    }
    for (int first = 0; first < start.length; first += width) {
      for (int cell = first + limit + 1; cell < first + width; cell++) {
        start[cell] += share * Math.exp(logProbability[cell] - total);
      }
    }
    return total;
  }

  /**
   * Cycles end only in cells that the backbone visits often. A cycle that ended in a rare cell
   * would leave what follows to an entry point that may never be sampled.
   */
  private double[] endingRates(double[] cells, double[] times, double[] logProbability) {
    int width = lumping.width();
    Quantiles units = new Quantiles(Arrays.stream(cells).map(c -> c % width).toArray(), times);
    Quantiles heavy = new Quantiles(cells, times);

    int low = (int) units.at(0.05);
    int high = (int) units.at(0.88);
    double[] ending = new double[lumping.cells()];
    for (int y = (int) heavy.at(0.03) / width; y <= (int) heavy.at(0.9) / width; y++) {
      Arrays.fill(ending, y * width + low, y * width + high + 1, ENDING_RATE);
    }
    // Between the usual occupancies of large calls lie cells that only rare small ones can reach.
    double[] seen = Arrays.stream(cells).map(cell -> logProbability[(int) cell]).toArray();
    double least = new Quantiles(seen, times).at(0.05) - RARE_CELL;
    Arrays.setAll(ending, cell -> logProbability[cell] < least ? 0 : ending[cell]);
    return ending;
  }

  private void tabulate(int cell, double[] logGuide, double ending) {
    int row = cell * rowLength;
    int j = cell % lumping.width();
    table[row + OWN_RATE] = ending;
    if (bandOf[cell] >= 0) {
      table[row + SCORE] = Math.exp(-logGuide[cell] - logBlocking[bandOf[cell]]);
    }
    double arrivals = 0;
    for (int c = 0, at = row + CLASSES; at < row + rowLength; c++, at += 2) {
      int size = c < lumping.sizes().length ? lumping.sizes()[c] : lumping.width();
      if (j + size <= lumping.capacity()) {
        double load = lumping.loads()[c];
        table[row + OWN_RATE] += load;
        arrivals += Math.exp(Math.log(load) + logGuide[cell + lumping.step(c)] - logGuide[cell]);
      }
      table[at] = arrivals;
      int below = size <= j ? cell - lumping.step(c) : -1;
      if (below >= 0 && Double.isFinite(logGuide[below])) {
        table[at + 1] = Math.exp(logGuide[below] - logGuide[cell]);
      }
    }
  }
}
