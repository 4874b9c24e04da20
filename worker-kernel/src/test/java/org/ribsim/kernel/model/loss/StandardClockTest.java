package org.ribsim.kernel.model.loss;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

class StandardClockTest {
  private static final int EVENTS = 80 * StandardClock.BATCH;

  /** The plain twin asks the policy and reads the same random numbers, so all counts must agree. */
  @Property(tries = 30, seed = "1")
  void agreesWithItsPlainTwin(@ForAll @IntRange(min = 1, max = 300) int size, @ForAll long seed) {
    LossNetwork network = network(size, new Random(seed));
    PackedNetwork packed = new PackedNetwork(network);
    ArrivalTable arrivals = StandardClock.arrivals(packed);
    StandardClock clock = new StandardClock(packed, arrivals, new int[0]);
    clock.run(EVENTS, StreamKey.of(seed).open());

    RandomStream random = StreamKey.of(seed).open();
    List<Integer> active = new ArrayList<>();
    Queue<Integer> coming = new ArrayDeque<>();
    Occupancy held = network.as(CallNetwork.class).empty();
    long[] placements = new long[network.calls().size()];
    long[] offered = new long[network.calls().size()];
    long[] blocked = new long[offered.length];
    for (int event = 0; event < EVENTS; event++) {
      while (event % StandardClock.BATCH == 0 && coming.size() < StandardClock.BATCH) {
        coming.add(arrivals.pick(random.nextLong()));
      }
      long bits = random.nextLong();
      if ((bits >>> 1) * 0x1p-63 < active.size() / (active.size() + arrivals.total())) {
        int slot = (int) ((bits & 0xffffffffL) * 0x1p-32 * active.size());
        int ending = active.set(slot, active.get(0));
        active.remove(0);
        held.release(placements[ending]);
        continue;
      }
      int call = coming.remove();
      offered[call]++;
      long placement = held.choose(call, random);
      if (placement != Occupancy.BLOCKED) {
        held.occupy(placement);
        placements[call] = placement;
        active.add(call);
      } else {
        blocked[call]++;
        Collections.rotate(active, -1);
      }
    }

    assertThat(clock.calls()).isEqualTo(active.stream().mapToInt(Integer::intValue).toArray());
    for (int call = 0; call < offered.length; call++) {
      assertThat(clock.offered(call)).isEqualTo(offered[call]);
      assertThat(clock.blocked(call)).isEqualTo(blocked[call]);
    }
    for (int resource = 0; resource < size; resource++) {
      assertThat(packed.occupancy(clock.words(), resource)).isEqualTo(held.busySlots(resource));
    }
  }

  /** Reading the counts drops the arrivals drawn ahead, which must then be counted nowhere. */
  @Property(tries = 30, seed = "1")
  void countsEveryEventOfAnyStride(@ForAll long seed) {
    Random strides = new Random(seed);
    PackedNetwork packed = new PackedNetwork(network(20, strides));
    StandardClock clock = new StandardClock(packed, StandardClock.arrivals(packed), new int[0]);
    RandomStream random = StreamKey.of(seed).open();
    for (int look = 0; look < 20; look++) {
      clock.run(strides.nextInt(50), random);
      clock.clearCounts();
      int before = clock.count();
      long events = 0;
      for (int stride : strides.ints(3, 0, 2 * StandardClock.BATCH).toArray()) {
        clock.run(stride, random);
        events += stride;
      }
      long offered = IntStream.range(0, packed.load.length).mapToLong(clock::offered).sum();
      long blocked = IntStream.range(0, packed.load.length).mapToLong(clock::blocked).sum();
      long ended = before + offered - blocked - clock.count();
      assertThat(offered + ended).isEqualTo(events);
      assertThat(new StandardClock(packed, StandardClock.arrivals(packed), clock.calls()).words())
          .isEqualTo(clock.words());
    }
  }

  /** Capacities lie at and around powers of two, where packing could go wrong. */
  private static LossNetwork network(int size, Random random) {
    List<Resource> resources = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      resources.add(new Resource("r" + i, (2 << random.nextInt(12)) - 1 + random.nextInt(3), 0));
    }
    List<Call> calls = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      List<Demand> demands =
          random
              .ints(1 + random.nextInt(8), 0, size)
              .distinct()
              .mapToObj(r -> new Demand(r, 1 + resources.get(r).capacity() / (2 + r % 30)))
              .toList();
      calls.add(
          new Call("c" + i, 10 * random.nextDouble(), 1 + i % 3, List.of(new Route(demands))));
    }
    return new LossNetwork(resources, calls);
  }
}
