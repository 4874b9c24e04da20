package org.ribsim.driver.topology;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.topology.Topology.Direction;
import org.ribsim.driver.topology.Topology.Edge;

/** An optical network has one link for a pair of nodes, with a fibre each way or one for both. */
final class Fibres {
  private Fibres() {}

  /**
   * Two-way links share their spectrum. An edge list does not say, and gets the model's default.
   */
  static boolean areShared(Mesh mesh, Topology topology, ImportOptions options) {
    return !mesh.hasOneWayLinks() && (options.directed() != null || !isEdgeList(topology));
  }

  /** The mesh with each link and its opposite as one two-way link, and no loop or parallel link. */
  static Mesh linksOf(Mesh mesh, Topology topology, ImportOptions options) {
    int[] opposite = Directions.opposites(mesh.links());
    Set<Set<Integer>> joined = new HashSet<>();
    List<Edge> links = new ArrayList<>();
    for (int k = 0; k < opposite.length; k++) {
      Edge link = mesh.links().get(k);
      String name = Place.quote(link.name());
      boolean oneWay = link.direction() == Direction.ONE_WAY;
      if (link.from() == link.to()) {
        topology.notes.add("Left out links from a node to itself", name);
      } else if (oneWay && opposite[k] != Directions.NO_OPPOSITE && opposite[k] < k) {
        if (!mesh.links().get(opposite[k]).data().equals(link.data())) {
          topology.notes.add("Links that differ from their opposite got its figures", name);
        }
      } else if (!joined.add(Set.of(link.from(), link.to()))) {
        topology.notes.add(
            "Left out parallel links, as a pair of nodes has one optical link", name);
      } else {
        if (oneWay && opposite[k] == Directions.NO_OPPOSITE && options.directed() == null) {
          throw link.place()
              .refuse(
                  "the link %s is one-way, and optical links are not; give --directed to add a fibre for the way back, or --undirected to share one"
                      .formatted(name));
        }
        links.add(
            new Edge(
                link.place(),
                link.name(),
                link.from(),
                link.to(),
                link.data(),
                Direction.BOTH_WAYS));
      }
    }
    return new Mesh(mesh.nodes(), links);
  }

  private static boolean isEdgeList(Topology topology) {
    return topology.edges.get(0).direction() == Direction.UNSTATED;
  }
}
