package org.ribsim.driver.scenario.network;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jgrapht.graph.MaskSubgraph;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.driver.scenario.format.Limits;

/**
 * The K shortest loop-free paths, by length and then hops, or the reverse. Remaining ties go by the
 * sequence of nodes, and then of links.
 *
 * <p>This is Lawler's (1972) form of Yen's method. JGraphT's own Yen breaks ties as it likes, and a
 * grid has too many tied paths to list and sort. Each branch is first completed along the shortest
 * paths of the whole graph, which bounds it from below. Only a branch that then has a loop, and
 * reaches the front of the queue, needs a search of its own.
 */
final class PathFinder {
  /** Lengths are rounded to this many digits of their total, so that equal sums tie exactly. */
  private static final int DIGITS = 12;

  private static final double ABOVE_ANY_LENGTH = 0x1p41;
  private static final double ABOVE_ANY_HOPS = Limits.NODES;

  /** The points of a sweep mostly share their links, and so can share their paths. */
  private static SoftReference<PathFinder> latest = new SoftReference<>(null);

  /** A link between nodes, which are numbered from 0 by rank. */
  record RankedEdge(int from, int to, double length, boolean oneWay, boolean failed) {
    RankedEdge(int from, int to, double length, boolean oneWay) {
      this(from, to, length, oneWay, false);
    }

    RankedEdge(int from, int to, double length) {
      this(from, to, length, false);
    }
  }

  /** The best walk that keeps its first {@code fixed} hops, and then takes no banned one. */
  private record Branch(List<Integer> hops, int fixed, Set<Integer> banned, double weight) {}

  private final List<RankedEdge> edges;
  private final boolean byHops;
  private final int count;
  private final double[] weights;

  /** Each usable hop, turned round, so that one search gives all distances to a node. */
  private final Graph<Integer, Integer> graph = new DirectedWeightedPseudograph<>(null, null);

  /** By node: the hops that leave it, in the order of the ties. */
  private final List<List<Integer>> exits = new ArrayList<>();

  private final Map<Integer, double[]> distancesTo = new HashMap<>();
  private final Map<List<Integer>, List<List<Integer>>> found = new HashMap<>();

  PathFinder(List<RankedEdge> edges, boolean byHops, int count) {
    this.edges = edges;
    this.byHops = byHops;
    this.count = count;
    double total = edges.stream().mapToDouble(RankedEdge::length).sum();
    double unit = total > 0 ? Math.pow(10, Math.ceil(Math.log10(total)) - DIGITS) : 1;
    weights =
        edges.stream()
            .mapToDouble(edge -> Math.rint(edge.length() / unit))
            .map(length -> byHops ? ABOVE_ANY_LENGTH + length : length * ABOVE_ANY_HOPS + 1)
            .toArray();
    for (int hop = 0; hop < 2 * edges.size(); hop++) {
      while (exits.size() <= tail(hop)) {
        graph.addVertex(exits.size());
        exits.add(new ArrayList<>());
      }
      RankedEdge edge = edges.get(hop / 2);
      if (!edge.failed() && (hop % 2 == 0 || !edge.oneWay())) {
        exits.get(tail(hop)).add(hop);
      }
    }
    exits.forEach(hops -> hops.sort(Comparator.comparingInt(this::head)));
    for (int hop : exits.stream().flatMap(List::stream).toList()) {
      graph.addEdge(head(hop), tail(hop), hop);
      graph.setEdgeWeight(hop, weights[hop / 2]);
    }
  }

  /** A finder that remembers its paths, if the last one had the same links and rules. */
  static synchronized PathFinder of(List<RankedEdge> edges, boolean byHops, int count) {
    PathFinder finder = latest.get();
    if (finder == null
        || finder.byHops != byHops
        || finder.count != count
        || !finder.edges.equals(edges)) {
      finder = new PathFinder(edges, byHops, count);
      latest = new SoftReference<>(finder);
    }
    return finder;
  }

