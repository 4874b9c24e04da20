package org.ribsim.analysis.optimize.links;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.admission.Spectrum;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Regime;

/**
 * The loads that a network's calls offer to its links, and so the chance that each hop of a path is
 * full. With alternates this is Kelly's reduced load. With fixed routes nothing is thinned, so that
 * each link is solved only once.
 */
final class LinkLoads {
  /** Later paths seldom avoid the links that have stopped so many. */
  static final int MOST_PATHS = 3;

  private static final int MOST_ROUNDS = 40;
  private static final double DAMPING = 0.7;

  /** The change of a load that counts as none, in standard deviations of its occupancy. */
  private static final double SETTLED = 0.002;

  /**
   * One path of a flow.
   *
   * @param first the number of its first hop, among all hops
   * @param needed by hop: the units that must be free
   * @param size by hop: the place of its units among the link's sizes
   * @param detoured for each earlier path: its hops on links that this path avoids
   */
  record Option(int first, int[] links, int[] needed, int[] size, int[][] detoured) {}

  /** The kinds of call that have the same paths and widths. */
  record CallFlow(int[] kinds, double load, List<Option> options) {}

  /** The links' laws, and by hop the chance that it has no room. */
  record Loading(LinkTail[] tails, double[] full) {}

  private final PathTable table;
  private final double[] kindLoads;
  private final boolean continuous;
  private final int[][] sizes;
  private final List<CallFlow> flows = new ArrayList<>();
  private final LinkTail[] unthinned;
  private final boolean alternates;
  private int hops;

  /** No capacity that is asked about may be above the network's own. */
  LinkLoads(CallNetwork network) {
    table = network.paths();
    continuous = network.empty() instanceof Spectrum;
    double peak = network.regimes().stream().mapToDouble(Regime::factor).max().orElse(1);
    kindLoads = network.kinds().stream().mapToDouble(kind -> peak * kind.load()).toArray();
    sizes = sizes();
    Map<List<Integer>, List<Integer>> alike = new HashMap<>();
    List<List<Integer>> groups = new ArrayList<>();
    for (int kind = 0; kind < table.kinds(); kind++) {
      List<Integer> key = new ArrayList<>();
      paths(kind).forEach(path -> key.addAll(List.of(table.shape(path), table.width(path))));
      List<Integer> group = alike.computeIfAbsent(key, absent -> new ArrayList<>());
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(kind);
    }
    groups.forEach(group -> flows.add(flow(group.stream().mapToInt(kind -> kind).toArray())));
    alternates = flows.stream().anyMatch(flow -> flow.options().size() > 1);
    int[] bounds = IntStream.range(0, table.resources()).map(table::capacity).toArray();
    unthinned = alternates ? new LinkTail[0] : tails(bounds, loads(new double[hops]));
  }

  private IntStream paths(int kind) {
    return IntStream.range(0, Math.min(MOST_PATHS, table.paths(kind)))
        .map(turn -> table.firstPath(kind) + turn);
  }

  private int[][] sizes() {
    List<SortedSet<Integer>> found = new ArrayList<>();
    IntStream.range(0, table.resources()).forEach(link -> found.add(new TreeSet<>()));
    for (int path : IntStream.range(0, table.kinds()).flatMap(this::paths).toArray()) {
      for (int hop = 0; hop < table.hops(path); hop++) {
        found.get(table.resource(path, hop)).add(table.units(path, hop));
      }
    }
    return found.stream().map(set -> set.stream().mapToInt(u -> u).toArray()).toArray(int[][]::new);
  }

  private CallFlow flow(int[] kinds) {
    List<Option> options = new ArrayList<>();
    for (int path : paths(kinds[0]).toArray()) {
      int count = table.hops(path);
      int[] links = new int[count];
      int[] needed = new int[count];
      int[] size = new int[count];
      for (int hop = 0; hop < count; hop++) {
        links[hop] = table.resource(path, hop);
        needed[hop] = table.units(path, hop) + (options.isEmpty() ? 0 : table.reserved(links[hop]));
        size[hop] = Arrays.binarySearch(sizes[links[hop]], table.units(path, hop));
      }
      int[][] detoured = options.stream().map(other -> avoided(other, path)).toArray(int[][]::new);
      options.add(new Option(hops, links, needed, size, detoured));
      hops += count;
    }
    return new CallFlow(kinds, IntStream.of(kinds).mapToDouble(k -> kindLoads[k]).sum(), options);
  }

  private int[] avoided(Option earlier, int path) {
    return IntStream.range(0, earlier.links().length)
        .filter(hop -> !LinkDependence.crosses(table, path, earlier.links()[hop]))
        .map(hop -> earlier.first() + hop)
        .toArray();
  }

  List<CallFlow> flows() {
    return flows;
  }

  /** By kind, in Erlang. Regimes count at their peak, and finite sources as if all were idle. */
  double[] kindLoads() {
    return kindLoads;
  }

  boolean hasAlternates() {
    return alternates;
  }

  Loading at(int[] capacities) {
    if (!alternates) {
      return loading(capacities, unthinned);
    }
    double[][] loads = loads(new double[hops]);
    for (int round = 1; ; round++) {
      Loading loading = loading(capacities, tails(capacities, loads));
      double[][] next = loads(loading.full());
      boolean settled = true;
      for (int link = 0; link < loads.length; link++) {
        for (int k = 0; k < loads[link].length; k++) {
          double change = next[link][k] - loads[link][k];
          settled &= Math.abs(change) <= SETTLED * Math.sqrt(next[link][k]) + Double.MIN_NORMAL;
          loads[link][k] += (round == 1 ? 1 : DAMPING) * change;
        }
      }
      if (settled || round == MOST_ROUNDS) {
        return loading;
      }
    }
  }

  private LinkTail[] tails(int[] capacities, double[][] loads) {
    LinkTail[] tails = new LinkTail[loads.length];
    Arrays.setAll(tails, link -> new LinkTail(capacities[link], sizes[link], loads[link]));
    return tails;
  }

  /**
   * A path that keeps its slots can use only those of its narrowest link, and first fit fills these
   * on the other links as if they had no more.
   */
  private Loading loading(int[] capacities, LinkTail[] tails) {
    double[] full = new double[hops];
    for (CallFlow flow : flows) {
      for (Option option : flow.options()) {
        int[] links = option.links();
        int usable = Integer.MAX_VALUE;
        for (int hop = 0; continuous && hop < links.length; hop++) {
          usable = Math.min(usable, capacities[links[hop]]);
        }
        for (int hop = 0; hop < links.length; hop++) {
          int capacity = Math.min(usable, capacities[links[hop]]);
          full[option.first() + hop] = tails[links[hop]].blocking(capacity, option.needed()[hop]);
        }
      }
    }
    return new Loading(tails, full);
  }

  /** By link and size: the load that gets past the earlier paths, and past the other hops. */
  private double[][] loads(double[] full) {
    double[][] loads = new double[sizes.length][];
    Arrays.setAll(loads, link -> new double[sizes[link].length]);
    for (CallFlow flow : flows) {
      for (Option option : flow.options()) {
        double reaching = flow.load();
        for (int[] earlier : option.detoured()) {
          double stopped = 0;
          for (int hop : earlier) {
            stopped += full[hop] * (1 - stopped);
          }
          reaching *= stopped;
        }
        int[] links = option.links();
        for (int hop = 0; hop < links.length; hop++) {
          double load = reaching;
          for (int other = 0; other < links.length; other++) {
            load *= other == hop ? 1 : 1 - full[option.first() + other];
          }
          loads[links[hop]][option.size()[hop]] += load;
        }
      }
    }
    return loads;
  }
}
