package org.ribsim.kernel.method.published.issc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.SmallNetworks;
import org.ribsim.kernel.model.loss.StandardClock;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;

class CallsInProgressTest {
  /** The plain twin reads the same random numbers, and asks the policy. */
  @Property(tries = 30, seed = "1")
  void agreesWithItsPlainTwin(@ForAll long seed) {
    LossNetwork network = SmallNetworks.withFixedRoutes(StreamKey.of(seed).child("network").open());
    Planning planning =
        new Planning(StreamKey.of(1), new BitSet(), 0.1, Parallel.SERIAL, Deadline.NEVER);
    CallSets callSets = new CallSets(network, planning);
    ArrivalTable arrivals = callSets.arrivals;
    List<CallSet> sets = callSets.setsOnRoute(0);
    StandardClock empty = new StandardClock(callSets.packed, arrivals, new int[0]);
    CallsInProgress backbone = new CallsInProgress(callSets, 0, sets, empty);
    CallsInProgress copy = new CallsInProgress(callSets, 0, sets, empty);

    RandomStream random = StreamKey.of(seed).open();
    RandomStream same = StreamKey.of(seed).open();
    List<Integer> active = new ArrayList<>();
    for (int event = 0; event < 500; event++) {
      backbone.step(random);
      double tick = same.nextDouble() * (arrivals.total() + active.size());
      if (tick < active.size()) {
        active.set((int) tick, active.get(active.size() - 1));
        active.remove(active.size() - 1);
      } else {
        int call = arrivals.pick(same.nextLong());
        if (fits(network, call, active)) {
          active.add(call);
        }
      }
      copy.copy(backbone);
      boolean inCycle = !fits(network, 0, active);
      assertThat(copy.isBlocked()).isEqualTo(inCycle);
      for (int s = 0; s < sets.size(); s++) {
        CallSet set = sets.get(s);
        long members = active.stream().filter(call -> set.member[call] == 1).count();
        assertThat(copy.count(s)).isEqualTo(members);
        inCycle |= members > set.threshold;
      }
      assertThat(copy.isInCycle()).isEqualTo(inCycle);
      assertThat(copy.count()).isEqualTo(active.size());
    }
  }

  private static boolean fits(LossNetwork network, int call, List<Integer> active) {
    Occupancy held = network.as(CallNetwork.class).empty();
    RandomStream unused = StreamKey.of(0).open();
    active.forEach(other -> held.occupy(held.choose(other, unused)));
    return !held.blocks(call, unused);
  }
}
