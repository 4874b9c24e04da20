package org.ribsim.driver.topology;

import java.util.List;
import java.util.stream.Stream;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.topology.Topology.Direction;

/** Net2Plan's .n2p files: the one-way links and the demands of the default layer. */
final class Net2Plan {
  static final String FORMAT = "Net2Plan";

  private static final int MOST_UNLISTED_NODES = 100_000;

  private Net2Plan() {}

  static boolean matches(Element root) {
    return Stream.of("layer", "physicalTopology", "demandSet")
        .anyMatch(part -> !root.children(part).isEmpty());
  }

  static Topology read(Element network, Notes notes) {
    Topology topology = new Topology(FORMAT, notes);
    if (network.children("layer").isEmpty()) {
      readFirstVersion(network, topology);
    } else {
      readLayers(network, topology);
    }
    return topology;
  }

  /** Before it had layers, Net2Plan knew nodes by position, and left them out of traffic files. */
  private static void readFirstVersion(Element network, Topology topology) {
    for (Element physical : network.children("physicalTopology")) {
      physical.children("node").forEach(node -> addNode(node, nextId(topology), topology));
      physical.children("link").forEach(link -> addLink(link, topology));
    }
    boolean unlisted = topology.sites.isEmpty();
    for (Element demand : network.descendants("demandEntry")) {
      for (String end : List.of(demand.get("ingressNodeId"), demand.get("egressNodeId"))) {
        int last = unlisted && end.matches("\\d{1,9}") ? Integer.parseInt(end) : -1;
        while (topology.sites.size() <= last && last < MOST_UNLISTED_NODES) {
          topology.addNode(demand.place(), nextId(topology), "", null);
        }
      }
      addDemand(demand, topology);
    }
  }

  private static String nextId(Topology topology) {
    return Integer.toString(topology.sites.size());
  }

  private static void readLayers(Element network, Topology topology) {
    Notes notes = topology.notes;
    network.children("node").forEach(node -> addNode(node, node.get("id"), topology));
    List<Element> layers = network.children("layer");
    Element layer =
        layers.stream()
            .filter(each -> each.find("isDefaultLayer").equals("true"))
            .findFirst()
            .orElse(layers.get(0));
    layers.stream()
        .filter(each -> !each.find("id").equals(layer.find("id")))
        .forEach(
            each ->
                notes.add(
                    "Left out layers other than the default", Place.quote(each.find("name"))));
    layer.children("link").forEach(link -> addLink(link, topology));
    layer.children("demand").forEach(demand -> addDemand(demand, topology));
    for (Element demand : layer.children("multicastDemand")) {
      notes.add("Left out multicast demands", "line " + demand.place().line());
    }
    if (!layer.descendants("route").isEmpty()) {
      notes.add("The file's routes are not used");
    }
  }

  private static void addNode(Element node, String id, Topology topology) {
    Position position = Position.of(node.find("xCoord"), node.find("yCoord"), true);
    topology.addNode(node.place(), id, node.find("name"), position);
    if (isDown(node)) {
      topology.notes.add("Kept nodes that are marked as down", Place.quote(node.find("name")));
    }
  }

  private static void addLink(Element link, Topology topology) {
    topology.addLink(
        link.place(),
        link.find("name"),
        link.get("originNodeId"),
        link.get("destinationNodeId"),
        LinkData.of(link.attributes(), link.place()),
        Direction.ONE_WAY);
    if (isDown(link)) {
      topology.notes.add("Kept links that are marked as down", Place.quote(link.find("name")));
    }
  }

  private static void addDemand(Element demand, Topology topology) {
    String inErlangs = demand.find("offeredTrafficInErlangs");
    topology.addDemand(
        demand.place(),
        demand.get("ingressNodeId"),
        demand.get("egressNodeId"),
        inErlangs.isEmpty() ? demand.get("offeredTraffic") : inErlangs,
        1);
  }

  private static boolean isDown(Element element) {
    return element.find("isUp").equals("false");
  }
}
