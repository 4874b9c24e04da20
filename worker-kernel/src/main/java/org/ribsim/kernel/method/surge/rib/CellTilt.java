package org.ribsim.kernel.method.surge.rib;

import java.util.stream.IntStream;
import org.ribsim.kernel.model.traffic.CallKind;

/**
 * A change of measure for the offers: those in a cell become m times as frequent. With N offers in
 * a cell whose mean is A, the log likelihood ratio is Σ N log m - A (m - 1).
 *
 * @param cells the indexes of the cells whose m is not 1, ascending
 * @param logFactors log m for each of them
 * @param movesRegimes whether the regimes are tilted to suit
 */
public record CellTilt(int[] cells, double[] logFactors, boolean movesRegimes) {
  /** The variance that the calls in a rib's first state may add to its log weight. */
  private static final double START_VARIANCE = 0.1;

  /** Or else, the share of the event that may need a call older than the rib. */
  private static final double START_SHARE = 1e-3;

  /** In mean holding times of a tilted kind. */
  private static final double SHORTEST_RIB = 2.5;

  private static final int MOST_LENGTHENINGS = 40;

  /** The tilt with these log factors, by cell. */
  public static CellTilt of(double[] logFactors, boolean movesRegimes) {
    int[] cells = IntStream.range(0, logFactors.length).filter(i -> logFactors[i] != 0).toArray();
    return new CellTilt(
        cells, IntStream.of(cells).mapToDouble(i -> logFactors[i]).toArray(), movesRegimes);
  }

  /** The mean number of offers that it adds. */
  public double extraCalls(Cells geometry) {
    double extra = 0;
    for (int i = 0; i < cells.length; i++) {
      extra += geometry.usual(cells[i]) * Math.max(0, Math.expm1(logFactors[i]));
    }
    return extra;
  }

  /** Σ A (√m - √m′)²: below 1, each of the two tilts serves well for the other. */
  public double distance(CellTilt other, Cells geometry, double enough) {
    double sum = 0;
    for (int i = 0, j = 0; (i < cells.length || j < other.cells.length) && sum < enough; ) {
      int mine = i < cells.length ? cells[i] : Integer.MAX_VALUE;
      int theirs = j < other.cells.length ? other.cells[j] : Integer.MAX_VALUE;
      double gap =
          (mine <= theirs ? Math.exp(logFactors[i++] / 2) : 1)
              - (theirs <= mine ? Math.exp(other.logFactors[j++] / 2) : 1);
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
    int[] oldest =
        IntStream.range(0, cells.length)
            .filter(i -> cells[i] % Cells.EACH == Cells.OLDEST)
            .toArray();
    for (int cell : cells) {
      CallKind kind = geometry.network().kinds().get(cell / Cells.EACH);
      length = Math.max(length, kind.holding().mean() / kind.serviceRate());
    }
    length *= SHORTEST_RIB;
    double[] excess = IntStream.of(oldest).mapToDouble(i -> Math.expm1(logFactors[i])).toArray();
    for (int step = 0; step < MOST_LENGTHENINGS; step++, length *= 1.15) {
      double[] masses = geometry.masses(length, Double.POSITIVE_INFINITY);
      double variance = 0;
      double needed = 0;
      for (int i = 0; i < oldest.length; i++) {
        int cell = cells[oldest[i]];
        CallKind kind = geometry.network().kinds().get(cell / Cells.EACH);
        double lasting = geometry.mean(cell, masses);
        double untilted = kind.holding().isExponential() ? lasting / kind.load() : 1;
        variance += lasting * untilted * excess[i] * excess[i];
        needed += lasting * Math.abs(excess[i]);
      }
      if (variance <= START_VARIANCE || needed <= START_SHARE) {
        break;
      }
    }
    return length;
  }
}
