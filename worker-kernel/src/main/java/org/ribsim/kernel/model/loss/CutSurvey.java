package org.ribsim.kernel.model.loss;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.engine.Coordinate;
import org.ribsim.kernel.engine.Distance;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.SideWay;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.model.loss.CutTarget.CutCondition;
import org.ribsim.kernel.model.loss.CutTarget.RowClaim;
import org.ribsim.kernel.model.loss.FillCosts.CallRoute;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.Mixes.Mix;
import org.ribsim.kernel.sampling.Deadline;

/** Chooses what a cut's guide watches, and from which directions it approaches the cut. */
final class CutSurvey {
  private static final int MOST_KINDS = 5;
  private static final int MOST_NEIGHBOURS = 4;

  /** With more kinds than this, fine knots for each would not fit in a guide. */
  private static final int FEW_KINDS = 4;

  /** Cuts share ribs if their prices differ by at most this, and their fills by this share. */
  private static final double SHARED_PRICE = 7;

  private static final double SHARED_GAP = 0.2;

  /** A neighbour is watched if, with the cut full, filling it costs under this many nats. */
  private static final double NEIGHBOUR_PRICE = 6;

  /** Calls that load the cut alike: the same units on it, and service rates within a factor 2. */
  private record CallSort(int units, int speed) {}

  private final LossChain chain;
  private final LossNetwork network;
  private final FillCosts costs;
  private final int allUnits;

  CutSurvey(LossChain chain, List<Snapshot> snapshots) {
    this.chain = chain;
    network = chain.network();
    costs = new FillCosts(network, snapshots);
    allUnits = network.resources().stream().mapToInt(LossNetwork.Resource::capacity).sum();
  }

  /** Takes each cut's rows, each with its lists of fills that must not hold. */
  List<Target> targets(Map<Cuts.Cut, Map<Integer, List<Fill[]>>> rowsByCut, Deadline deadline) {
    Map<List<Object>, List<Cuts.Cut>> alike = new LinkedHashMap<>();
    for (Cuts.Cut cut : rowsByCut.keySet()) {
      List<Object> resources = List.of(Set.copyOf(cut.fills().keySet()), cut.whole());
      alike.computeIfAbsent(resources, key -> new ArrayList<>()).add(cut);
    }
    List<Target> targets = new ArrayList<>();
    for (List<Cuts.Cut> cuts : alike.values()) {
      cuts.sort(Comparator.comparingDouble(cut -> -costs.price(cut.fills())));
      while (!cuts.isEmpty()) {
        deadline.check();
        Cuts.Cut tightest = cuts.get(0);
        List<Cuts.Cut> shared = cuts.stream().filter(cut -> canShare(tightest, cut)).toList();
        targets.add(target(shared, rowsByCut));
        cuts.removeAll(shared);
      }
    }
    return targets;
  }

  /** Whether the way to the tighter cut leads through the other, shortly before its end. */
  private boolean canShare(Cuts.Cut tight, Cuts.Cut loose) {
    return costs.price(tight.fills()) - costs.price(loose.fills()) <= SHARED_PRICE
        && loose.fills().entrySet().stream()
            .allMatch(
                fill -> {
                  int gap = tight.fills().getOrDefault(fill.getKey(), 0) - fill.getValue();
                  return gap >= 0 && gap <= SHARED_GAP * fill.getValue();
                });
  }

