package org.ribsim.analysis.solver.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.traffic.Holding;

/**
 * The places at which a loss network's chain counts calls in progress. Calls share a place if they
 * hold the same units and leave at the same rate, whichever Poisson stream they came from. Finite
 * sources count as one more pool, of which each of their calls holds a unit.
 */
final class CallCounts {
  /** Where an admitted call goes, with the chance of that phase of its holding time. */
  record CallEntry(int place, double chance) {}

  private record CountedCall(List<Demand> demands, double serviceRate) {}

  private record PlacedPhase(CountedCall place, double chance) {}

  private record TypeUnits(int place, int units) {}

  private final LossNetwork network;
  private final List<CountedCall> places;

  /** The first places are those that only alternates take, which reservation bounds. */
  private final int alternateOnly;

  /** For each resource and then each call's sources: the places that use it, in their order. */
  private final TypeUnits[][] users;

  /** By call and route; none for a call that never arrives. */
  private final CallEntry[][][] entries;

  CallCounts(LossNetwork network) {
    this.network = network;
    int calls = network.calls().size();
    Map<CountedCall, Boolean> direct = new LinkedHashMap<>();
    for (int call = 0; call < calls; call++) {
      for (int route = 0; route < routes(call); route++) {
        for (PlacedPhase phase : phases(call, route)) {
          direct.merge(phase.place(), route == 0, Boolean::logicalOr);
        }
      }
    }
    places =
        direct.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
    alternateOnly = (int) direct.values().stream().filter(first -> !first).count();
    Map<CountedCall, Integer> numbers = new HashMap<>();
    List<List<TypeUnits>> using = new ArrayList<>();
    for (int pool = 0; pool < sourcesOf(calls); pool++) {
      using.add(new ArrayList<>());
    }
    for (int place = 0; place < places.size(); place++) {
      numbers.put(places.get(place), place);
      for (Demand demand : places.get(place).demands()) {
        using.get(demand.resource()).add(new TypeUnits(place, demand.units()));
      }
    }
    users = using.stream().map(list -> list.toArray(TypeUnits[]::new)).toArray(TypeUnits[][]::new);
    entries = new CallEntry[calls][][];
    for (int call = 0; call < calls; call++) {
      entries[call] = new CallEntry[routes(call)][];
      for (int route = 0; route < routes(call); route++) {
        entries[call][route] =
            phases(call, route).stream()
                .map(phase -> new CallEntry(numbers.getOrDefault(phase.place(), 0), phase.chance()))
                .toArray(CallEntry[]::new);
      }
    }
  }

  private int routes(int call) {
    return network.calls().get(call).routes().size();
  }

  /**
   * A law that is not hyperexponential stands for the exponential one of its mean. The two phases
   * have the chances p and 1 - p, and each carries half of the mean.
   */
  private List<PlacedPhase> phases(int index, int route) {
    TimeBox.check();
    Call call = network.calls().get(index);
    if (call.arrivalRate() == 0) {
      return List.of();
    }
    List<Demand> held = new ArrayList<>(call.routes().get(route).demands());
    held.sort(Comparator.comparingInt(Demand::resource));
    if (call.sources() > 0) {
      held.add(new Demand(sourcesOf(index), 1));
    }
    double rate = call.serviceRate() / call.holding().mean();
    if (call.holding().law() != Holding.Law.HYPEREXPONENTIAL) {
      return List.of(new PlacedPhase(new CountedCall(held, rate), 1));
    }
    double square = call.holding().parameter() * call.holding().parameter();
    double p = (1 + Math.sqrt((square - 1) / (square + 1))) / 2;
    return List.of(
        new PlacedPhase(new CountedCall(held, 2 * p * rate), p),
        new PlacedPhase(new CountedCall(held, 2 * (1 - p) * rate), 1 - p));
  }

  int size() {
    return places.size();
  }

  double serviceRate(int place) {
    return places.get(place).serviceRate();
  }

  CallEntry[] entries(int call, int route) {
    return entries[call][route];
  }

  /** The pool that stands for a call's sources. */
  int sourcesOf(int call) {
    return network.resources().size() + call;
  }

  /** The most calls that a place can hold, given the counts at the places before it. */
  int room(int[] state, int place) {
    int most = Integer.MAX_VALUE;
    for (Demand demand : places.get(place).demands()) {
      int call = demand.resource() - sourcesOf(0);
      int limit =
          call < 0
              ? network.admissionLimit(demand, place < alternateOnly)
              : network.calls().get(call).sources() - 1;
      int spare = limit - busy(state, demand.resource(), place);
      most = Math.min(most, spare < 0 ? 0 : 1 + spare / demand.units());
    }
    return most;
  }

  /** By pool: the units in use. */
  int[] busy(int[] state) {
    int[] busy = new int[users.length];
    Arrays.setAll(busy, pool -> busy(state, pool, places.size()));
    return busy;
  }

  /** The units of a pool that the places before {@code end} take. */
  private int busy(int[] state, int pool, int end) {
    int busy = 0;
    for (TypeUnits user : users[pool]) {
      if (user.place() >= end) {
        break;
      }
      busy += state[user.place()] * user.units();
    }
    return busy;
  }
}
