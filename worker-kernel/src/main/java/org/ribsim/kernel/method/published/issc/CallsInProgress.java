package org.ribsim.kernel.method.published.issc;

import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.model.loss.PackedNetwork;
import org.ribsim.kernel.model.loss.Probe;
import org.ribsim.kernel.model.loss.StandardClock;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.random.RandomStream;

/** The calls in progress, as one call of interest sees them. */
final class CallsInProgress {
  private final PackedNetwork network;
  private final ArrivalTable arrivals;
  private final CallSet[] sets;
  private final Probe probe;
  private final long[] words;
  private final int[] inSet;
  private int[] active;
  private int count;
  private boolean blocked;
  private boolean inCycle;

  /** Starts from a copy of the clock's state. */
  CallsInProgress(CallSets callSets, int call, List<CallSet> sets, StandardClock start) {
    network = callSets.packed;
    arrivals = callSets.arrivals;
    this.sets = sets.toArray(CallSet[]::new);
    words = start.words().clone();
    probe = network.probe(callSets.demands(call));
    int[] calls = start.calls();
    count = calls.length;
    active = Arrays.copyOf(calls, count + 16);
    inSet =
        sets.stream().mapToInt(set -> Arrays.stream(calls).map(c -> set.member[c]).sum()).toArray();
    classify();
  }

  void copy(CallsInProgress other) {
    if (active.length < other.count) {
      active = new int[other.active.length];
    }
    count = other.count;
    System.arraycopy(other.active, 0, active, 0, count);
    System.arraycopy(other.words, 0, words, 0, words.length);
    System.arraycopy(other.inSet, 0, inSet, 0, inSet.length);
    blocked = other.blocked;
    inCycle = other.inCycle;
  }

  int count() {
    return count;
  }

  int count(int set) {
    return inSet[set];
  }

  int occupancy(int resource) {
    return network.occupancy(words, resource);
  }

  double eventRate() {
    return arrivals.total() + count;
  }

  boolean isBlocked() {
    return blocked;
  }

  /** Whether the state is in A, which holds every blocking state whatever the thresholds. */
  boolean isInCycle() {
    return inCycle;
  }

  /** One event under the network's own law. */
  void step(RandomStream random) {
    double tick = random.nextDouble() * eventRate();
    if (tick < count) {
      depart((int) tick);
    } else {
      arrive(arrivals.pick(random.nextLong()));
    }
  }

  /** A call from outside the set, in proportion to its load. */
  int pickArrivalOutside(CallSet set, RandomStream random) {
    int call = arrivals.pick(random.nextLong());
    while (set.member[call] == 1) {
      call = arrivals.pick(random.nextLong());
    }
    return call;
  }

  /**
   * The slot of a uniform call in progress, inside the set (1) or outside it (0). A small part
   * takes many tries but is as seldom asked for, so the mean work of an event stays constant.
   */
  int pickSlot(CallSet set, int inside, RandomStream random) {
    int slot = (int) (random.nextDouble() * count);
    while (set.member[active[slot]] != inside) {
      slot = (int) (random.nextDouble() * count);
    }
    return slot;
  }

  /** Admits the call if it fits. */
  void arrive(int call) {
    if (!network.add(words, call, 1)) {
      network.add(words, call, -1);
      return;
    }
    if (count == active.length) {
      active = Arrays.copyOf(active, 2 * count);
    }
    active[count++] = call;
    recount(call, 1);
  }

  /** Ends the call in the slot, and returns it. */
  int depart(int slot) {
    int call = active[slot];
    active[slot] = active[--count];
    network.add(words, call, -1);
    recount(call, -1);
    return call;
  }

  private void recount(int call, int sign) {
    for (int set = 0; set < sets.length; set++) {
      inSet[set] += sign * sets[set].member[call];
    }
    classify();
  }

  private void classify() {
    blocked = !probe.fits(words);
    int room = 0;
    for (int set = 0; set < sets.length; set++) {
      room |= sets[set].threshold - inSet[set];
    }
    inCycle = blocked || room < 0;
  }
}
