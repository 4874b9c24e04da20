package org.ribsim.kernel.method.surge.rib;

import java.util.Arrays;

/**
 * A change of measure for the offers: those in a cell become m times as frequent. With N offers in
 * a cell whose mean is A, the log likelihood ratio is Σ N log m - A (m - 1).
 *
 * @param cells the indexes of the cells whose m is not 1, ascending
 * @param logFactors log m for each of them
 * @param excess m - 1 for each of them
 * @param movesRegimes whether the regimes are tilted to suit
 */
public record CellTilt(int[] cells, double[] logFactors, double[] excess, boolean movesRegimes) {
  /** The variance that the calls in a rib's first state may add to its log weight. */
  private static final double START_VARIANCE = 0.1;

  /** Or else, the share of the event that may need a call older than the rib. */
  private static final double START_SHARE = 1e-3;

  /** In mean holding times of a tilted kind. */
  private static final double SHORTEST_RIB = 2.5;

  private static final int MOST_LENGTHENINGS = 40;

  /** The tilt with these log factors, by cell. */
  public static CellTilt of(double[] logFactors, boolean movesRegimes) {
    int[] cells = new int[logFactors.length];
    int size = 0;
    for (int index = 0; index < logFactors.length; index++) {
      cells[size] = index;
      size += logFactors[index] != 0 ? 1 : 0;
    }
    double[] logs = new double[size];
    double[] excess = new double[size];
    for (int i = 0; i < size; i++) {
      logs[i] = logFactors[cells[i]];
      excess[i] = Math.exp(logs[i]) - 1;
    }
    return new CellTilt(Arrays.copyOf(cells, size), logs, excess, movesRegimes);
  }

  /** The mean holding time of the lasting calls that it adds, by their arrivals; NaN if none. */
  double holdingTime(Cells geometry) {
    double calls = 0;
    double arrivals = 0;
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] % Cells.EACH < Cells.LASTING && excess[i] > 0) {
        calls += geometry.usual(cells[i]) * excess[i];
        arrivals += geometry.usual(cells[i]) * excess[i] / geometry.meanTime(cells[i] / Cells.EACH);
      }
    }
    return calls / arrivals;
  }

  /** Σ A (√m - √m′)²: below 1, each of the two tilts serves well for the other. */
  public double distance(CellTilt other, Cells geometry, double enough) {
    double sum = 0;
    for (int i = 0, j = 0; (i < cells.length || j < other.cells.length) && sum < enough; ) {
      int mine = i < cells.length ? cells[i] : Integer.MAX_VALUE;
      int theirs = j < other.cells.length ? other.cells[j] : Integer.MAX_VALUE;
      double gap =
          (mine <= theirs ? Math.sqrt(1 + excess[i++]) : 1)
              - (theirs <= mine ? Math.sqrt(1 + other.excess[j++]) : 1);
      sum += geometry.usual(Math.min(mine, theirs)) * gap * gap;
    }
    return movesRegimes == other.movesRegimes ? sum : enough;
  }

  /**
   * The length of rib that it needs. The calls that a rib starts with come untilted from the
   * backbone, so it must be so long that few of them last. Exponential ones have their chance to
   * last tilted, which halves the length.
   */
  double ribLength(Cells geometry) {
    double length = 0;
    // By place in an array of masses, and for an arrival rate of 1.
    double[] needed = new double[geometry.places()];
    double[] linear = new double[needed.length];
    double[] quadratic = new double[needed.length];
    for (int i = 0; i < cells.length; i++) {
      int kind = cells[i] / Cells.EACH;
      length = Math.max(length, SHORTEST_RIB * geometry.meanTime(kind));
      if (cells[i] % Cells.EACH == Cells.OLDEST) {
        int place = geometry.place(cells[i]);
        double square = geometry.arrivalRate(kind) * excess[i] * excess[i];
        needed[place] += geometry.arrivalRate(kind) * Math.abs(excess[i]);
        if (geometry.network().kinds().get(kind).holding().isExponential()) {
          quadratic[place] += square / geometry.meanTime(kind);
        } else {
          linear[place] += square;
        }
      }
    }
    for (int step = 0; step < MOST_LENGTHENINGS; step++, length *= 1.15) {
      double[] masses = geometry.masses(length, Double.POSITIVE_INFINITY);
      double variance = 0;
      double share = 0;
      for (int place = 0; place < masses.length; place++) {
        variance += masses[place] * (linear[place] + masses[place] * quadratic[place]);
        share += masses[place] * needed[place];
      }
      if (variance <= START_VARIANCE || share <= START_SHARE) {
        break;
      }
    }
    return length;
  }
}
