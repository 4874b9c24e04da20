package org.ribsim.analysis.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;

/**
 * What Washington's tables group calls by. All three describe the call's first route.
 *
 * @param demand its class: the most units that it takes of one resource
 * @param hops the number of resources
 * @param level how far down the hierarchy it starts: 1, or the latest turn at which a call with
 *     more routes tries one of those resources
 */
public record CallTraits(int demand, int hops, int level) {

  /** By the calls' names; empty unless the model is a plain loss network. */
  public static Map<String, CallTraits> of(Model model) {
    Map<String, CallTraits> traits = new HashMap<>();
    if (model.offers(LossNetwork.class)) {
      LossNetwork network = model.as(LossNetwork.class);
      List<TreeMap<Integer, Integer>> turns = turns(network);
      for (Call call : network.calls()) {
        int demand = 0;
        int level = 1;
        for (Demand held : call.demands()) {
          demand = Math.max(demand, held.units());
          for (int turn :
              turns.get(held.resource()).tailMap(call.routes().size(), false).values()) {
            level = Math.max(level, turn);
          }
        }
        traits.put(call.name(), new CallTraits(demand, call.demands().size(), level));
      }
    }
    return traits;
  }

  /** For each resource, the latest turn at which calls with a given number of routes try it. */
  private static List<TreeMap<Integer, Integer>> turns(LossNetwork network) {
    List<TreeMap<Integer, Integer>> turns = new ArrayList<>();
    network.resources().forEach(resource -> turns.add(new TreeMap<>()));
    for (Call call : network.calls()) {
      for (int route = 0; route < call.routes().size(); route++) {
        for (Demand held : call.routes().get(route).demands()) {
          turns.get(held.resource()).merge(call.routes().size(), route + 1, Math::max);
        }
      }
    }
    return turns;
  }
}
