package org.ribsim.analysis.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.random.StreamKey;

/**
 * Random networks with alternate routes and up to 60 units a resource. Their ways to blocking are
 * far longer than those of {@link RandomNetworks}, and they have so few calls that they can still
 * be solved exactly.
 */
final class RandomOverflow {
  private static final double MOST_STATES = 1e6;

  private final Random random;
  private final List<Resource> resources = new ArrayList<>();

  private RandomOverflow(Random random) {
    this.random = random;
  }

  static LossNetwork number(int index) {
    Random random = new Random(StreamKey.of(index).child("overflow").low());
    while (true) {
      LossNetwork network = new RandomOverflow(random).network();
      if (!network.hasFixedRoutes() && mostStates(network) < MOST_STATES) {
        return network;
      }
    }
  }

  private LossNetwork network() {
    int largest = (int) logUniform(10, 60);
    for (int left = random.nextInt(2, 5); left > 0; left--) {
      int capacity = random.nextInt(largest / 3, largest) + 1;
      int reserved = random.nextInt(3) == 0 ? random.nextInt(1 + capacity / 5) : 0;
      resources.add(new Resource("r" + left, capacity, reserved));
    }
    double utilisation = logUniform(0.08, 0.8);
    double spread = random.nextBoolean() ? 1 : 5;
    List<Call> calls = new ArrayList<>();
    for (int left = random.nextInt(2, 4); left > 0; left--) {
      List<Route> routes = routes(random.nextInt(3) > 0 ? 1 : random.nextInt(2, 6));
      double load = utilisation * room(resources, routes.get(0)) * logUniform(0.15, 1);
      double serviceRate = logUniform(1 / spread, spread);
      calls.add(new Call("c" + left, load * serviceRate, serviceRate, routes));
    }
    return new LossNetwork(resources, calls);
  }

  /** Up to three routes of one or two hops, which share no resource. */
  private List<Route> routes(int units) {
    List<Demand> unused =
        new ArrayList<>(
            IntStream.range(0, resources.size()).mapToObj(r -> new Demand(r, units)).toList());
    Collections.shuffle(unused, random);
    List<Route> routes = new ArrayList<>();
    for (int left = random.nextInt(1, 4); left > 0 && !unused.isEmpty(); left--) {
      List<Demand> hops = unused.subList(0, random.nextInt(4) == 0 && unused.size() > 1 ? 2 : 1);
      routes.add(new Route(List.copyOf(hops)));
      hops.clear();
    }
    return routes;
  }

  private double logUniform(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  /** The calls that the route has room for, unrounded. */
  private static double room(List<Resource> resources, Route route) {
    return route.demands().stream()
        .mapToDouble(hop -> (double) resources.get(hop.resource()).capacity() / hop.units())
        .min()
        .orElseThrow();
  }

  private static double mostStates(LossNetwork network) {
    return network.calls().stream()
        .flatMap(call -> call.routes().stream())
        .mapToDouble(route -> 1 + room(network.resources(), route))
        .reduce(1, (a, b) -> a * b);
  }
}
