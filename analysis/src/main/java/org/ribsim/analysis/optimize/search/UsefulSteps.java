package org.ribsim.analysis.optimize.search;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;

/**
 * Finds the capacities that matter only in multiples. If all calls on a link take an even number of
 * units, an odd capacity blocks exactly as the even one below it does.
 */
final class UsefulSteps {
  private UsefulSteps() {}

  /** Each factor's step, found by watching what a change of 1 does to the model. */
  static int[] of(Problem problem, Choice at) {
    int[] given = IntStream.range(0, problem.size()).map(i -> problem.factor(i).step()).toArray();
    LossNetwork network = problem.model(at).find(LossNetwork.class).orElse(null);
    if (network == null) {
      return given;
    }
    int[] grain = grains(network);
    int[] steps = given.clone();
    for (int i : problem.free()) {
      Factor factor = problem.factor(i);
      if (factor.integer()) {
        double value = at.get(i) < factor.max() ? at.get(i) + 1 : at.get(i) - 1;
        LossNetwork other = problem.model(at.with(i, value)).find(LossNetwork.class).orElse(null);
        if (other == null
            || !network.calls().equals(other.calls())
            || !reserves(network).equals(reserves(other))) {
          return given;
        }
        int step = 0;
        for (int r = 0; r < grain.length; r++) {
          int capacity = other.resources().get(r).capacity();
          if (capacity != network.resources().get(r).capacity()) {
            step = ArithmeticUtils.gcd(step, capacity == value ? grain[r] : 1);
          }
        }
        steps[i] = Math.max(1, step);
      }
    }
    return steps;
  }

  private static List<Integer> reserves(LossNetwork network) {
    return network.resources().stream().map(Resource::reserved).toList();
  }

  /** For each resource, the greatest common divisor of its demands and its reserve. */
  private static int[] grains(LossNetwork network) {
    int[] grain = network.resources().stream().mapToInt(Resource::reserved).toArray();
    network.calls().stream()
        .flatMap(call -> call.routes().stream())
        .flatMap(route -> route.demands().stream())
        .forEach(d -> grain[d.resource()] = ArithmeticUtils.gcd(grain[d.resource()], d.units()));
    return grain;
  }
}
