package org.ribsim.kernel.method.published.tilted;

import java.io.Serializable;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Planning;

/**
 * A site's stratum.
 *
 * @param steps of the backbone in one unit of effort
 * @param ribChance the chance that an entry gets a rib; 0 to score the backbone itself
 * @param logUnit the logarithm of a typical weight, in which scores are summed
 */
record SiteStratum(
    CycleSet cycle,
    double[] factors,
    SplitThresholds ceilings,
    int[] rows,
    long steps,
    double ribChance,
    double logUnit)
    implements Serializable {

  private static final double UNIT_EVENTS = 10_000;

  /** Entries come in clumps, so ribs that cost more than this many backbones are thinned out. */
  private static final double MOST_RIB_EVENTS_PER_STEP = 16;

  /** A unit so small that no rib is thinned out for its weight, for a pilot without a hit. */
  private static final double LOG_TINY = -345;

  static SiteStratum piloted(
      CycleEntries entries,
      double[] factors,
      SplitThresholds ceilings,
      int[] rows,
      Planning planning) {
    StreamKey stream = planning.stream("pilot").child(entries.cycle().index());
    CycleEntries.TrialResult pilot =
        entries.trial(factors, 2000, 400_000, stream, planning.deadline());
    planning.charge(pilot.events());
    double ribEvents = (double) pilot.events() / pilot.ribs() / entries.spacing();
    double ribChance = Math.min(1, MOST_RIB_EVENTS_PER_STEP / ribEvents);
    long steps = 2 * (1 + (long) (UNIT_EVENTS / (1 + ribChance * ribEvents) / 2));
    double logUnit =
        pilot.hits() == 0
            ? LOG_TINY
            : pilot.logMean() + Math.log((double) pilot.ribs() / pilot.hits());
    return new SiteStratum(entries.cycle(), factors, ceilings, rows, steps, ribChance, logUnit);
  }

  /** For a site whose A the pilot never entered, because it never left it or never came near. */
  static SiteStratum withoutRibs(CycleSet cycle, int[] rows) {
    return new SiteStratum(
        cycle, cycle.plainFactors(), SplitThresholds.NONE, rows, (long) UNIT_EVENTS, 0, 0);
  }
}
