package org.ribsim.analysis.solver.loss.productform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;

/**
 * The occupancy of a resource, counted in the greatest common divisor of its demands. Resources
 * whose occupancies are always equal share one axis.
 *
 * @param units what each call that can be in progress holds, by the call's index
 * @param limits the highest occupancy at which each call that may ever fit does so
 */
record Axis(int capacity, Map<Integer, Integer> units, Map<Integer, Integer> limits) {

  static List<Axis> of(LossNetwork network) {
    Map<Integer, Map<Integer, Integer>> asked = new TreeMap<>();
    for (int index = 0; index < network.calls().size(); index++) {
      Call call = network.calls().get(index);
      if (mayFit(network, call)) {
        for (Demand demand : call.demands()) {
          asked
              .computeIfAbsent(demand.resource(), unused -> new TreeMap<>())
              .put(index, demand.units());
        }
      }
    }
    Map<Map<Integer, Integer>, Axis> axes = new LinkedHashMap<>();
    asked.forEach(
        (resource, demands) -> {
          Map<Integer, Integer> held = new TreeMap<>(demands);
          held.keySet().removeIf(call -> network.calls().get(call).arrivalRate() == 0);
          if (!held.isEmpty()) {
            int divisor = held.values().stream().reduce(0, ArithmeticUtils::gcd);
            int capacity = network.resources().get(resource).capacity();
            held.replaceAll((call, units) -> units / divisor);
            demands.replaceAll((call, units) -> (capacity - units) / divisor);
            axes.merge(held, new Axis(capacity / divisor, held, demands), Axis::tighter);
          }
        });
    return new ArrayList<>(axes.values());
  }

  /** Whether the call fits an empty network. */
  static boolean mayFit(LossNetwork network, Call call) {
    return call.demands().stream().allMatch(demand -> network.admissionLimit(demand, false) >= 0);
  }

  int limit(int call) {
    return Math.min(capacity, limits.getOrDefault(call, capacity));
  }

  /** The number of occupancies, which may exceed an int. */
  double size() {
    return capacity + 1.0;
  }

  private Axis tighter(Axis other) {
    Map<Integer, Integer> both = new HashMap<>(limits);
    other.limits.forEach((call, limit) -> both.merge(call, limit, Math::min));
    return new Axis(Math.min(capacity, other.capacity), units, both);
  }
}
