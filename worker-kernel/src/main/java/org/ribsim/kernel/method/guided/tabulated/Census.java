package org.ribsim.kernel.method.guided.tabulated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;

/**
 * What a network's tables would take, judged without listing its states.
 *
 * @param states a bound on their number; infinite once it is far too large to matter
 * @param work a guess at the moves that solving all the rows' guides looks at
 */
record Census(double states, int rows, double work) {
  private static final double HOPELESS = 1e9;

  /** A guide takes about so many sweeps, and so many for each event in the longest holding time. */
  private static final double LEAST_SWEEPS = 20;

  private static final double SWEEPS_PER_EVENT = 2;

  /** A route as its tightest resource sees it. */
  private record Tenant(int units, int room) {}

  static Census of(LossNetwork network) {
    List<List<Tenant>> tenants = new ArrayList<>();
    network.resources().forEach(resource -> tenants.add(new ArrayList<>()));
    double moves = 0;
    double eventRate = 0;
    double memory = 0;
    for (Call call : network.calls().stream().filter(c -> c.arrivalRate() > 0).toList()) {
      double room = 0;
      for (int route = 0; route < call.routes().size(); route++) {
        boolean alternate = route > 0;
        Demand tightest =
            call.routes().get(route).demands().stream()
                .min(Comparator.comparingInt(demand -> room(network, demand, alternate)))
                .orElseThrow();
        Tenant tenant = new Tenant(tightest.units(), room(network, tightest, alternate));
        tenants.get(tightest.resource()).add(tenant);
        room += tenant.room();
      }
      moves += 1 + call.routes().size();
      eventRate += 2 * Math.min(call.arrivalRate(), room * call.serviceRate());
      memory = Math.max(memory, 1 / call.serviceRate());
    }
    double states = 1;
    for (int r = 0; r < tenants.size() && states < HOPELESS; r++) {
      states *= fillings(network.resources().get(r).capacity(), tenants.get(r));
    }
    states = states < HOPELESS ? states : Double.POSITIVE_INFINITY;
    int rows = network.events().size();
    double sweeps = LEAST_SWEEPS + SWEEPS_PER_EVENT * eventRate * memory;
    return new Census(states, rows, states * moves * sweeps * rows);
  }

  private static int room(LossNetwork network, Demand demand, boolean alternate) {
    return Math.max(
        0, Math.floorDiv(network.admissionLimit(demand, alternate), demand.units()) + 1);
  }

  /**
   * The ways to give each tenant a number of calls within its room, and all within the capacity.
   */
  private static double fillings(int capacity, List<Tenant> tenants) {
    if (tenants.size() <= 1) {
      return tenants.isEmpty() ? 1 : tenants.get(0).room() + 1.0;
    }
    double[] ways = new double[capacity + 1];
    ways[0] = 1;
    double all = 1;
    for (int t = 0; t < tenants.size() && all < HOPELESS; t++) {
      int units = tenants.get(t).units();
      for (int used = units; used <= capacity; used++) {
        ways[used] += ways[used - units];
      }
      long tooMany = (tenants.get(t).room() + 1L) * units;
      for (int used = capacity; used >= tooMany; used--) {
        ways[used] -= ways[(int) (used - tooMany)];
      }
      all = Arrays.stream(ways).sum();
    }
    return all;
  }
}
