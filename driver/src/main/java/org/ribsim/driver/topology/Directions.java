package org.ribsim.driver.topology;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.topology.Topology.Direction;
import org.ribsim.driver.topology.Topology.Edge;

/**
 * Settles which links are one-way. Formats without a word for it list a link for each direction, so
 * a file in which every link has its opposite is one of one-way links, not of parallel ones.
 */
final class Directions {
  static final int NO_OPPOSITE = -1;

  private Directions() {}

  /** For each link, the index of one between the same nodes that is listed the other way round. */
  static int[] opposites(List<Edge> links) {
    int[] opposite = new int[links.size()];
    Arrays.fill(opposite, NO_OPPOSITE);
    Map<List<Integer>, Deque<Integer>> waiting = new HashMap<>();
    for (int k = 0; k < links.size(); k++) {
      Edge link = links.get(k);
      Deque<Integer> back = waiting.get(List.of(link.to(), link.from()));
      if (back != null && !back.isEmpty()) {
        opposite[k] = back.remove();
        opposite[opposite[k]] = k;
      } else if (link.from() != link.to()) {
        waiting.computeIfAbsent(List.of(link.from(), link.to()), key -> new ArrayDeque<>()).add(k);
      }
    }
    return opposite;
  }

  /**
   * The topology's links, each of them {@code ONE_WAY} or {@code BOTH_WAYS}.
   *
   * @param directed true for {@code --directed}, false for {@code --undirected}
   */
  static List<Edge> settle(Topology topology, @Nullable Boolean directed) {
    List<Edge> links = topology.edges;
    int[] opposite = opposites(links);
    long paired = Arrays.stream(opposite).filter(k -> k != NO_OPPOSITE).count();
    long proper = links.stream().filter(link -> link.from() != link.to()).count();
    boolean allPaired = paired > 0 && paired == proper;
    boolean mostlyPaired = paired > 0 && 2 * paired >= proper;
    List<Edge> settled = new ArrayList<>();
    for (int k = 0; k < links.size(); k++) {
      Edge link = links.get(k);
      boolean stated = link.direction() == Direction.ONE_WAY;
      boolean hasOpposite = opposite[k] != NO_OPPOSITE;
      if (directed == null && !stated && hasOpposite) {
        reportPair(
            topology, link, allPaired && link.direction() != Direction.BOTH_WAYS, mostlyPaired);
      }
      boolean single = stated || allPaired || (mostlyPaired && hasOpposite);
      if (directed == null) {
        settled.add(with(link, single ? Direction.ONE_WAY : Direction.BOTH_WAYS));
      } else if (directed && (single || link.direction() == Direction.UNSTATED)) {
        settled.add(with(link, Direction.ONE_WAY));
      } else if (directed) {
        settled.add(
            new Edge(link.place(), "", link.from(), link.to(), link.data(), Direction.ONE_WAY));
        settled.add(
            new Edge(link.place(), "", link.to(), link.from(), link.data(), Direction.ONE_WAY));
        topology.notes.add(
            "Each two-way link became two one-way links, each with the whole capacity");
      } else if (single && hasOpposite && opposite[k] < k) {
        topology.notes.add(
            "Each link and its opposite became one two-way link, with the figures of the first");
      } else {
        settled.add(with(link, Direction.BOTH_WAYS));
      }
    }
    return settled;
  }

  private static void reportPair(Topology topology, Edge link, boolean oneWay, boolean usual) {
    String pair =
        Place.quote(topology.sites.get(link.from()).label())
            + " to "
            + Place.quote(topology.sites.get(link.to()).label());
    if (oneWay) {
      topology.notes.add(
          "Every link is listed in both directions, so each is one-way; --undirected joins them");
    } else if (usual) {
      throw link.place()
          .refuse(
              "the link from %s is listed in both directions, as are %s; give --directed if these are one-way links, or --undirected if each pair is one two-way link"
                  .formatted(
                      pair,
                      link.direction() == Direction.BOTH_WAYS
                          ? "others of this undirected graph"
                          : "some others but not all"));
    } else {
      topology.notes.add(
          "Took links that are also listed the other way round as parallel two-way links", pair);
    }
  }

  private static Edge with(Edge link, Direction direction) {
    return new Edge(link.place(), link.name(), link.from(), link.to(), link.data(), direction);
  }
}
