package org.ribsim.driver.topology;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ribsim.driver.topology.Topology.Direction;

/** GraphML, with a node's {@code label} or {@code name} and an edge's {@link LinkData}. */
final class GraphMl {
  private final Map<String, String> keyNames = new HashMap<>();
  private final Map<String, String> edgeDefaults = new HashMap<>();

  private GraphMl(Element root) {
    for (Element key : root.children("key")) {
      String name = key.find("attr.name").toLowerCase(Locale.ROOT);
      if (!name.isEmpty()) {
        keyNames.put(key.get("id"), name);
        if (!key.find("for").equals("node")) {
          edgeDefaults.put(name, key.find("default"));
        }
      }
    }
  }

  static Topology read(Element root, Notes notes) {
    List<Element> graphs = root.children("graph");
    if (graphs.size() != 1) {
      throw root.place().refuse("the file has " + graphs.size() + " graphs; give it exactly one");
    }
    return new GraphMl(root).read(graphs.get(0), new Topology("GraphML", notes));
  }

  private Topology read(Element graph, Topology topology) {
    for (Element node : graph.descendants("node")) {
      Map<String, String> data = data(node);
      String drawn =
          node.descendants("NodeLabel").stream().map(Element::content).findFirst().orElse("");
      topology.addNode(
          node.place(),
          node.get("id"),
          data.getOrDefault("label", data.getOrDefault("name", drawn)),
          Position.of(data));
    }
    boolean byDefault = graph.find("edgedefault").equals("directed");
    Direction twoWay =
        graph.find("edgedefault").isEmpty() ? Direction.USUALLY_BOTH_WAYS : Direction.BOTH_WAYS;
    for (Element edge : graph.descendants("edge")) {
      String stated = edge.find("directed");
      boolean directed = stated.isEmpty() ? byDefault : stated.equals("true") || stated.equals("1");
      Map<String, String> attributes = data(edge);
      edgeDefaults.forEach(attributes::putIfAbsent);
      topology.addLink(
          edge.place(),
          "",
          edge.get("source"),
          edge.get("target"),
          LinkData.of(attributes, edge.place()),
          directed ? Direction.ONE_WAY : twoWay);
    }
    for (Element hyperedge : graph.descendants("hyperedge")) {
      topology.notes.add("Left out hyperedges", "line " + hyperedge.place().line());
    }
    return topology;
  }

  private Map<String, String> data(Element owner) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Element data : owner.children("data")) {
      values.put(keyNames.getOrDefault(data.get("key"), data.get("key")), data.content());
    }
    return values;
  }
}
