package org.ribsim.analysis.methods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Gamma;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;

/** Small loss networks, and their blocking by a plain sum over all occupancies. */
final class KnownNetworks {
  private KnownNetworks() {}

  /** A call with service rate 1 and the given demand on each resource in turn; 0 skips one. */
  static Call call(double load, int... units) {
    List<Demand> demands = new ArrayList<>();
    for (int resource = 0; resource < units.length; resource++) {
      if (units[resource] > 0) {
        demands.add(new Demand(resource, units[resource]));
      }
    }
    return new Call("unnamed", load, 1, List.of(new Route(demands)));
  }

  static LossNetwork network(int[] capacities, Call... calls) {
    List<Resource> resources = new ArrayList<>();
    for (int capacity : capacities) {
      resources.add(new Resource("l" + resources.size(), capacity, 0));
    }
    List<Call> named = new ArrayList<>();
    for (Call call : calls) {
      named.add(
          new Call("c" + named.size(), call.arrivalRate(), call.serviceRate(), call.routes()));
    }
    return new LossNetwork(resources, named);
  }

  /**
   * Up to four resources and seven calls, with uneven demands and loads between two powers of 10.
   */
  static LossNetwork random(long seed, double lowestDecade, double highestDecade) {
    SplittableRandom random = new SplittableRandom(seed);
    int links = random.nextInt(1, 5);
    int[] capacities = random.ints(links, 2, links > 3 ? 14 : 30).toArray();
    Call[] calls = new Call[random.nextInt(1, 8)];
    for (int c = 0; c < calls.length; c++) {
      int[] units = new int[links];
      for (int hops = random.nextInt(1, links + 1); hops > 0; hops--) {
        int link = random.nextInt(links);
        units[link] = 1 + (int) (capacities[link] * Math.pow(random.nextDouble(), 4));
      }
      calls[c] = call(Math.pow(10, random.nextDouble(lowestDecade, highestDecade)), units);
    }
    return network(capacities, calls);
  }

  /** The logarithm of each call's blocking probability. */
  static double[] logBlocking(LossNetwork network) {
    Map<List<Integer>, Double> weights = new HashMap<>();
    weights.put(network.resources().stream().map(Resource::capacity).toList(), 0.0);
    for (Call call : network.calls()) {
      Map<List<Integer>, Double> next = new HashMap<>();
      weights.forEach(
          (start, weight) -> {
            List<Integer> free = new ArrayList<>(start);
            next.merge(start, weight, KnownNetworks::logSum);
            for (int n = 1; call.load() > 0 && fits(call, free); n++) {
              call.demands()
                  .forEach(d -> free.set(d.resource(), free.get(d.resource()) - d.units()));
              double factor = n * Math.log(call.load()) - Gamma.logGamma(n + 1.0);
              next.merge(List.copyOf(free), weight + factor, KnownNetworks::logSum);
            }
          });
      weights = next;
    }
    double[] blocked = new double[network.calls().size()];
    Arrays.fill(blocked, Double.NEGATIVE_INFINITY);
    double total = weights.values().stream().reduce(KnownNetworks::logSum).orElseThrow();
    weights.forEach(
        (free, weight) -> {
          for (int c = 0; c < blocked.length; c++) {
            if (!fits(network.calls().get(c), free)) {
              blocked[c] = logSum(blocked[c], weight - total);
            }
          }
        });
    return blocked;
  }

  private static boolean fits(Call call, List<Integer> free) {
    return call.demands().stream().allMatch(d -> d.units() <= free.get(d.resource()));
  }

  private static double logSum(double a, double b) {
    return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
  }
}
