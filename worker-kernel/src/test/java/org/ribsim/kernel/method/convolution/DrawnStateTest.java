package org.ribsim.kernel.method.convolution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.SmallNetworks;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

class DrawnStateTest {
  /** The plain twin asks the network's own admission rule, with no kinds and no common divisors. */
  @Property(tries = 200, seed = "1")
  void agreesWithItsPlainTwin(@ForAll long seed) {
    RandomStream random = StreamKey.of(seed).open();
    LossNetwork network = SmallNetworks.withFixedRoutes(random);
    MergedCalls kinds = new MergedCalls(network);
    DrawnState state = new DrawnState(kinds, random);
    state.clear();
    int[] used = new int[network.resources().size()];
    for (boolean feasible = true; feasible; ) {
      for (int call = 0; call < network.calls().size() && state.isFeasible(); call++) {
        long refusals = refusals(network, network.calls().get(call).demands(), used);
        if (refusals > 0) {
          assertThat(state.refusals(kinds.kindOfCall[call])).isEqualTo(refusals);
        }
      }
      int index = random.nextInt(network.calls().size());
      Call call = network.calls().get(index);
      feasible = refusals(network, call.demands(), used) == 0;
      call.demands().forEach(demand -> used[demand.resource()] += demand.units());
      state.add(kinds.kindOfCall[index], 1);
      assertThat(state.isFeasible()).isEqualTo(feasible);
    }
  }

  private static long refusals(LossNetwork network, List<Demand> demands, int[] used) {
    return demands.stream()
        .filter(demand -> used[demand.resource()] > network.admissionLimit(demand, false))
        .count();
  }
}
