package org.ribsim.driver.topology;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Node.Scalar;
import org.ribsim.driver.text.Node.Sequence;
import org.ribsim.driver.topology.Topology.Direction;

/**
 * The node-link JSON of NetworkX, D3, XLRON and Flex Net Sim, with demands as TopoHub stores them.
 */
final class NodeLinkJson {
  private static final List<String> FROM = List.of("source", "src", "from");
  private static final List<String> TO = List.of("target", "dst", "to");

  private NodeLinkJson() {}

  static Topology read(Mapping root, Notes notes) {
    Topology topology = new Topology("node-link JSON", notes);
    for (Node node : root.get("nodes").items()) {
      if (node instanceof Mapping fields) {
        // D3 knows a node without an id by its position.
        String id =
            fields.has("id") ? id(fields.get("id")) : Integer.toString(topology.sites.size());
        topology.addNode(node.place(), id, first(fields, "name", "label"), position(fields));
      } else {
        topology.addNode(node.place(), id(node), "", null);
      }
    }
    addLinks(root, topology);
    addDemands(root, topology);
    if (root.find("graph") instanceof Mapping graph) {
      addDemands(graph, topology);
    }
    return topology;
  }

  /** The single values of an object, by key. */
  static Map<String, String> scalars(Mapping fields) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String key : fields.entries().keySet()) {
      if (fields.find(key) instanceof Scalar scalar) {
        values.put(key, scalar.text());
      }
    }
    return values;
  }

  private static void addLinks(Mapping root, Topology topology) {
    List<Mapping> links =
        root.list(root.list("links").isEmpty() ? "edges" : "links").stream()
            .map(Node::mapping)
            .toList();
    List<String> ends = new ArrayList<>();
    links.forEach(link -> ends.addAll(List.of(end(link, FROM), end(link, TO))));
    if (arePositions(ends, root, topology)) {
      ends.replaceAll(end -> topology.sites.get(Integer.parseInt(end)).id());
      topology.notes.add("Links name their nodes by position in the list of nodes, from 0");
    }
    String directed = first(root, "directed");
    Direction direction =
        directed.isEmpty()
            ? Direction.USUALLY_BOTH_WAYS
            : directed.matches("(?i)true|1") ? Direction.ONE_WAY : Direction.BOTH_WAYS;
    for (int k = 0; k < links.size(); k++) {
      Mapping link = links.get(k);
      LinkData data = LinkData.of(scalars(link), link.place());
      topology.addLink(link.place(), "", ends.get(2 * k), ends.get(2 * k + 1), data, direction);
    }
  }

  /** NetworkX 1 and D3 count nodes in place of naming them. The first wrote its graph as a list. */
  private static boolean arePositions(List<String> ends, Mapping root, Topology topology) {
    return ends.stream()
            .allMatch(
                end -> end.matches("\\d{1,9}") && Integer.parseInt(end) < topology.sites.size())
        && (root.find("graph") instanceof Sequence
            || !(ends.stream().allMatch(topology::hasId) || areLabels(ends, topology)));
  }

  private static boolean areLabels(List<String> ends, Topology topology) {
    return topology.sites.stream()
        .map(Topology.Vertex::label)
        .collect(Collectors.toSet())
        .containsAll(ends);
  }

  private static String end(Mapping link, List<String> keys) {
    return id(link.get(keys.stream().filter(link::has).findFirst().orElse(keys.get(0))));
  }

  /** A Python tuple is a list in JSON, and D3 replaces a link's ends by the nodes themselves. */
  private static String id(Node id) {
    if (id instanceof Sequence tuple) {
      return tuple.items().stream()
          .map(NodeLinkJson::id)
          .collect(Collectors.joining(", ", "(", ")"));
    }
    return id instanceof Mapping node ? id(node.get(node.has("id") ? "id" : "index")) : id.text();
  }

  private static @Nullable Position position(Mapping node) {
    if (node.find("pos") instanceof Sequence pos
        && pos.items().size() == 2
        && pos.items().get(0) instanceof Scalar x
        && pos.items().get(1) instanceof Scalar y) {
      // NetworkX's layouts fill a square of side 2 at most; TopoHub's positions are degrees.
      Position point = Position.of(x.text(), y.text(), false);
      boolean drawn = point != null && Math.max(Math.abs(point.x()), Math.abs(point.y())) <= 1;
      return Position.of(x.text(), y.text(), !drawn);
    }
    return Position.of(scalars(node));
  }

  private static void addDemands(Mapping owner, Topology topology) {
    if (owner.find("demands") instanceof Mapping bySource) {
      for (Map.Entry<String, Node> source : bySource.entries().entrySet()) {
        Map<String, Node> targets = source.getValue().mapping().entries();
        targets.forEach(
            (to, value) -> topology.addDemand(value.place(), source.getKey(), to, value.text(), 1));
      }
      return;
    }
    for (Node item : owner.list("demands")) {
      Mapping demand = item.mapping();
      String value = first(demand, "value", "demand", "traffic");
      topology.addDemand(item.place(), end(demand, FROM), end(demand, TO), value, 1);
    }
  }

  private static String first(Mapping fields, String... keys) {
    for (String key : keys) {
      if (fields.has(key)) {
        return id(fields.get(key));
      }
    }
    return "";
  }
}
