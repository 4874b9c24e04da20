package org.ribsim.kernel.method.restart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.SmallNetworks;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

class CallListTest {
  /** The plain twin reads the same random numbers, and asks the policy. */
  @Property(tries = 40, seed = "1")
  void agreesWithItsPlainTwin(@ForAll long seed) {
    LossNetwork network = SmallNetworks.withAlternates(new Random(seed));
    PackedPaths paths = new PackedPaths(network);
    CallList list = new CallList(paths);
    Occupancy held = network.as(CallNetwork.class).empty();
    ArrivalTable arrivals =
        new ArrivalTable(network.calls().stream().mapToDouble(LossNetwork.Call::load).toArray());
    List<Long> active = new ArrayList<>();
    RandomStream random = StreamKey.of(seed).open();
    RandomStream same = StreamKey.of(seed).open();
    for (int event = 0; event < 300; event++) {
      list.run(1, random);
      int slot = (int) (same.nextDouble() * (active.size() + arrivals.total()));
      int call = arrivals.pick(same.nextLong());
      if (slot < active.size()) {
        held.release(active.set(slot, active.get(active.size() - 1)));
        active.remove(active.size() - 1);
      } else if (!held.blocks(call, same)) {
        active.add(held.choose(call, same));
        held.occupy(active.get(active.size() - 1));
      }
      for (int resource = 0; resource < held.fibres(); resource++) {
        assertThat(paths.occupancy(list.words, resource)).isEqualTo(held.busySlots(resource));
      }
      assertThat(list.holdingTime()).isEqualTo(1 / (active.size() + arrivals.total()));
    }
  }
}
