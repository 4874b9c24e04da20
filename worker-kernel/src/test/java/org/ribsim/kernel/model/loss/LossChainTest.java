package org.ribsim.kernel.model.loss;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ribsim.kernel.engine.Rates;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Overflow;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

class LossChainTest {
  /** The chain chooses again only when a threshold is crossed. The policy is asked every time. */
  @Property(tries = 40, seed = "1")
  void routesEveryCallAsThePolicyDoes(@ForAll long seed) {
    LossNetwork network = network(new Random(seed));
    LossChain chain = new LossChain(network);
    Occupancy held = network.as(CallNetwork.class).empty();
    Map<Integer, Long> placementOfPath = new HashMap<>();
    List<Overflow> events = network.events();
    RandomStream random = StreamKey.of(seed).open();
    int[] state = chain.emptyState();
    Rates rates = new Rates(chain.moves());
    chain.setRates(state, rates);
    for (int step = 0; step < 200 && rates.total(0) > 0; step++) {
      double[] arriving = new double[chain.moves() / 2];
      for (int call = 0; call < network.calls().size(); call++) {
        long placement = held.choose(call, random);
        if (placement != Occupancy.BLOCKED) {
          arriving[Occupancy.pathOf(placement)] = network.calls().get(call).arrivalRate();
          placementOfPath.put(Occupancy.pathOf(placement), placement);
        }
      }
      assertThat(IntStream.range(0, arriving.length).mapToDouble(p -> rates.of(2 * p)).toArray())
          .isEqualTo(arriving);
      for (int row = 0; row < events.size(); row++) {
        boolean full =
            held.fullPaths(events.get(row).call(), Integer.MAX_VALUE) >= events.get(row).routes();
        assertThat(chain.reward(row, state)).isEqualTo(full ? 1 : 0);
      }
      int move = rates.pick(0, random.nextDouble());
      chain.fire(move, state, rates);
      if (move % 2 == 0) {
        held.occupy(placementOfPath.get(move / 2));
      } else {
        held.release(placementOfPath.get(move / 2));
      }
    }
  }

  private static LossNetwork network(Random random) {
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
