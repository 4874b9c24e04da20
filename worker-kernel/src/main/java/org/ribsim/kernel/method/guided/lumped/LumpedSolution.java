package org.ribsim.kernel.method.guided.lumped;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.numerics.Quantiles;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The function h of one resource alone: the lumped chain's expected blocked time until its cycle
 * ends. Each limit's time is divided by its probability, so that rare and common call sizes weigh
 * alike.
 *
 * <p>A cycle ends when a Poisson clock ticks outside A, and A is everything but the cells that the
 * backbone finds typical. So any backbone state outside A is an entry point, with weight rate × h.
 */
final class LumpedSolution implements Serializable {
  /** The rate of the clock that ends cycles, in service rates. */
  private static final double ENDING_RATE = 3;

  /** No cycle ends in a cell that is this many nats less likely than the usual ones. */
  private static final double RARE_CELL = 3.5;

  private static final double LEAST_TIME = 1e-60;

  final Lumping lumping;

  /** By cell: the index of the highest limit that its j exceeds, or -1. */
  final int[] bandOf;

  /** By limit: the logarithm of the lumped chain's probability of exceeding it. */
  final double[] logBlocking;

  /** By cell: the rate at which cycles end. */
  final double[] ending;

  private final double[] logGuide;

  /** The mean of ln h over the blocked cells. Where cycles end, it is about 0. */
  private final double height;

  private final double[] cells;
  private final double[] times;

  /**
   * The limits are ascending values of j above which some wanted call is blocked. The cells and
   * times are those of the backbone's snapshots.
   */
  LumpedSolution(Lumping lumping, int[] limits, double[] cells, double[] times, Deadline deadline) {
    this.cells = cells;
    this.times = times;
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
    ending = endingRates(logProbability);
    double[] time = OccupationTimes.solve(lumping, logProbability, start, ending, deadline);
    logGuide = new double[time.length];
    Arrays.setAll(logGuide, c -> Math.log(Math.max(time[c], LEAST_TIME)) - logProbability[c]);
    height =
        IntStream.range(0, start.length)
            .filter(cell -> start[cell] > 0)
            .mapToDouble(cell -> start[cell] * logGuide[cell])
            .sum();
  }

  /**
   * ln h by cell, for a network that loses so many nats of the resource's blocking to its other
   * resources. The loss is spread evenly over the climb, and at most doubles its steepness.
   */
  double[] logGuide(double thinning) {
    if (thinning <= 0 || height <= 0) {
      return logGuide;
    }
    double lost = Math.min(thinning, height);
    return Arrays.stream(logGuide)
        .map(log -> log - lost * Math.max(0, Math.min(1, 1 - log / height)))
        .toArray();
  }

  /** The mean over the backbone's snapshots of a value by cell, times the holding time. */
  double meanOnBackbone(double[] byCell) {
    return IntStream.range(0, times.length)
            .mapToDouble(i -> byCell[(int) cells[i]] * times[i])
            .sum()
        / times.length;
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
  private double[] endingRates(double[] logProbability) {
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
}
