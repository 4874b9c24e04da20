package org.ribsim.kernel.model.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ribsim.kernel.engine.FiniteChain.StateCount;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;

/**
 * Bounds a loss network's states without listing them. Each route counts only against its tightest
 * resource, so the bound is a product over the resources.
 */
final class StateBound {
  private static final double HOPELESS = 1e9;

  /** A route as its tightest resource sees it. */
  private record RouteRoom(int units, int room) {}

  private StateBound() {}

  static StateCount of(LossNetwork network) {
    List<List<RouteRoom>> routes = new ArrayList<>();
    network.resources().forEach(resource -> routes.add(new ArrayList<>()));
    double moves = 0;
    double eventRate = 0;

    for (Call call : network.calls().stream().filter(c -> c.arrivalRate() > 0).toList()) {
      double room = 0;
      for (int route = 0; route < call.routes().size(); route++) {
        boolean alternate = route > 0;
        Demand tightest =
            call.routes().get(route).demands().stream()
                .min(Comparator.comparingInt(demand -> room(network, demand, alternate)))
                .orElseThrow();
        RouteRoom alone = new RouteRoom(tightest.units(), room(network, tightest, alternate));
        routes.get(tightest.resource()).add(alone);
        room += alone.room();
      }
      moves += 1 + call.routes().size();
      eventRate += 2 * Math.min(call.arrivalRate(), room * call.serviceRate());
    }
    double states = 1;
    for (int r = 0; r < routes.size() && states < HOPELESS; r++) {
      states *= fillings(network.resources().get(r).capacity(), routes.get(r));
    }
    return new StateCount(states < HOPELESS ? states : Double.POSITIVE_INFINITY, moves, eventRate);
  }

  private static int room(LossNetwork network, Demand demand, boolean alternate) {
    return Math.max(
        0, Math.floorDiv(network.admissionLimit(demand, alternate), demand.units()) + 1);
  }

  /** The ways to give each route a number of calls within its room, and all within the capacity. */
  private static double fillings(int capacity, List<RouteRoom> routes) {
    if (routes.size() <= 1) {
      return routes.isEmpty() ? 1 : routes.get(0).room() + 1.0;
    }
    double[] ways = new double[capacity + 1];
    ways[0] = 1;
    double all = 1;
    for (int t = 0; t < routes.size() && all < HOPELESS; t++) {
      int units = routes.get(t).units();
      for (int used = units; used <= capacity; used++) {
        ways[used] += ways[used - units];
      }
      long tooMany = (routes.get(t).room() + 1L) * units;
      for (int used = capacity; used >= tooMany; used--) {
        ways[used] -= ways[(int) (used - tooMany)];
      }
      all = Arrays.stream(ways).sum();
    }
    return all;
  }
}
