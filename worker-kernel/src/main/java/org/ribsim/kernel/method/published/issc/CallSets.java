package org.ribsim.kernel.method.published.issc;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.model.loss.FixedBackbone;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.PackedNetwork;
import org.ribsim.kernel.model.loss.StandardClock;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.sampling.Planning;

/**
 * The sets of calls that a change of measure can scale, in a fixed-route network with its warm
 * backbone. Every call has service rate 1.
 */
final class CallSets implements Serializable {
  final LossNetwork network;
  final PackedNetwork packed;
  final ArrivalTable arrivals;
  final FixedBackbone backbone;

  /** By call: the mean number in progress on the backbone. */
  final double[] carried;

  /** By resource: the calls that arrive and use it. */
  private final int[][] users;

  CallSets(LossNetwork network, Planning planning) {
    this.network = network;
    packed = new PackedNetwork(network);
    arrivals = StandardClock.arrivals(packed);
    double[] callTime = new double[packed.load.length];
    double[] time = {0};
    backbone =
        new FixedBackbone(
            packed,
            planning,
            clock -> {
              time[0] += clock.holdingTime();
              Arrays.stream(clock.calls()).forEach(call -> callTime[call] += clock.holdingTime());
            });
    carried = Arrays.stream(callTime).map(sum -> sum / time[0]).toArray();
    List<List<Integer>> byResource = new ArrayList<>();
    network.resources().forEach(resource -> byResource.add(new ArrayList<>()));
    for (int call = 0; call < carried.length; call++) {
      for (Demand demand : demands(call)) {
        if (packed.load[call] > 0) {
          byResource.get(demand.resource()).add(call);
        }
      }
    }
    users =
        byResource.stream()
            .map(calls -> calls.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
  }

  List<Demand> demands(int call) {
    return network.calls().get(call).demands();
  }

  /** The thesis's S(l): the calls on each of the call's resources, if it has any. */
  List<CallSet> setsOnRoute(int call) {
    return contested(call).stream().map(d -> new CallSet(this, users[d.resource()])).toList();
  }

  /** The direct path to blocking on each of {@link #setsOnRoute}. */
  DirectPath[] directPaths(int call, List<CallSet> sets) {
    List<Demand> demands = contested(call);
    DirectPath[] paths = new DirectPath[sets.size()];
    Arrays.setAll(paths, set -> new DirectPath(this, demands.get(set), sets.get(set)));
    return paths;
  }

  /** The calls that share a resource with the call: its cluster C(r). */
  CallSet cluster(int call) {
    return new CallSet(
        this,
        demands(call).stream()
            .flatMapToInt(demand -> Arrays.stream(users[demand.resource()]))
            .distinct()
            .toArray());
  }

  private List<Demand> contested(int call) {
    return demands(call).stream().filter(demand -> users[demand.resource()].length > 0).toList();
  }

  int units(int call, int resource) {
    return demands(call).stream()
        .filter(d -> d.resource() == resource)
        .mapToInt(Demand::units)
        .sum();
  }
}
