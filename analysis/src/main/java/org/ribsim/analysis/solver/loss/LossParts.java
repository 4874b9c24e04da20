package org.ribsim.analysis.solver.loss;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.traffic.RowGroup;

/** Splits a loss network into parts that share no resource. */
final class LossParts {
  private LossParts() {}

  static List<LossNetwork> of(LossNetwork network) {
    int[] parent = IntStream.range(0, network.resources().size()).toArray();
    for (Call call : network.calls()) {
      for (Route route : call.routes()) {
        for (Demand demand : route.demands()) {
          parent[root(parent, demand.resource())] = root(parent, call.demands().get(0).resource());
        }
      }
    }
    Map<Integer, List<Call>> parts = new LinkedHashMap<>();
    for (Call call : network.calls()) {
      int root = root(parent, call.demands().get(0).resource());
      parts.computeIfAbsent(root, unused -> new ArrayList<>()).add(call);
    }
    return parts.values().stream().map(calls -> restricted(network, calls)).toList();
  }

  private static int root(int[] parent, int resource) {
    int at = resource;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** The network of these calls and the resources that they use. */
  private static LossNetwork restricted(LossNetwork network, List<Call> calls) {
    Map<Integer, Integer> indices = new LinkedHashMap<>();
    List<Call> renumbered = new ArrayList<>();
    for (Call call : calls) {
      TimeBox.check();
      List<Route> routes = new ArrayList<>();
      for (Route route : call.routes()) {
        List<Demand> demands = new ArrayList<>();
        for (Demand demand : route.demands()) {
          int index = indices.computeIfAbsent(demand.resource(), unused -> indices.size());
          demands.add(new Demand(index, demand.units()));
        }
        routes.add(new Route(demands));
      }
      renumbered.add(
          new Call(
              call.name(),
              call.arrivalRate(),
              call.serviceRate(),
              routes,
              "",
              call.holding(),
              call.sources()));
    }
    return new LossNetwork(
        indices.keySet().stream().map(network.resources()::get).toList(),
        renumbered,
        network.policy(),
        network.regimes(),
        Set.of(RowGroup.DEMANDS));
  }
}
