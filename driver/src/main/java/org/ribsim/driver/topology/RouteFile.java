package org.ribsim.driver.topology;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.TextFiles;
import org.ribsim.driver.text.YamlTree;
import org.ribsim.driver.topology.Topology.Edge;

/** Flex Net Sim's routes: for each {@code src} and {@code dst}, {@code paths} of node ids. */
final class RouteFile {
  private final Mesh mesh;
  private final NodeLookup nodes;
  private final Set<List<Integer>> hops = new HashSet<>();

  private RouteFile(Mesh mesh, NodeLookup nodes) {
    this.mesh = mesh;
    this.nodes = nodes;
    for (Edge link : mesh.links()) {
      hops.add(List.of(link.from(), link.to()));
      hops.add(List.of(link.to(), link.from()));
    }
  }

  /** The routes of each pair of nodes, as lists of nodes. */
  static Map<List<Integer>, List<List<Integer>>> read(Path file, Mesh mesh, NodeLookup nodes) {
    Node root = YamlTree.parse(file.toString(), TextFiles.read(file));
    if (!(root instanceof Mapping fields && fields.has("routes"))) {
      throw root.place()
          .refuse("--routes takes Flex Net Sim's JSON, whose routes each have src, dst and paths");
    }
    RouteFile reader = new RouteFile(mesh, nodes);
    Map<List<Integer>, List<List<Integer>>> routes = new HashMap<>();
    for (Node item : fields.list("routes")) {
      Mapping entry = item.mapping();
      List<Integer> pair = List.of(reader.node(entry.get("src")), reader.node(entry.get("dst")));
      List<List<Integer>> paths =
          entry.get("paths").items().stream().map(path -> reader.path(path, pair)).toList();
      if (routes.put(pair, paths) != null) {
        throw item.place().refuse("this src and dst have routes further up; remove one entry");
      }
    }
    return routes;
  }

  private int node(Node id) {
    return nodes.withId(id.text(), id.place());
  }

  private List<Integer> path(Node listed, List<Integer> pair) {
    List<Integer> path = new ArrayList<>();
    for (Node id : listed.items()) {
      int next = node(id);
      if (!path.isEmpty() && !hops.contains(List.of(path.get(path.size() - 1), next))) {
        throw id.place()
            .refuse(
                "no link joins %s and %s; use the routes of this topology"
                    .formatted(name(path.get(path.size() - 1)), name(next)));
      }
      path.add(next);
    }
    if (path.size() < 2
        || !List.of(path.get(0), path.get(path.size() - 1)).equals(pair)
        || Set.copyOf(path).size() < path.size()) {
      throw listed
          .place()
          .refuse(
              "this is no loop-free path from %s to %s; correct or remove it"
                  .formatted(name(pair.get(0)), name(pair.get(1))));
    }
    return path;
  }

  private String name(int node) {
    return Place.quote(mesh.nodes().get(node));
  }
}
