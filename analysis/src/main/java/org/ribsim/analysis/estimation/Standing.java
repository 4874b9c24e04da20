package org.ribsim.analysis.estimation;

import java.util.function.BooleanSupplier;

/**
 * Where a row stands after a round, and what it asks of the next. A row that fails its checks gets
 * more effort and gathers strikes, until it passes or is given up.
 */
final class Standing {
  /**
   * The strikes that a row may have: as many doublings of effort, once it is precise. With 32 times
   * the samples, a score that alone made all the variance is left with a few per cent of it, so a
   * row that still fails has met larger ones.
   */
  private static final int PATIENCE = 5;

  private final RowStatistics statistics;
  private final double precision;
  private final boolean replaceable;
  private final boolean tooCostly;
  private final boolean precise;
  private final boolean objected;
  private final boolean sound;

  /** It fails although its method has had a fair trial, and another method is waiting. */
  private final boolean overdue;

  /**
   * The two questions are costly, and are asked only where the answer matters.
   *
   * @param replaceable whether another method can take the row over
   * @param tooCostly whether that method would finish it sooner
   * @param objects whether the method itself, or its cross-check, distrusts the estimate
   * @param triedFairly whether the row has had the effort in which a suitable method would pass
   */
  Standing(
      RowStatistics statistics,
      double precision,
      boolean replaceable,
      boolean tooCostly,
      BooleanSupplier objects,
      BooleanSupplier triedFairly) {
    this.statistics = statistics;
    this.precision = precision;
    this.replaceable = replaceable;
    this.tooCostly = tooCostly;
    boolean estimated = statistics.hasEstimate();
    boolean passes = estimated && Diagnostics.pass(statistics);
    precise = estimated && statistics.relativeError() <= precision;
    objected = (replaceable ? estimated : precise && passes) && objects.getAsBoolean();
    sound = passes && !objected;
    overdue = !sound && replaceable && triedFairly.getAsBoolean();
  }

  /** The row's strikes after a round that brought it new samples. */
  int strikesAfter(int before) {
    if (sound) {
      return 0;
    }
    if (precise && !objected) {
      return before + 1;
    }
    return objected || overdue ? before + 2 : before;
  }

  /** Asks for the row's next effort, unless it is settled or given up. */
  void ask(Allocation allocation, int strikes) {
    if (tooCostly || (strikes > PATIENCE && (precise || replaceable))) {
      return;
    }
    if (!statistics.hasEstimate()) {
      allocation.multiply(statistics, 4);
    } else if (!precise && !overdue) {
      allocation.refine(statistics, precision);
    }
    if (!sound) {
      allocation.multiply(statistics, 2);
    }
  }

  double logEstimate() {
    return statistics.ratio().logEstimate();
  }
}
