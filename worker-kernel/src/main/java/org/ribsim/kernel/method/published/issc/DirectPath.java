package org.ribsim.kernel.method.published.issc;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;

/**
 * The likeliest way for a resource to block a demand by arrivals of one call, with no other event
 * in between.
 *
 * <p>The thesis takes the call with the largest demand × load. Where large calls are rare that can
 * be many decades less likely than the best, so every size of demand is tried.
 */
final class DirectPath {
  private final int resource;
  private final int limit;
  private final int[] sizes;

  /** By size: the logarithm of the largest load of a call with it. */
  private final double[] logLoads;

  private final double totalLoad;

  /** At n: Σ ln(Λ + k) over k below n, extended on demand. */
  private double[] logRates = {0};

  private int length;

  /** The set holds the calls on the demand's resource. */
  DirectPath(CallSets callSets, Demand demand, CallSet set) {
    resource = demand.resource();
    limit = callSets.network.admissionLimit(demand, false);
    Map<Integer, Double> loadBySize = new TreeMap<>();
    for (int call : set.calls) {
      loadBySize.merge(callSets.units(call, resource), callSets.packed.load[call], Math::max);
    }
    sizes = loadBySize.keySet().stream().mapToInt(Integer::intValue).toArray();
    logLoads = loadBySize.values().stream().mapToDouble(Math::log).toArray();
    totalLoad = set.load + set.outsideLoad;
  }

  /** The logarithm of Π λ / (Λ + n + k) over the path's arrivals, from n calls in progress. */
  double logChance(CallsInProgress state) {
    int room = limit - state.occupancy(resource);
    int calls = state.count();
    while (calls + room + 1 >= logRates.length) {
      int known = logRates.length;
      logRates = Arrays.copyOf(logRates, 2 * known);
      for (int n = known; n < logRates.length; n++) {
        logRates[n] = logRates[n - 1] + Math.log(totalLoad + (n - 1));
      }
    }
    double best = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < sizes.length; k++) {
      int arrivals = room / sizes[k] + 1;
      double chance = arrivals * logLoads[k] - logRates[calls + arrivals];
      if (chance > best) {
        best = chance;
        length = arrivals;
      }
    }
    return best + logRates[calls];
  }

  /** The arrivals on the path that {@link #logChance} last found. */
  int length() {
    return length;
  }
}
