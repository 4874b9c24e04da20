package org.ribsim.driver.scenario.network;

import static org.ribsim.driver.scenario.format.Shapes.RATE;
import static org.ribsim.driver.scenario.format.Shapes.optional;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.Link;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.scenario.format.Shape.Field;
import org.ribsim.driver.scenario.format.Shape.KnownKeys;
import org.ribsim.driver.scenario.format.Shape.OneOf;
import org.ribsim.driver.scenario.format.Shape.Whole;
import org.ribsim.driver.scenario.format.Shapes;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.Spelling;

/**
 * The nodes that a scenario's links join, and the paths that its {@code paths} and {@code order}
 * give. A path is a list of hops: 2 × link, plus 1 where it runs from the link's second end.
 */
public final class PathKeys {
  public static final Field LENGTH = optional("length", RATE, "In any unit; default 1");

  public static final Field DIRECTION =
      optional(
          "direction",
          new OneOf(List.of("two-way", "one-way")),
          "Whether computed paths may also run from the second end to the first; default two-way");

  private static final KnownKeys NODE =
      KnownKeys.of(
          Shapes.NAMED,
          Shapes.required("x", Shapes.NUMBER, "Eastwards, such as the longitude"),
          Shapes.required("y", Shapes.NUMBER, "Northwards, such as the latitude"));

  public static final KnownKeys FIELDS =
      KnownKeys.of(
          optional(
              "paths", new Whole(1, Limits.PATHS), "How many shortest paths to try; default 1"),
          optional(
              "order",
              new OneOf(List.of("length", "hops")),
              "What makes a path short; default length"),
          optional(
              "nodes",
              new Shape.ListOf(NODE, 0, Limits.RESOURCES),
              "Where the report draws the nodes; no part of the model"));

  private final Map<String, Integer> ranks = new LinkedHashMap<>();
  private final PathFinder finder;
  private long hops;

  /** The links are items with {@code ends}. Paths avoid those that have failed. */
  public PathKeys(Mapping document, List<Node> links) {
    Set<String> failed = FailedLinks.of(document);
    List<PathFinder.RankedEdge> edges = new ArrayList<>();
    for (Node item : links) {
      List<Node> ends = item.mapping().get("ends").items();
      ends.forEach(end -> ranks.putIfAbsent(end.text(), ranks.size()));
      if (ranks.size() > Limits.NODES) {
        throw item.place().refuse("the links join more nodes than the limit of " + Limits.NODES);
      }
      edges.add(
          new PathFinder.RankedEdge(
              rank(ends.get(0)),
              rank(ends.get(1)),
              item.mapping().number("length", 1),
              Shapes.says(item.mapping(), "direction", "one-way"),
              failed.contains(item.mapping().get("name").text())));
    }
    finder =
        PathFinder.of(
            edges, Shapes.says(document, "order", "hops"), (int) document.number("paths", 1));
  }

  /** Those of the items that have {@code ends}. */
  public static List<Link> links(List<Node> items) {
    List<Link> links = new ArrayList<>();
    for (Node item : items) {
      List<Node> ends = item.mapping().list("ends");
      if (!ends.isEmpty()) {
        links.add(
            new Link(item.mapping().get("name").text(), ends.get(0).text(), ends.get(1).text()));
      }
    }
    return links;
  }

  /** The nodes, as they first appear in the links. */
  public List<String> nodes() {
    return List.copyOf(ranks.keySet());
  }

  /** The index of a node among the {@link #nodes}. */
  public int rank(Node node) {
    Integer rank = ranks.get(node.text());
    if (rank == null) {
      throw node.place()
          .refuse(
              "unknown node "
                  + Place.quote(node.text())
                  + Spelling.suggest(node.text(), ranks.keySet()));
    }
    return rank;
  }

  /** Refuses ends that are unknown or the same. */
  public void requireEnds(Node from, Node to) {
    if (rank(from) == rank(to)) {
      throw to.place()
          .refuse("both ends are " + Place.quote(to.text()) + "; name two different nodes");
    }
  }

  /** The computed paths, best first; none if the nodes are not connected. */
  public List<List<Integer>> between(Node from, Node to) {
    requireEnds(from, to);
    List<List<Integer>> paths = finder.between(rank(from), rank(to));
    hops += paths.stream().mapToInt(List::size).sum();
    if (hops > Limits.ROUTE_ENTRIES) {
      throw from.place()
          .refuse(
              "all paths together have more hops than the limit of %s; ask for fewer paths, or list fewer pairs of nodes"
                  .formatted(Limits.ROUTE_ENTRIES));
    }
    return paths;
  }
}
