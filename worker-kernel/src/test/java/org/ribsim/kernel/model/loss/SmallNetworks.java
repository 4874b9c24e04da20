package org.ribsim.kernel.model.loss;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.random.RandomStream;

/** Random loss networks for the plain twins. */
public final class SmallNetworks {
  private SmallNetworks() {}

  /** A line of links that often fill, on which every call fits when it is empty. */
  public static LossNetwork withFixedRoutes(RandomStream random) {
    int links = 1 + random.nextInt(5);
    List<Resource> resources = new ArrayList<>();
    for (int link = 0; link < links; link++) {
      resources.add(new Resource("link-" + link, 4 + random.nextInt(9), 0));
    }
    List<Call> calls = new ArrayList<>();
    for (int call = random.nextInt(6); call >= 0; call--) {
      int from = random.nextInt(links);
      int[] route = IntStream.rangeClosed(from, random.nextInt(from, links)).toArray();
      double load = 0.1 + 2 * random.nextDouble();
      calls.add(new Call("call-" + call, load, 1, List.of(Route.of(1 + random.nextInt(4), route))));
    }
    return new LossNetwork(resources, calls);
  }

  /** With reserves, unequal demands, and routes that share links or never fit. */
  public static LossNetwork withAlternates(Random random) {
    return new LossNetwork(
        IntStream.range(0, 5)
            .mapToObj(r -> new Resource("r" + r, random.nextInt(2, 14), random.nextInt(3)))
            .toList(),
        IntStream.range(0, 6)
            .mapToObj(c -> new Call("c" + c, 0.2 + random.nextDouble(), 1, routes(random)))
            .toList());
  }

  private static List<Route> routes(Random random) {
    return IntStream.rangeClosed(0, random.nextInt(3))
        .mapToObj(route -> random.ints(1 + random.nextInt(3), 0, 5).distinct().boxed().toList())
        .map(
            hops -> new Route(hops.stream().map(r -> new Demand(r, random.nextInt(1, 4))).toList()))
        .toList();
  }
}
