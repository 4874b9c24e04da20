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
import org.ribsim.kernel.model.loss.LossNetwork.Overflow;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

class LossChainTest {
  /** The chain chooses again only when a threshold is crossed. The policy is asked every time. */
  @Property(tries = 40, seed = "1")
  void routesEveryCallAsThePolicyDoes(@ForAll long seed) {
    LossNetwork network = SmallNetworks.withAlternates(new Random(seed));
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
}
