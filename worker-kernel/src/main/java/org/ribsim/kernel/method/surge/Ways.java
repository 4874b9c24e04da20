package org.ribsim.kernel.method.surge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Searches for the ways in which all of a call's routes come to be stopped. Each starts as a cut,
 * with a resource from each route, and grows by the feeders whose overflow may fill the cut.
 */
final class Ways {
  /** A way this many nats less likely than the best is left out. */
  private static final double MARGIN = 13;

  /** Beyond the first few ways, each slows every rib, so the margin is narrower. */
  private static final double NARROW_MARGIN = 10;

  private static final int FEW_WAYS = 24;

  private static final int MOST_WAYS = 200;

  /** The cuts of the first routes that are carried on to the next route. */
  private static final int MOST_PARTIAL_CUTS = 100;

  private static final int MOST_TRIES_FOR_A_CUT = 24;

  /** Resources that a way would overfill join it, up to this many. */
  private static final int MOST_BESIDES_CUT = 8;

  private static final Comparator<Way> LIKELIEST_FIRST =
      Comparator.comparingDouble(Way::logBound).reversed();

  private record Lead(SortedMap<Integer, Integer> fills, double promise) {}

  private final Mesh mesh;
  private final Feeders feeders;
  private final Deadline deadline;
  private final Map<SortedMap<Integer, Integer>, List<Way>> byCut = new HashMap<>();

  /** By resource: the best way to fill it alone. */
  private final List<Way> alone = new ArrayList<>();

  Ways(Mesh mesh, Deadline deadline) {
    this.mesh = mesh;
    this.deadline = deadline;
    feeders = new Feeders(mesh);
    List<Way> found = new ArrayList<>();
    for (int resource = 0; resource < mesh.capacity.length; resource++) {
      found.add(search(new TreeMap<>(Map.of(resource, feeders.goal(resource)))).get(0));
    }
    alone.addAll(found);
  }

  /** By path: about the load that it carries in the plain network, erring high. */
  double[] plainLoads() {
    double[] loads = new double[mesh.paths()];
    for (int call = 0; call < mesh.calls; call++) {
      double offered = mesh.load[call];
      for (int rank = 0; rank < mesh.routes[call]; rank++) {
        int path = rank * mesh.stride + call;
        loads[path] = offered;
        double stopped = 0;
        for (int hop = mesh.hopsFrom[path]; hop < mesh.hopsFrom[path + 1]; hop++) {
          stopped += Math.exp(alone.get(mesh.resource[hop]).logBound());
        }
        offered *= Math.min(1, stopped);
      }
    }
    return loads;
  }

  /** The ways that stop all the paths, likeliest first. */
  List<Way> stopping(int[] paths) {
    List<SortedMap<Integer, Integer>> cuts = List.of(new TreeMap<>());
    for (int path : paths) {
      if (cuts.size() > MOST_PARTIAL_CUTS) {
        cuts =
            cuts.stream()
                .sorted(Comparator.comparing(cut -> of(cut).get(0), LIKELIEST_FIRST))
                .limit(MOST_PARTIAL_CUTS)
                .toList();
      }
      Set<SortedMap<Integer, Integer>> wider = new LinkedHashSet<>();
      for (SortedMap<Integer, Integer> cut : cuts) {
        for (int hop = mesh.hopsFrom[path]; hop < mesh.hopsFrom[path + 1]; hop++) {
          SortedMap<Integer, Integer> fills = new TreeMap<>(cut);
          fills.merge(mesh.resource[hop], mesh.limit[hop] + 1, Math::max);
          wider.add(fills);
        }
      }
      cuts = List.copyOf(wider);
    }
    return likeliest(cuts.stream().flatMap(cut -> of(cut).stream()).toList());
  }

  private List<Way> of(SortedMap<Integer, Integer> cut) {
    return byCut.computeIfAbsent(cut, this::search);
  }