  /** The tightest cut comes first. */
  private Target target(List<Cuts.Cut> shared, Map<Cuts.Cut, Map<Integer, List<Fill[]>>> rows) {
    Cuts.Cut cut = shared.get(0);
    List<CutCondition> conditions = new ArrayList<>();
    Map<Integer, List<RowClaim>> claims = new TreeMap<>();
    for (Cuts.Cut one : shared) {
      double weight = Math.exp(costs.price(one.fills()) - costs.price(cut.fills()));
      CutCondition condition = new CutCondition(clauses(one.fills(), one.whole()), weight);
      conditions.add(condition);
      rows.getOrDefault(one, Map.of())
          .forEach(
              (row, lists) ->
                  lists.forEach(
                      unless ->
                          claims
                              .computeIfAbsent(row, key -> new ArrayList<>())
                              .add(new RowClaim(condition, unless))));
    }
    List<SortedMap<Integer, Integer>> ways = costs.ways(cut.fills());
    Set<Integer> core = new LinkedHashSet<>();
    List<Mix> mixes = new Mixes(network, costs).of(ways);
    ways.forEach(way -> core.addAll(way.keySet()));
    mixes.forEach(mix -> core.addAll(mix.fills().keySet()));
    cut.whole().forEach(route -> route.forEach(fill -> core.add(fill.resource())));
    List<Integer> watched = List.copyOf(core);
    List<Coordinate> coordinates = new ArrayList<>();
    watched.forEach(resource -> coordinates.add(occupancy(resource)));
    coordinates.addAll(kinds(core));
    neighbours(core, cut.fills()).forEach(resource -> coordinates.add(occupancy(resource)));
    List<Set<CallRoute>> counted =
        mixes.stream().map(Mix::paths).filter(paths -> !paths.isEmpty()).distinct().toList();
    List<SideWay> sideWays = new ArrayList<>();
    for (Mix mix : mixes) {
      Distance full = distance(clauses(mix.fills(), cut.whole()), watched);
      int count = coordinates.size() + counted.indexOf(mix.paths());
      Distance distance = mix.paths().isEmpty() ? full : full.and(count, mix.calls());
      sideWays.add(new SideWay(distance, mix.logBound()));
    }
    counted.forEach(paths -> coordinates.add(count(paths)));
    Fill[][] clauses = clauses(cut.fills(), cut.whole());
    String name =
        Stream.of(clauses)
            .map(clause -> network.resources().get(clause[0].resource()).name())
            .collect(Collectors.joining(" + ", "", " full"));
    return new CutTarget(
        name,
        conditions.toArray(CutCondition[]::new),
        claims.keySet().stream().mapToInt(Integer::intValue).toArray(),
        claims.values().stream()
            .map(list -> list.toArray(RowClaim[]::new))
            .toArray(RowClaim[][]::new),
        coordinates,
        ways.stream().map(way -> distance(clauses(way, cut.whole()), watched)).toList(),
        sideWays,
        ways.stream().mapToDouble(costs::logBound).max().orElse(0)
            - Math.log(conditions.get(conditions.size() - 1).weight()));
  }

  private static Fill[][] clauses(Map<Integer, Integer> fills, List<List<Fill>> whole) {
    Stream<Fill[]> single =
        fills.entrySet().stream()
            .map(fill -> new Fill[] {new Fill(fill.getKey(), fill.getValue())});
    return Stream.concat(single, whole.stream().map(route -> route.toArray(Fill[]::new)))
        .toArray(Fill[][]::new);
  }

  private static Distance distance(Fill[][] clauses, List<Integer> watched) {
    return new Distance(
        Stream.of(clauses)
            .map(clause -> Stream.of(clause).mapToInt(f -> watched.indexOf(f.resource())).toArray())
            .toArray(int[][]::new),
        Stream.of(clauses)
            .map(clause -> Stream.of(clause).mapToInt(Fill::units).toArray())
            .toArray(int[][]::new));
  }

  private Coordinate count(Set<CallRoute> paths) {
    Map<Integer, Integer> form = new HashMap<>();
    paths.forEach(path -> form.put(chain.countIndex(chain.path(path.call(), path.route())), 1));
    return Coordinate.plain(LinearForm.of(form), allUnits);
  }

