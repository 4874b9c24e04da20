package org.ribsim.kernel.model.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

/** The replay without an event queue, against its plain twin with one. */
class ReplayTest {
  private record Ending(double time, long placement) {}

  private static Call call(String name, double rate, Holding holding, Route... routes) {
    return new Call(name, rate, 1, List.of(routes), "", holding, 0);
  }

  @Property(tries = 30, seed = "1")
  void placesEveryCallAsAnEventQueueWould(@ForAll long seed) {
    RandomStream random = StreamKey.of(seed).open();
    CallNetwork network =
        new LossNetwork(
                List.of(new Resource("a", 5, 1), new Resource("b", 7, 2)),
                List.of(
                    call(
                        "x",
                        6 * random.nextDouble(),
                        Holding.EXPONENTIAL,
                        Route.of(1, 0),
                        Route.of(1, 1)),
                    call("y", 1, new Holding(Holding.Law.GAMMA, 4), Route.of(2, 0, 1)),
                    call("z", 2, new Holding(Holding.Law.DETERMINISTIC, 0), Route.of(1, 1))))
            .as(CallNetwork.class);
    Replay replay = new Replay(network);
    Arrivals arrivals = new Arrivals(network, random);
    RegimePath regimes = new RegimePath(List.of());
    Occupancy plain = network.empty();
    PriorityQueue<Ending> endings = new PriorityQueue<>(Comparator.comparingDouble(Ending::time));
    List<Long> expected = new ArrayList<>();
    List<Long> found = new ArrayList<>();
    double start = 0;
    for (int stretch = 0; stretch < 20; stretch++) {
      CallTrace trace = replay.trace();
      regimes.draw(0, 0.01 + 8 * Math.pow(random.nextDouble(), 3), arrivals::exponential);
      arrivals.draw(trace, regimes, 1);
      replay.play(random, false);
      for (int call = trace.carried; call < trace.size; call++) {
        while (!endings.isEmpty() && endings.peek().time() <= start + trace.arrival[call]) {
          plain.release(endings.remove().placement());
        }
        long placement = plain.choose(trace.kind[call], random);
        if (placement != Occupancy.BLOCKED) {
          plain.occupy(placement);
          endings.add(new Ending(start + trace.departure[call], placement));
        }
        expected.add(placement);
        found.add(trace.placement[call]);
      }
      start += trace.length;
      replay.carryOver();
    }
    assertThat(found).isEqualTo(expected).contains(Occupancy.BLOCKED);
  }
}
