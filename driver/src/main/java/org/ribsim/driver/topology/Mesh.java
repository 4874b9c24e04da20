package org.ribsim.driver.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.topology.Topology.Direction;
import org.ribsim.driver.topology.Topology.Edge;

/** A topology's nodes and links with distinct names and settled directions: a link a resource. */
record Mesh(List<String> nodes, List<Edge> links) {
  /** Two node names, a class name and suffixes fit in {@link Limits#NAME_LENGTH}. */
  static final int NODE_NAME = 90;

  static final int PAIR_NAME = 240;

  static Mesh of(Topology topology, @Nullable Boolean directed) {
    List<String> nodes = nodeNames(topology);
    UniqueNames names = new UniqueNames(PAIR_NAME);
    List<Edge> links = new ArrayList<>();
    for (Edge edge : Directions.settle(topology, directed)) {
      String ends = nodes.get(edge.from()) + "-" + nodes.get(edge.to());
      String name = names.claim(edge.name().isBlank() ? ends : edge.name());
      links.add(
          new Edge(edge.place(), name, edge.from(), edge.to(), edge.data(), edge.direction()));
      if (links.size() > Limits.RESOURCES) {
        throw edge.place().refuse("more links than the limit of " + Limits.RESOURCES);
      }
    }
    return new Mesh(nodes, links);
  }

  private static List<String> nodeNames(Topology topology) {
    UniqueNames names = new UniqueNames(NODE_NAME);
    List<String> nodes = new ArrayList<>();
    Map<String, String> spellings = new HashMap<>();
    for (Topology.Vertex site : topology.sites) {
      String alike = spellings.putIfAbsent(NodeLookup.fold(site.label()), site.label());
      if (alike != null && !topology.listsNodes()) {
        topology.notes.add(
            "Kept apart nodes whose names are nearly the same",
            Place.quote(alike) + " and " + Place.quote(site.label()));
      }
      String name = names.claim(site.label());
      if (!name.equals(site.label())) {
        topology.notes.add(
            "Renamed nodes whose label is repeated, too long or on several lines",
            "id " + Place.quote(site.id()) + " to " + Place.quote(name));
      }
      nodes.add(name);
    }
    return nodes;
  }

  /** Notes the links that first routes cannot use, and the nodes that have none. */
  void noteOddities(Notes notes) {
    Set<List<Integer>> joined = new HashSet<>();
    boolean[] linked = new boolean[nodes.size()];
    for (Edge link : links) {
      boolean turn = link.direction() == Direction.BOTH_WAYS && link.from() > link.to();
      if (link.from() == link.to()) {
        notes.add(
            "Kept links from a node to itself, which no route uses", Place.quote(link.name()));
      } else if (!joined.add(
          turn ? List.of(link.to(), link.from()) : List.of(link.from(), link.to()))) {
        notes.add("Kept parallel links, which only alternates use", Place.quote(link.name()));
      }
      linked[link.from()] = true;
      linked[link.to()] = true;
    }
    for (int node = 0; node < linked.length; node++) {
      if (!linked[node]) {
        notes.add("Left out nodes without links", Place.quote(nodes.get(node)));
      }
    }
  }

  String pair(Topology.PairTraffic demand) {
    return nodes.get(demand.from()) + "-" + nodes.get(demand.to());
  }

  boolean hasOneWayLinks() {
    return links.stream().anyMatch(link -> link.direction() == Direction.ONE_WAY);
  }
}