  /** Tries the most promising set of feeders next, until none can come near the best way. */
  private List<Way> search(SortedMap<Integer, Integer> cut) {
    deadline.check();
    PriorityQueue<Lead> leads =
        new PriorityQueue<>(Comparator.comparingDouble(Lead::promise).reversed());
    leads.add(new Lead(cut, 0));
    Set<Set<Integer>> tried = new HashSet<>();
    List<Way> ways = new ArrayList<>();
    double best = Double.NEGATIVE_INFINITY;
    while (!leads.isEmpty() && tried.size() < MOST_TRIES_FOR_A_CUT) {
      Lead lead = leads.remove();
      if (lead.promise() > best - MARGIN && tried.add(lead.fills().keySet())) {
        Way way = explore(lead.fills(), cut, leads);
        if (tried.add(IntStream.of(way.resources()).boxed().collect(Collectors.toSet()))
            || way.resources().length == lead.fills().size()) {
          ways.add(way);
          best = Math.max(best, way.logBound());
        }
      }
    }
    return likeliest(ways);
  }

  /** Solves for the fills, with the resources that they would overfill, and notes new leads. */
  private Way explore(
      SortedMap<Integer, Integer> wanted,
      SortedMap<Integer, Integer> cut,
      PriorityQueue<Lead> leads) {
    for (SortedMap<Integer, Integer> fills = wanted; ; ) {
      Way way = Fluid.solve(mesh, fills, cut);
      Feeders.Outlook outlook = feeders.of(way);
      for (Feeders.Feeder feeder : outlook.feeders()) {
        follow(feeder, way, wanted, leads);
      }
      for (int[] between : outlook.leaks()) {
        close(between, fills, way.logBound(), leads);
      }
      if (outlook.overfilled() < 0 || fills.size() >= cut.size() + MOST_BESIDES_CUT) {
        return way;
      }
      fills = with(fills, outlook.overfilled());
    }
  }

  private void follow(
      Feeders.Feeder feeder,
      Way way,
      SortedMap<Integer, Integer> fills,
      PriorityQueue<Lead> leads) {
    if (feeder.logGain() > feeder.logFill()) {
      SortedMap<Integer, Integer> wider = with(fills, feeder.resource());
      leads.add(new Lead(wider, way.logBound() + feeder.logGain()));
      close(feeder.between(), wider, way.logBound() + feeder.logGain(), leads);
    }
    // A feeder may itself be cheap to fill only by the overflow of others.
    Way fed = alone.isEmpty() ? way : alone.get(feeder.resource());
    if (!alone.isEmpty() && fed.resources().length > 1 && fed.logBound() > feeder.logFill() + 1) {
      double gain = feeder.logGain() - feeder.logFill() + fed.logBound();
      leads.add(new Lead(with(fills, fed.resources()), way.logBound() + gain));
    }
  }

  /** Overflow that has a free route on its way is worthless, so all such must close at once. */
  private void close(
      int[] paths, SortedMap<Integer, Integer> fills, double promise, PriorityQueue<Lead> leads) {
    SortedMap<Integer, Integer> closed = fills;
    for (int path : paths) {
      boolean open = closed.keySet().stream().allMatch(r -> mesh.hop(path, r) < 0);
      closed = open ? with(closed, feeders.busiest(path)) : closed;
    }
    if (closed.size() > fills.size()) {
      leads.add(new Lead(closed, promise));
    }
  }

  private SortedMap<Integer, Integer> with(SortedMap<Integer, Integer> fills, int... resources) {
    SortedMap<Integer, Integer> wider = new TreeMap<>(fills);
    for (int resource : resources) {
      wider.putIfAbsent(resource, feeders.goal(resource));
    }
    return wider;
  }

  private static List<Way> likeliest(List<Way> ways) {
    List<Way> sorted = ways.stream().sorted(LIKELIEST_FIRST).limit(MOST_WAYS).toList();
    return IntStream.range(0, sorted.size())
        .filter(i -> sorted.get(i).logBound() >= sorted.get(0).logBound() - margin(i))
        .mapToObj(sorted::get)
        .toList();
  }

  /** How many nats below the best way a list of so many is complete. */
  static double margin(int ways) {
    return ways < FEW_WAYS ? MARGIN : NARROW_MARGIN;
  }
}
