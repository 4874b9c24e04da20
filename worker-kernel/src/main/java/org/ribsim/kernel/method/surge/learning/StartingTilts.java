package org.ribsim.kernel.method.surge.learning;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.ribsim.kernel.method.surge.fluid.WaySearch;
import org.ribsim.kernel.method.surge.fluid.WaySearch.Forecast;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.policy.PolicySource;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The tilts that the network's structure suggests for a row. There is a search for each guess at
 * how the policy routes, and for the usual and the busiest regime. Forecasts can be far off, but
 * are off alike for like ways. So a way is tried if it may matter beside the estimate, and also
 * while the ways not yet tried add up to something beside those that have been.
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

  /** The share of the forecasts that may stay untried, and that at which a row is incomplete. */
  private static final double UNTRIED = 0.01;

  private static final double INCOMPLETE = 0.03;
  private static final int MOST_WAITING = 2000;

  /** A search, with the ways that it has found and that have not been tried. */
  private static final class OpenSearch {
    final WaySearch search;
    final boolean movesRegimes;

    /** False for the usual regime where there is a busier one, since its ways then seldom count. */
    final boolean isMain;

    final Deque<Forecast> waiting = new ArrayDeque<>();
    double logTried = Double.NEGATIVE_INFINITY;

    OpenSearch(WaySearch search, boolean movesRegimes, boolean isMain) {
      this.search = search;
      this.movesRegimes = movesRegimes;
      this.isMain = isMain;
    }

    double logBest() {
      return search
          .peek(Double.NEGATIVE_INFINITY)
          .map(Forecast::log)
          .orElse(Double.NEGATIVE_INFINITY);
    }

    void findDownTo(double log, int most) {
      while (waiting.size() < most && search.peek(log).isPresent()) {
        waiting.add(search.take());
      }
    }

    boolean leavesOut(double share) {
      return isMain
          && waiting.stream().mapToDouble(way -> Math.exp(way.log() - logTried)).sum() > share;
    }

    LinearTilt next() {
      Forecast next = waiting.remove();
      logTried = LogSum.of(logTried, next.log());
      return new LinearTilt(
          next.way(), new int[] {TiltBasis.WAY}, new double[] {1}, movesRegimes, 1);
    }
  }

  private final List<OpenSearch> sources = new ArrayList<>();
  private final double logBest;

  /** A way this many nats below those tried would add a tenth, were there one for each resource. */
  private final double depth;

  StartingTilts(SurgeNetwork network, int row, Deadline deadline) {
    CallNetwork calls = network.cells().network();
    double mean = Regime.meanFactor(calls.regimes());
    double peak = Regime.peakFactor(calls.regimes());
    PolicySource policy = calls.policy();
    boolean mayBalance =
        !policy.takesAnyRoom()
            || policy == BuiltInPolicy.LOWEST_FIT
            || policy == BuiltInPolicy.LEAST_LOADED;
    boolean[] guesses = mayBalance ? new boolean[] {true, false} : new boolean[] {false};
    for (boolean evasive : guesses) {
      WaySearch usual = new WaySearch(calls, network.fluid(mean), row, evasive, deadline);
      sources.add(new OpenSearch(usual, false, peak <= mean));
      if (peak > mean) {
        WaySearch busiest = new WaySearch(calls, network.fluid(peak), row, evasive, deadline);
        sources.add(new OpenSearch(busiest, true, true));
      }
    }
    logBest = sources.get(0).logBest();
    depth = Math.log(10.0 * calls.paths().resources());
  }

  /** The first search's ways, down to a margin below its best. */
  List<Forecast> likeliest(double margin, int most) {
    sources.get(0).findDownTo(logBest - margin, most);
    return List.copyOf(sources.get(0).waiting);
  }

  /** The likeliest ways, up to a number from each search. */
  List<LinearTilt> first(int most) {
    List<LinearTilt> tilts = new ArrayList<>();
    for (OpenSearch source : sources) {
      source.findDownTo(source.logBest() - FIRST_MARGIN, most);
      while (!source.waiting.isEmpty()) {
        tilts.add(source.next());
      }
    }
    return tilts;
  }

  /** Further ways that may matter, up to a number from each search. */
  List<LinearTilt> beside(double logEstimate, int most) {
    double least = logEstimate + Math.max(0, Math.min(MOST_EXCESS, logBest - logEstimate)) - MARGIN;
    List<LinearTilt> tilts = new ArrayList<>();
    for (OpenSearch source : sources) {
      source.findDownTo(
          source.isMain ? Math.min(least, source.logTried - depth) : least, MOST_WAITING);
      for (int left = most;
          left > 0
              && !source.waiting.isEmpty()
              && (source.waiting.element().log() > least || source.leavesOut(UNTRIED));
          left--) {
        tilts.add(source.next());
      }
    }
    return tilts;
  }

  /** Whether the ways that were found and never tried could add a share that counts. */
  boolean isIncomplete() {
    return sources.stream().anyMatch(source -> source.leavesOut(INCOMPLETE));
  }
}