  /** The paths between two different nodes, as hops, best first. */
  synchronized List<List<Integer>> between(int from, int to) {
    return found.computeIfAbsent(List.of(from, to), absent -> search(from, to));
  }

  private List<List<Integer>> search(int from, int to) {
    double[] free = distancesTo.computeIfAbsent(to, absent -> distances(graph, to));
    PriorityQueue<Branch> queue = new PriorityQueue<>(this::compare);
    complete(from, List.of(), Set.of(), free).ifPresent(queue::add);
    List<List<Integer>> paths = new ArrayList<>();
    while (paths.size() < count && !queue.isEmpty()) {
      TimeBox.check();
      Branch best = queue.remove();
      List<Integer> hops = best.hops();
      if (visited(from, hops).cardinality() <= hops.size()) {
        List<Integer> root = hops.subList(0, best.fixed());
        Graph<Integer, Integer> rest =
            new MaskSubgraph<>(graph, visited(from, root)::get, link -> false);
        complete(from, root, best.banned(), distances(rest, to)).ifPresent(queue::add);
        continue;
      }
      paths.add(List.copyOf(hops));
      for (int fixed = best.fixed(); fixed < hops.size() && paths.size() < count; fixed++) {
        Set<Integer> banned = new HashSet<>(fixed == best.fixed() ? best.banned() : Set.of());
        banned.add(hops.get(fixed));
        complete(from, hops.subList(0, fixed), banned, free).ifPresent(queue::add);
      }
    }
    return List.copyOf(paths);
  }

  /** Leaves the root by its best allowed hop, and then follows the distances down to 0. */
  private Optional<Branch> complete(
      int from, List<Integer> root, Set<Integer> banned, double[] distances) {
    BitSet visited = visited(from, root);
    int at = root.isEmpty() ? from : head(root.get(root.size() - 1));
    int hop = bestExit(at, distances, exit -> !banned.contains(exit) && !visited.get(head(exit)));
    if (hop < 0) {
      return Optional.empty();
    }
    List<Integer> hops = new ArrayList<>(root);
    hops.add(hop);
    while (distances[head(hop)] > 0) {
      hop = bestExit(head(hop), distances, exit -> true);
      hops.add(hop);
    }
    double weight = 0;
    for (int taken : hops) {
      weight += weights[taken / 2];
    }
    return Optional.of(new Branch(hops, root.size(), banned, weight));
  }

  private int bestExit(int node, double[] distances, IntPredicate allowed) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int hop : exits.get(node)) {
      double distance = weights[hop / 2] + distances[head(hop)];
      if (distance < least && allowed.test(hop)) {
        least = distance;
        best = hop;
      }
    }
    return best;
  }

  private double[] distances(Graph<Integer, Integer> within, int to) {
    var tree = new DijkstraShortestPath<>(within).getPaths(to);
    return IntStream.range(0, exits.size()).mapToDouble(tree::getWeight).toArray();
  }

  private int compare(Branch a, Branch b) {
    if (a.weight() != b.weight()) {
      return Double.compare(a.weight(), b.weight());
    }
    // Equal weights mean equally many hops.
    int byLinks = 0;
    for (int i = 0; i < Math.min(a.hops().size(), b.hops().size()); i++) {
      int first = a.hops().get(i);
      int second = b.hops().get(i);
      if (head(first) != head(second)) {
        return Integer.compare(head(first), head(second));
      }
      byLinks = byLinks == 0 ? Integer.compare(first, second) : byLinks;
    }
    return byLinks;
  }

  private BitSet visited(int from, List<Integer> hops) {
    BitSet nodes = new BitSet();
    nodes.set(from);
    hops.forEach(hop -> nodes.set(head(hop)));
    return nodes;
  }

  private int head(int hop) {
    return tail(hop ^ 1);
  }

  private int tail(int hop) {
    RankedEdge edge = edges.get(hop / 2);
    return hop % 2 == 0 ? edge.from() : edge.to();
  }
}
