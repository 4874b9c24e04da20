package org.ribsim.kernel.model.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;

/**
 * A rough price, in nats, for filling a set of resources: the sum of their Poisson tails, at the
 * loads that they are offered while the rest of the set is full. It finds the cases where a cut is
 * most likely to fill by overflow from resources outside it.
 */
final class FillCosts {
  private static final double IMPOSSIBLE = 1e9;

  /** A detour priced up to this much above the best way is still tried. */
  private static final double MARGIN = 4;

  /** A route of a call, with its units on the resource at hand. */
  record RouteUnits(int call, int route, int units) {}

  /** One route of one call. */
  record CallRoute(int call, int route) {}

  private final LossNetwork network;
  private final List<List<RouteUnits>> uses = new ArrayList<>();
  private final List<List<List<Fill>>> stops = new ArrayList<>();
  private final double[] meanOccupancy;

  FillCosts(LossNetwork network, List<Snapshot> snapshots) {
    this.network = network;
    network.resources().forEach(resource -> uses.add(new ArrayList<>()));
    for (int index = 0; index < network.calls().size(); index++) {
      Call call = network.calls().get(index);
      stops.add(new ArrayList<>());
      for (int route = 0; route < call.routes().size() && call.arrivalRate() > 0; route++) {
        stops.get(index).add(Cuts.stops(network, index, route));
        for (Demand demand : call.routes().get(route).demands()) {
          uses.get(demand.resource()).add(new RouteUnits(index, route, demand.units()));
        }
      }
    }
    meanOccupancy = new double[uses.size()];
    double time = snapshots.stream().mapToDouble(Snapshot::time).sum();
    for (Snapshot snapshot : snapshots) {
      for (int resource = 0; resource < meanOccupancy.length; resource++) {
        meanOccupancy[resource] += snapshot.state()[resource] * snapshot.time() / time;
      }
    }
  }

  List<RouteUnits> uses(int resource) {
    return uses.get(resource);
  }

  double meanOccupancy(int resource) {
    return meanOccupancy[resource];
  }

  double price(Map<Integer, Integer> fills) {
    return fills.entrySet().stream()
        .mapToDouble(fill -> price(new Fill(fill.getKey(), fill.getValue()), fills))
        .sum();
  }

  double price(Fill fill, Map<Integer, Integer> full) {
    double offered = 0;
    double squares = 0;
    for (RouteUnits use : uses.get(fill.resource())) {
      if (openRoutesBefore(use, full, fill.resource()).isEmpty()) {
        double load = network.calls().get(use.call()).load() * use.units();
        offered += load;
        squares += load * use.units();
      }
    }
    double size = offered > 0 ? squares / offered : 1;
    double mean = Math.max(offered, meanOccupancy[fill.resource()]);
    if (mean >= fill.units()) {
      return 0;
    }
    return mean == 0
        ? IMPOSSIBLE
        : (fill.units() * Math.log(fill.units() / mean) - fill.units() + mean) / size;
  }

  /** The call's earlier routes that the full resources, but for one, do not stop. */
  private List<List<Fill>> openRoutesBefore(
      RouteUnits use, Map<Integer, Integer> full, int except) {
    List<List<Fill>> open = new ArrayList<>();
    for (List<Fill> route : stops.get(use.call()).subList(0, use.route())) {
      boolean stopped = false;
      for (Fill stop : route) {
        stopped |= stop.units() <= 0;
        stopped |= stop.resource() != except && full.containsKey(stop.resource());
      }
      if (!stopped) {
        open.add(route);
      }
    }
    return open;
  }

  /**
   * Chernoff's bound on the log-probability that the set is full while it overflows, were there no
   * other limits. Unlike the price, it allows for calls that load several resources at once.
   */
  double logBound(SortedMap<Integer, Integer> fills) {
    return logBound(fills, Set.of(), 0);
  }

