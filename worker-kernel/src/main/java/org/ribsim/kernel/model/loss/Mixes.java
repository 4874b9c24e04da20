package org.ribsim.kernel.model.loss;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.ribsim.kernel.model.loss.FillCosts.CallRoute;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;

/**
 * Lists the mixes of calls that may fill a cut. Slow overflow and a burst of fast calls can fill
 * the very same resources, by ways so unlike that one spline cannot hold both.
 */
final class Mixes {
  private static final int MOST_MIXES = 10;

  /** A mix whose bound is this many nats below the best is left out. */
  private static final double MARGIN = 12;

  /** Resources that are full, while the paths hold at least so many calls; there may be none. */
  record Mix(SortedMap<Integer, Integer> fills, Set<CallRoute> paths, int calls, double logBound) {}

  /** Paths that load the cut alike, with service rates within a factor 2. */
  private record Sort(List<Integer> units, int speed, boolean alternate) {}

  private final LossNetwork network;
  private final FillCosts costs;

  Mixes(LossNetwork network, FillCosts costs) {
    this.network = network;
    this.costs = costs;
  }

  /** The likeliest mixes, given the sets that are worth filling. The first of those is the cut. */
  List<Mix> of(List<SortedMap<Integer, Integer>> ways) {
    Set<SortedMap<Integer, Integer>> sets = new LinkedHashSet<>(ways);
    ways.forEach(way -> sets.addAll(costs.detours(way)));
    double least = ways.stream().mapToDouble(costs::logBound).max().orElse(0) - MARGIN;
    List<Mix> mixes = new ArrayList<>();
    for (SortedMap<Integer, Integer> fills : sets) {
      Mix any = new Mix(fills, Set.of(), 0, costs.logBound(fills));
      if (any.logBound() > least) {
        mixes.add(any);
        mixes.addAll(bySort(ways.get(0), fills));
      }
    }
    return mixes.stream()
        .filter(mix -> mix.logBound() > least)
        .sorted(Comparator.comparingDouble(Mix::logBound).reversed())
        .limit(MOST_MIXES)
        .toList();
  }

  /** For each sort of call, the mix in which it has most of the room that it could have. */
  private List<Mix> bySort(SortedMap<Integer, Integer> cut, SortedMap<Integer, Integer> fills) {
    Map<Sort, Set<CallRoute>> sorts = new LinkedHashMap<>();
    for (CallRoute path : costs.openPaths(cut.keySet(), fills)) {
      Call call = network.calls().get(path.call());
      List<Integer> units = FillCosts.unitsOn(cut.keySet(), call.routes().get(path.route()));
      Sort sort = new Sort(units, Math.getExponent(call.serviceRate()), path.route() > 0);
      sorts.computeIfAbsent(sort, key -> new LinkedHashSet<>()).add(path);
    }
    List<Mix> mixes = new ArrayList<>();
    for (Set<CallRoute> paths : sorts.values()) {
      int calls = paths.stream().mapToInt(this::room).max().orElse(0) / 2 + 1;
      if (sorts.size() > 1) {
        mixes.add(new Mix(fills, paths, calls, costs.logBound(fills, paths, calls)));
      }
    }
    return mixes;
  }

  /** The calls that fit on the path in an empty network. */
  private int room(CallRoute path) {
    int room = Integer.MAX_VALUE;
    for (Demand demand : network.calls().get(path.call()).routes().get(path.route()).demands()) {
      int limit = network.admissionLimit(demand, path.route() > 0);
      room = Math.min(room, Math.floorDiv(limit, demand.units()) + 1);
    }
    return room;
  }
}
