package org.ribsim.kernel.model.loss;

import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.engine.Walker;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Planning;

/**
 * Tests a network with alternate routes for a second, congested mode. There, calls take long routes
 * because the short ones are full, which keeps them full. A backbone that starts empty may never
 * get there, though the mode can hold most of the blocking.
 */
final class Congestion {
  private static final double OVERLOAD = 2;
  private static final int MEMORIES_OF_OVERLOAD = 4;
  private static final int MEMORIES_TO_RECOVER = 20;

  private Congestion() {}

  /**
   * Whether, long after an overload, the network has not once come back to the backbone's range.
   */
  static boolean persists(LossChain chain, List<Snapshot> snapshots, Planning planning) {
    LossNetwork network = chain.network();
    List<Call> calls =
        network.calls().stream()
            .map(c -> new Call(c.name(), OVERLOAD * c.arrivalRate(), c.serviceRate(), c.routes()))
            .toList();
    LossChain overloaded = new LossChain(new LossNetwork(network.resources(), calls));
    RandomStream random = planning.stream("congestion").open();
    Walker crowding = new Walker(overloaded, overloaded.emptyState(), random, planning.deadline());
    crowding.runFor(MEMORIES_OF_OVERLOAD * chain.memory());
    long usual = snapshots.stream().mapToLong(s -> occupancy(network, s.state())).max().orElse(0);
    Walker recovering = new Walker(chain, crowding.state(), random, planning.deadline());
    int memories = 0;
    while (memories < MEMORIES_TO_RECOVER && occupancy(network, recovering.state()) > usual) {
      recovering.runFor(chain.memory());
      memories++;
    }
    planning.charge(crowding.events() + recovering.events());
    return memories == MEMORIES_TO_RECOVER;
  }

  private static long occupancy(LossNetwork network, int[] state) {
    return Arrays.stream(state, 0, network.resources().size()).asLongStream().sum();
  }
}