  /** The same, with at least so many calls in progress on the given routes. */
  double logBound(SortedMap<Integer, Integer> fills, Set<CallRoute> counted, int calls) {
    List<Integer> resources = List.copyOf(fills.keySet());
    Map<List<Integer>, Double> loadByUnits = new LinkedHashMap<>();
    for (CallRoute path : openPaths(resources, fills)) {
      Call call = network.calls().get(path.call());
      List<Integer> units = new ArrayList<>(unitsOn(resources, call.routes().get(path.route())));
      units.add(counted.contains(path) ? 1 : 0);
      loadByUnits.merge(units, call.load(), Double::sum);
    }
    int[] goals =
        IntStream.concat(fills.values().stream().mapToInt(Integer::intValue), IntStream.of(calls))
            .toArray();
    double[] means = new double[goals.length];
    Arrays.setAll(means, r -> r < resources.size() ? meanOccupancy[resources.get(r)] : 0);
    return Chernoff.logBound(loadByUnits, goals, means);
  }

  /** The routes through the resources that are offered calls while the set is full. */
  Set<CallRoute> openPaths(Collection<Integer> resources, Map<Integer, Integer> full) {
    Set<CallRoute> paths = new LinkedHashSet<>();
    for (int resource : resources) {
      for (RouteUnits use : uses.get(resource)) {
        if (openRoutesBefore(use, full, -1).isEmpty()) {
          paths.add(new CallRoute(use.call(), use.route()));
        }
      }
    }
    return paths;
  }

  static List<Integer> unitsOn(Collection<Integer> resources, LossNetwork.Route route) {
    return resources.stream()
        .map(
            r ->
                route.demands().stream()
                    .filter(d -> d.resource() == r)
                    .mapToInt(Demand::units)
                    .sum())
        .toList();
  }

  /** The sets worth filling in order to fill the cut, itself first: at most three. */
  List<SortedMap<Integer, Integer>> ways(SortedMap<Integer, Integer> cut) {
    Set<SortedMap<Integer, Integer>> ways = new LinkedHashSet<>(List.of(cut));
    SortedMap<Integer, Integer> best = cut;
    List<SortedMap<Integer, Integer>> detours = detours(best);
    List<SortedMap<Integer, Integer>> runnersUp = new ArrayList<>(detours);
    while (!detours.isEmpty() && price(detours.get(0)) < price(best)) {
      best = detours.get(0);
      detours = detours(best);
    }
    ways.add(best);
    double bar = price(best) + MARGIN;
    runnersUp.stream()
        .filter(way -> price(way) < bar && !ways.contains(way))
        .findFirst()
        .ifPresent(ways::add);
    return List.copyOf(ways);
  }

  /**
   * The set with one more call overflowing into it, cheapest first, where that helps to fill it.
   */
  List<SortedMap<Integer, Integer>> detours(SortedMap<Integer, Integer> fills) {
    Set<SortedMap<Integer, Integer>> seen = new HashSet<>(List.of(fills));
    List<Map.Entry<Double, SortedMap<Integer, Integer>>> priced = new ArrayList<>();
    double direct = price(fills);
    for (int resource : fills.keySet()) {
      for (RouteUnits use : uses.get(resource)) {
        SortedMap<Integer, Integer> wider = new TreeMap<>(fills);
        for (List<Fill> route : openRoutesBefore(use, fills, -1)) {
          route.stream()
              .min(Comparator.comparingDouble(stop -> price(stop, fills)))
              .ifPresent(stop -> wider.merge(stop.resource(), stop.units(), Math::max));
        }
        if (seen.add(wider) && relieved(fills, wider) < direct - 1) {
          priced.add(Map.entry(price(wider), wider));
        }
      }
    }
    return priced.stream().sorted(Map.Entry.comparingByKey()).map(Map.Entry::getValue).toList();
  }

  private double relieved(Map<Integer, Integer> fills, Map<Integer, Integer> wider) {
    return fills.entrySet().stream()
        .mapToDouble(fill -> price(new Fill(fill.getKey(), fill.getValue()), wider))
        .sum();
  }
}
