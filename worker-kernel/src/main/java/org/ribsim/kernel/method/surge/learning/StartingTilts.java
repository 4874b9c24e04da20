package org.ribsim.kernel.method.surge.learning;

import java.util.ArrayList;
import java.util.List;
import org.ribsim.kernel.method.surge.fluid.WaySearch;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.policy.PolicySource;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The tilts that the network's structure suggests for a row. There is a search for each guess at
 * how the policy routes, and for the usual and the busiest regime.
 */
final class StartingTilts {
  /** The first tilts are those within so many nats of their search's best. */
  private static final double FIRST_MARGIN = 3;

  /** A way is tried unless its forecast is this many nats below the estimate. */
  private static final double MARGIN = 5;

  /**
   * Chernoff's bound lacks a factor 1 / √(2π calls), which is this many nats at 64 calls. Forecasts
   * are lowered by up to that, as far as the best of them has proved too high.
   */
  private static final double MOST_EXCESS = 3;

  /** A search, and whether its tilts take the regimes along. */
  private record Source(WaySearch search, boolean movesRegimes) {}

  private final List<Source> sources = new ArrayList<>();
  private double logBest = Double.NEGATIVE_INFINITY;

  StartingTilts(SurgeNetwork network, int row, Deadline deadline) {
    CallNetwork calls = network.cells().network();
    List<Regime> cycle = calls.regimes();
    double mean = Regime.meanFactor(cycle);
    double peak = Regime.peakFactor(cycle);
    PolicySource policy = calls.policy();
    boolean mayBalance =
        !policy.takesAnyRoom()
            || policy == BuiltInPolicy.LOWEST_FIT
            || policy == BuiltInPolicy.LEAST_LOADED;
    boolean[] guesses = mayBalance ? new boolean[] {true, false} : new boolean[] {false};
    for (boolean evasive : guesses) {
      sources.add(
          new Source(new WaySearch(calls, network.fluid(mean), row, evasive, deadline), false));
      if (peak > mean) {
        sources.add(
            new Source(new WaySearch(calls, network.fluid(peak), row, evasive, deadline), true));
      }
    }
  }

  /** The likeliest ways, up to a number from each search. */
  List<LinearTilt> first(int most) {
    List<LinearTilt> tilts = new ArrayList<>();
    logBest =
        sources
            .get(0)
            .search()
            .peek(Double.NEGATIVE_INFINITY)
            .map(WaySearch.Forecast::log)
            .orElse(logBest);
    for (Source source : sources) {
      source
          .search()
          .peek(Double.NEGATIVE_INFINITY)
          .ifPresent(best -> take(source, best.log() - FIRST_MARGIN, most, tilts));
    }
    return tilts;
  }

  /** Takes the first search's ways, down to a margin below its best. */
  List<WaySearch.Forecast> likeliest(double margin, int most) {
    WaySearch search = sources.get(0).search();
    List<WaySearch.Forecast> ways = new ArrayList<>();
    while (ways.size() < most
        && search
            .peek(ways.isEmpty() ? Double.NEGATIVE_INFINITY : ways.get(0).log() - margin)
            .isPresent()) {
      ways.add(search.take());
    }
    return ways;
  }

  /** Further ways that may matter beside an estimate, up to a number from each search. */
  List<LinearTilt> beside(double logEstimate, int most) {
    double log = least(logEstimate);
    List<LinearTilt> tilts = new ArrayList<>();
    sources.forEach(source -> take(source, log, most, tilts));
    return tilts;
  }

  private static void take(Source source, double log, int most, List<LinearTilt> tilts) {
    for (int taken = 0; taken < most && source.search().peek(log).isPresent(); taken++) {
      WaySearch.Forecast next = source.search().take();
      tilts.add(
          new LinearTilt(
              next.way(), new int[] {TiltBasis.WAY}, new double[] {1}, source.movesRegimes(), 1));
    }
  }

  /** Whether the first search still has a way whose forecast is as high as the estimate. */
  boolean hasMoreThan(double logEstimate) {
    return sources.get(0).search().peek(least(logEstimate) + MARGIN).isPresent();
  }

  private double least(double logEstimate) {
    return logEstimate + Math.max(0, Math.min(MOST_EXCESS, logBest - logEstimate)) - MARGIN;
  }
}
