package org.ribsim.driver.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.Spelling;
import org.ribsim.driver.topology.Topology.Direction;

/**
 * GNPy's elements and connections. A chain of fibres and amplifiers from one ROADM or transceiver
 * to the next is a one-way link, as long as its fibres together.
 */
final class Gnpy {
  private static final String ROADM = "roadm";
  private static final Set<String> NODES = Set.of(ROADM, "transceiver");

  private record FibreChain(Place place, String from, String to, Figure length) {}

  private final Map<String, Mapping> elements = new LinkedHashMap<>();
  private final Map<String, List<String>> next = new HashMap<>();

  private Gnpy(Mapping root) {
    for (Node item : root.get("elements").items()) {
      String uid = item.mapping().get("uid").text();
      if (elements.put(uid, item.mapping()) != null) {
        throw item.place().refuse("two elements have the uid " + Place.quote(uid) + "; change one");
      }
    }
    for (Node item : root.get("connections").items()) {
      String from = uid(item.mapping().get("from_node"));
      String to = uid(item.mapping().get("to_node"));
      next.computeIfAbsent(from, key -> new ArrayList<>()).add(to);
    }
  }

  static Topology read(Mapping root, Notes notes) {
    return new Gnpy(root).read(new Topology("GNPy", notes));
  }

  private Topology read(Topology topology) {
    List<FibreChain> chains = new ArrayList<>();
    for (String from : elements.keySet().stream().filter(this::isNode).toList()) {
      for (String first : next.getOrDefault(from, List.of())) {
        FibreChain chain = follow(from, first);
        if (chain != null) {
          chains.add(chain);
        }
      }
    }
    Set<String> ends = new HashSet<>();
    chains.forEach(chain -> ends.addAll(List.of(chain.from(), chain.to())));
    elements.forEach(
        (uid, element) -> {
          if (type(uid).equals(ROADM) || ends.contains(uid)) {
            topology.addNode(element.place(), uid, "", position(element));
          }
        });
    for (FibreChain chain : chains) {
      LinkData data = new LinkData(Figure.NONE, Figure.NONE, chain.length(), Figure.NONE);
      topology.addLink(chain.place(), "", chain.from(), chain.to(), data, Direction.ONE_WAY);
    }
    return topology;
  }

  /** Null for a transceiver's patch cord to its ROADM, which is no link of the network. */
  private @Nullable FibreChain follow(String from, String first) {
    String at = first;
    boolean hasFibre = false;
    double kilometres = 0;
    for (int steps = 0; !isNode(at); steps++) {
      List<String> onward = next.getOrDefault(at, List.of());
      if (onward.size() != 1 || steps > elements.size()) {
        throw element(at)
            .place()
            .refuse(
                Place.quote(at) + " does not lead to exactly one node; correct its connections");
      }
      if (type(at).endsWith("fiber")) {
        hasFibre = true;
        kilometres += kilometres(element(at));
      }
      at = onward.get(0);
    }
    return hasFibre || (type(from).equals(ROADM) && type(at).equals(ROADM))
        ? new FibreChain(element(first).place(), from, at, Figure.of(kilometres))
        : null;
  }

  private static double kilometres(Mapping fibre) {
    if (!(fibre.find("params") instanceof Mapping params)) {
      return 0;
    }
    Map<String, String> values = NodeLinkJson.scalars(params);
    String name = "length_" + values.getOrDefault("length_units", "km");
    return LinkData.of(Map.of(name, values.getOrDefault("length", "")), params.place())
        .length()
        .require("remove it");
  }

  private static @Nullable Position position(Mapping element) {
    if (!(element.find("metadata") instanceof Mapping metadata)) {
      return null;
    }
    return Position.of(
        NodeLinkJson.scalars(metadata.find("location") instanceof Mapping at ? at : metadata));
  }

  private String uid(Node name) {
    if (!elements.containsKey(name.text())) {
      throw name.place()
          .refuse(
              "unknown element "
                  + Place.quote(name.text())
                  + Spelling.suggest(name.text(), elements.keySet()));
    }
    return name.text();
  }

  private Mapping element(String uid) {
    return Objects.requireNonNull(elements.get(uid));
  }

  private String type(String uid) {
    return element(uid).get("type").text().strip().toLowerCase(Locale.ROOT);
  }

  private boolean isNode(String uid) {
    return NODES.contains(type(uid));
  }
}