  /** Admission changes near the capacity, so that is where the knots crowd. */
  private Coordinate occupancy(int resource) {
    LossNetwork.Resource limits = network.resources().get(resource);
    int most = limits.capacity();
    int mean = (int) Math.round(costs.meanOccupancy(resource));
    int near = most - (int) Math.ceil(Math.sqrt(most) / 2) - 1;
    int[] knots = {mean, (mean + most) / 2, near, most - 1, most - limits.reserved()};
    return Coordinate.shaped(LinearForm.of(Map.of(resource, 1)), most, knots);
  }

  /**
   * The calls in progress of each kind on the cut, but for the smallest and fastest, which the
   * occupancies then imply. Large or slow calls are worth more than their units.
   */
  private List<Coordinate> kinds(Set<Integer> core) {
    Map<Integer, Integer> unitsByPath = new TreeMap<>();
    Map<Integer, Call> callByPath = new HashMap<>();
    for (int resource : core) {
      for (FillCosts.RouteUnits use : costs.uses(resource)) {
        int path = chain.path(use.call(), use.route());
        unitsByPath.merge(path, use.units(), Integer::sum);
        callByPath.put(path, network.calls().get(use.call()));
      }
    }
    Map<CallSort, Map<Integer, Integer>> counts =
        new TreeMap<>(
            Comparator.comparingInt(CallSort::speed).thenComparingInt(kind -> -kind.units()));
    callByPath.forEach(
        (path, call) -> {
          CallSort kind =
              new CallSort(unitsByPath.getOrDefault(path, 1), Math.getExponent(call.serviceRate()));
          counts.computeIfAbsent(kind, key -> new HashMap<>()).put(chain.countIndex(path), 1);
        });
    int capacity = core.stream().mapToInt(r -> network.resources().get(r).capacity()).sum();
    return counts.entrySet().stream()
        .limit(Math.max(0, Math.min(MOST_KINDS, counts.size() - 1)))
        .map(
            entry -> {
              int most = Math.max(1, capacity / entry.getKey().units());
              int[] fine = {1, 2, 4, most / 6, most / 4, most / 3, most / 2, 2 * most / 3};
              int[] coarse = {1, most / 4, most / 2};
              int[] knots = counts.size() <= FEW_KINDS ? fine : coarse;
              return Coordinate.shaped(LinearForm.of(entry.getValue()), most, knots);
            })
        .toList();
  }

  /** Resources outside the cut that its calls also use, and that may well be full along with it. */
  private List<Integer> neighbours(Set<Integer> core, Map<Integer, Integer> full) {
    Map<Integer, Double> price = new TreeMap<>();
    for (int resource : core) {
      for (FillCosts.RouteUnits use : costs.uses(resource)) {
        for (int route = 0; route <= use.route(); route++) {
          for (Fill stop : Cuts.stops(network, use.call(), route)) {
            if (!core.contains(stop.resource())) {
              price.computeIfAbsent(stop.resource(), key -> pressedPrice(stop, full, core));
            }
          }
        }
      }
    }
    return price.entrySet().stream()
        .filter(entry -> entry.getValue() < NEIGHBOUR_PRICE)
        .sorted(Map.Entry.comparingByValue())
        .limit(MOST_NEIGHBOURS)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The price of a fill once the cut's extra calls have added their share to the resource. */
  private double pressedPrice(Fill stop, Map<Integer, Integer> full, Set<Integer> core) {
    double extra = 0;
    for (int resource : core) {
      double all = 0;
      double shared = 0;
      for (FillCosts.RouteUnits use : costs.uses(resource)) {
        Call call = network.calls().get(use.call());
        all += call.load() * use.units();
        for (LossNetwork.Demand demand : call.routes().get(use.route()).demands()) {
          shared += demand.resource() == stop.resource() ? call.load() * demand.units() : 0;
        }
      }
      double growth = network.resources().get(resource).capacity() - costs.meanOccupancy(resource);
      extra += all > 0 ? growth * shared / all : 0;
    }
    return costs.price(new Fill(stop.resource(), stop.units() - (int) extra), full);
  }
}
