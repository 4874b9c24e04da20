package org.ribsim.kernel.method.mc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.traffic.CallBackbone;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.CallTrace;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/** The clock against its plain twin on a list, with the same random numbers. */
class PolicyClockTest {
  private static CallNetwork network(int capacity, double secondServiceRate) {
    return new LossNetwork(
            List.of(new Resource("a", capacity, 1), new Resource("b", capacity, 2)),
            List.of(
                new Call("x", 3.0 * capacity, 2, List.of(Route.of(1, 0), Route.of(1, 1))),
                new Call("y", capacity, secondServiceRate, List.of(Route.of(2, 0, 1)))))
        .as(CallNetwork.class);
  }

  @Property(tries = 20, seed = "1")
  void countsWhatAPlainListDoes(@ForAll long seed) {
    CallNetwork network = network(3 + Math.floorMod(seed, 900), 2);
    CallBackbone backbone = new CallBackbone(network, StreamKey.of(seed).open(), Deadline.NEVER);
    backbone.run(0.2, 1);
    CallTrace trace = backbone.replay().trace();
    List<Long> held = new ArrayList<>();
    Arrays.stream(trace.placement, 0, trace.carried).forEach(held::add);
    Occupancy plain = network.empty();
    held.forEach(plain::occupy);
    ArrivalTable arrivals = PolicyClock.arrivals(network).orElseThrow();
    double[][] expected = new double[2][2];
    RandomStream random = StreamKey.of(1).open();
    for (int batch = 0; batch < 20; batch++) {
      for (int kind : random.longs(PolicyClock.BATCH).mapToInt(arrivals::pick).toArray()) {
        long placement = plain.choose(kind, random);
        expected[0][kind]++;
        expected[1][kind] += placement == Occupancy.BLOCKED ? 1 : 0;
        if (placement != Occupancy.BLOCKED) {
          plain.occupy(placement);
          held.add(placement);
        }
        long bits = random.nextLong();
        while ((bits >>> 1) * 0x1p-63 < held.size() / (held.size() + arrivals.total())) {
          int ending = (int) (Integer.toUnsignedLong((int) bits) * 0x1p-32 * held.size());
          plain.release(held.set(ending, held.get(held.size() - 1)));
          held.remove(held.size() - 1);
          bits = random.nextLong();
        }
      }
    }
    double[][] found = new double[2][2];
    new PolicyClock(backbone.replay(), arrivals)
        .run(20 * PolicyClock.BATCH, found[0], found[1], StreamKey.of(1).open(), Deadline.NEVER);
    assertThat(found).isDeepEqualTo(expected);
    assertThat(found[1][1]).isPositive();
  }

  @Test
  void leavesUnequalServiceRatesToTheReplay() {
    assertThat(PolicyClock.arrivals(network(5, 3))).isEmpty();
  }
}
