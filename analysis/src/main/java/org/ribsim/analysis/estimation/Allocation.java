package org.ribsim.analysis.estimation;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.ribsim.kernel.sampling.Layout;

/**
 * Decides a round's effort on each stratum, from variances and event counts and never from a clock.
 * Each unfinished row asks for its Neyman allocation, and a stratum gets the most that any row
 * asks.
 */
final class Allocation {
  /** The most by which a round multiplies a stratum's effort, so that forecasts get corrected. */
  private static final double LARGEST_GROWTH = 6;

  /** Aiming a little below the target variance saves a last, tiny round. */
  private static final double MARGIN = 1.08;

  /** The part of a row's cost that is spread evenly, in case a quiet stratum hides large scores. */
  private static final double EXPLORATION = 0.05;

  /** A round serves at least this many strata, and more while its events last. */
  static final int LEAST_STRATA = 32;

  /** A round may take this many events, or as many as all the rounds before it. */
  private static final double ROUND_EVENTS = 2e9;

  private final Layout layout;
  private final long[] spent;
  private final double[] unitCost;
  private final double[] target;

  /** The strata, in the order in which rows first asked for them. */
  private final Set<Integer> asked = new LinkedHashSet<>();

  /** The effort and the events are those spent so far on each stratum. */
  Allocation(Layout layout, long[] spent, long[] events) {
    this.layout = layout;
    this.spent = spent;
    unitCost = new double[spent.length];
    Arrays.setAll(unitCost, s -> Math.max(1.0, (double) events[s]) / Math.max(1, spent[s]));
    target = new double[spent.length];
  }

  /** Asks for what would bring the row's relative error down to the precision. */
  void refine(RowStatistics row, double precision) {
    if (row.errorFloor() > precision) {
      multiply(row, MARGIN * Math.pow(row.errorFloor() / precision, 1 / RowStatistics.FLOOR_POWER));
    }
    if (row.jackknifeError() <= precision) {
      return;
    }
    int[] terms = row.terms();
    double separate = 0;
    double weighted = 0;
    for (int i = 0; i < terms.length; i++) {
      int s = stratum(terms[i]);
      separate += row.termVariance(i);
      weighted += Math.sqrt(row.termVariance(i) * spent[s] * unitCost[s]);
    }
    // Terms that share a backbone are correlated, so scale their variances to the row's own.
    double factor = MARGIN * Math.pow(row.jackknifeError() / precision, 2) / separate;
    double evenShare = EXPLORATION * factor * weighted * weighted / terms.length;
    for (int i = 0; i < terms.length; i++) {
      int s = stratum(terms[i]);
      double best = factor * weighted * Math.sqrt(row.termVariance(i) * spent[s] / unitCost[s]);
      ask(s, Math.max(best, evenShare / unitCost[s]));
    }
  }

  /** Asks for a multiple of the effort so far, for a row whose variance is not to be trusted. */
  void multiply(RowStatistics row, double factor) {
    for (int term : row.terms()) {
      int s = stratum(term);
      ask(s, factor * spent[s]);
    }
  }

  private void ask(int stratum, double total) {
    target[stratum] = Math.max(target[stratum], total);
    asked.add(stratum);
  }

  /** The events that all requests would still take, were growth not limited. */
  double remainingEvents() {
    double events = 0;
    for (int s = 0; s < spent.length; s++) {
      events += Math.max(0, target[s] - spent[s]) * unitCost[s];
    }
    return events;
  }

  /** The round's effort for each group, by stratum. Those asked for last may have to wait. */
  long[] effort() {
    long[] effort = new long[spent.length];
    double events = Math.max(ROUND_EVENTS, events(spent));
    int served = 0;
    for (int s : asked) {
      double total = Math.min(target[s], LARGEST_GROWTH * spent[s]);
      if (total > spent[s] && (served < LEAST_STRATA || events > 0)) {
        effort[s] = (long) Math.ceil(Math.max(total - spent[s], 0.05 * spent[s]));
        events -= effort[s] * unitCost[s];
        served++;
      }
    }
    return effort;
  }

  /** The events that the given effort is expected to take, over all groups. */
  double events(long[] effort) {
    double events = 0;
    for (int s = 0; s < effort.length; s++) {
      events += effort[s] * unitCost[s];
    }
    return events;
  }

  private int stratum(int term) {
    return layout.terms().get(term).stratum();
  }
}
