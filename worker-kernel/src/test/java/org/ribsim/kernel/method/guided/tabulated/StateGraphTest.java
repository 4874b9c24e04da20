package org.ribsim.kernel.method.guided.tabulated;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ribsim.kernel.engine.FiniteChain;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.sampling.Deadline;

class StateGraphTest {
  private final Random random = new Random(1);

  @Test
  void boundsTheNumberOfStates() {
    for (int trial = 0; trial < 200; trial++) {
      LossNetwork network = network(3, 2);
      assertThat(network.as(FiniteChain.class).stateCount().states())
          .as("%s", network)
          .isGreaterThanOrEqualTo(listed(network));
    }
  }

  @Test
  void countsThemExactlyForFixedRoutesOfOneHop() {
    for (int trial = 0; trial < 200; trial++) {
      LossNetwork network = network(1, 1);
      assertThat(network.as(FiniteChain.class).stateCount().states())
          .as("%s", network)
          .isEqualTo(listed(network));
    }
  }

  private static double listed(LossNetwork network) {
    return StateGraph.of(network.as(FiniteChain.class), Deadline.NEVER).graph().size();
  }

  private LossNetwork network(int mostRoutes, int mostHops) {
    List<Resource> resources =
        IntStream.range(0, 3)
            .mapToObj(r -> new Resource("r" + r, random.nextInt(2, 8), random.nextInt(2)))
            .toList();
    List<Call> calls =
        IntStream.range(0, 3)
            .mapToObj(c -> new Call("c" + c, 1, 1, routes(mostRoutes, mostHops)))
            .toList();
    return new LossNetwork(resources, calls);
  }

  private List<Route> routes(int mostRoutes, int mostHops) {
    int units = random.nextInt(1, 5);
    return IntStream.rangeClosed(0, random.nextInt(mostRoutes))
        .mapToObj(route -> random.ints(1 + random.nextInt(mostHops), 0, 3).distinct().toArray())
        .map(hops -> Route.of(units, hops))
        .toList();
  }
}
