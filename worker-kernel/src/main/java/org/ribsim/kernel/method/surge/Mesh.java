package org.ribsim.kernel.method.surge;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.loss.LossChain;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;

/**
 * A loss network in flat arrays. Routes that never fit are left out, and a call's others are ranked
 * from 0. A path is one route of one call, numbered rank × stride + call, so that a set of paths is
 * a row of bits for each rank.
 */
final class Mesh implements Serializable {
  private static final long serialVersionUID = 1L;

  final int calls;
  final int ranks;
  final int stride;

  /** By call: the load in Erlang, the service rate, and the number of ranked routes. */
  final double[] load;

  final double[] serviceRate;
  final int[] routes;

  /** Of all calls together. */
  final double arrivalRate;

  /** By path. */
  final int[] call;

  /** A path's hops lie from hopsFrom[path] to hopsFrom[path + 1]. */
  final int[] hopsFrom;

  /** By hop: its resource, its units, and the highest occupancy that admits it. */
  final int[] resource;

  final int[] units;
  final int[] limit;

  /** By resource: its capacity, and the paths through it. */
  final int[] capacity;

  final int[][] through;

  /** By path: the number of its route in the model, and where a chain's state counts its calls. */
  private final int[] routeOf;

  final int[] countIndex;

  Mesh(LossChain chain) {
    LossNetwork network = chain.network();
    calls = network.calls().size();
    stride = (calls + Long.SIZE - 1) / Long.SIZE * Long.SIZE;
    load = network.calls().stream().mapToDouble(Call::load).toArray();
    serviceRate = network.calls().stream().mapToDouble(Call::serviceRate).toArray();
    arrivalRate = network.calls().stream().mapToDouble(Call::arrivalRate).sum();
    capacity = network.resources().stream().mapToInt(LossNetwork.Resource::capacity).toArray();
    int[][] usable = network.calls().stream().map(c -> usable(network, c)).toArray(int[][]::new);
    routes = Arrays.stream(usable).mapToInt(list -> list.length).toArray();
    ranks = Math.max(1, Arrays.stream(routes).max().orElse(0));
    call = IntStream.range(0, paths()).map(path -> path % stride).toArray();
    hopsFrom = new int[paths() + 1];
    routeOf = new int[paths()];
    countIndex = new int[paths()];
    List<Demand> hops = new ArrayList<>();
    List<Integer> limits = new ArrayList<>();
    List<TreeSet<Integer>> users =
        Arrays.stream(capacity).mapToObj(c -> new TreeSet<Integer>()).toList();
    for (int path = 0; path < paths(); path++) {
      if (exists(path)) {
        int route = usable[path % stride][path / stride];
        routeOf[path] = route;
        countIndex[path] = chain.countIndex(chain.path(path % stride, route));
        for (Demand demand : network.calls().get(path % stride).routes().get(route).demands()) {
          hops.add(demand);
          limits.add(network.admissionLimit(demand, route > 0));
          users.get(demand.resource()).add(path);
        }
      }
      hopsFrom[path + 1] = hops.size();
    }
    resource = hops.stream().mapToInt(Demand::resource).toArray();
    units = hops.stream().mapToInt(Demand::units).toArray();
    limit = limits.stream().mapToInt(Integer::intValue).toArray();
    through =
        users.stream().map(set -> set.stream().mapToInt(p -> p).toArray()).toArray(int[][]::new);
  }

  private static int[] usable(LossNetwork network, Call call) {
    return IntStream.range(0, call.routes().size())
        .filter(
            route ->
                call.routes().get(route).demands().stream()
                    .allMatch(demand -> network.admissionLimit(demand, route > 0) >= 0))
        .toArray();
  }

  int paths() {
    return ranks * stride;
  }

  boolean exists(int path) {
    return path % stride < calls && path / stride < routes[path % stride];
  }

  /** The paths that must all be stopped in the event. */
  int[] paths(LossNetwork.Overflow event) {
    return IntStream.range(0, routes[event.call()])
        .map(rank -> rank * stride + event.call())
        .filter(path -> routeOf[path] < event.routes())
        .toArray();
  }

  /** The path's hop on the resource, or -1. */
  int hop(int path, int on) {
    for (int hop = hopsFrom[path]; hop < hopsFrom[path + 1]; hop++) {
      if (resource[hop] == on) {
        return hop;
      }
    }
    return -1;
  }

  /** The sum over the path's hops of units × the resource's price. */
  double price(int path, double[] prices) {
    double sum = 0;
    for (int hop = hopsFrom[path]; hop < hopsFrom[path + 1]; hop++) {
      sum += units[hop] * prices[resource[hop]];
    }
    return sum;
  }
}
