package org.ribsim.kernel.method.surge.learning;

import java.util.ArrayList;
import java.util.List;
import org.ribsim.kernel.method.surge.fluid.WaySearch;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.policy.PolicySource;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The tilts that the network's structure suggests for a row. There is a search for each guess at
 * how the policy routes, and for the usual and the busiest regime.
 */
final class StartingTilts {
  /** The first tilts are those within so many nats of their search's best. */
  private static final double FIRST_MARGIN = 5;

  /** A search, and whether its tilts take the regimes along. */
  private record Source(WaySearch search, boolean movesRegimes) {}

  private final List<Source> sources = new ArrayList<>();

  StartingTilts(SurgeNetwork network, int row, Deadline deadline) {
    CallNetwork calls = network.cells().network();
    List<Regime> cycle = calls.regimes();
    double mean = Regime.meanFactor(cycle);
    double peak = cycle.stream().mapToDouble(Regime::factor).max().orElse(1);
    PolicySource policy = calls.policy();
    boolean mayBalance =
        !policy.takesAnyRoom()
            || policy == BuiltInPolicy.LOWEST_FIT
            || policy == BuiltInPolicy.LEAST_LOADED;
    boolean[] guesses = mayBalance ? new boolean[] {true, false} : new boolean[] {false};
    for (boolean evasive : guesses) {
      sources.add(
          new Source(new WaySearch(calls, network.paths(), row, mean, evasive, deadline), false));
      if (peak > mean) {
        sources.add(
            new Source(new WaySearch(calls, network.paths(), row, peak, evasive, deadline), true));
      }
    }
  }

  /** The likeliest ways, up to a number from each search. */
  List<LinearTilt> first(int most) {
    List<LinearTilt> tilts = new ArrayList<>();
    for (Source source : sources) {
      source
          .search()
          .peek(Double.NEGATIVE_INFINITY)
          .ifPresent(best -> take(source, best.log() - FIRST_MARGIN, most, tilts));
    }
    return tilts;
  }

  /** Further ways whose forecast is above a logarithm, up to a number from each search. */
  List<LinearTilt> above(double log, int most) {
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

  /**
   * The logarithm of the sum of the forecasts above a logarithm that are left in the first search.
   */
  double logLeft(double log) {
    WaySearch search = sources.get(0).search();
    double sum = Double.NEGATIVE_INFINITY;
    while (search.peek(log).isPresent()) {
      sum = LogSum.of(sum, search.take().log());
    }
    return sum;
  }
}
