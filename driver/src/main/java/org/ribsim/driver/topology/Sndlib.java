package org.ribsim.driver.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.topology.Topology.Direction;

/** SNDlib's native and XML formats. A link's capacity is the pre-installed one. */
final class Sndlib {
  private static final Pattern TOKEN = Pattern.compile("[()]|[^\\s\\h()]++");
  private static final String PATHS_IGNORED = "Admissible paths are not used";
  private static final String LENGTH_IGNORED = "Limits on a demand's path length are not used";

  private Sndlib() {}

  static Topology fromXml(Element network, Notes notes) {
    Topology topology = new Topology("SNDlib XML", notes);
    boolean inDegrees =
        network.descendants("nodes").stream()
            .noneMatch(nodes -> nodes.find("coordinatesType").equals("pixel"));
    for (Element node : network.descendants("node")) {
      Element at = node.children("coordinates").stream().findFirst().orElse(node);
      topology.addNode(
          node.place(), node.get("id"), "", Position.of(at.find("x"), at.find("y"), inDegrees));
    }
    for (Element link : network.descendants("link")) {
      double capacity = 0;
      for (Element module : link.children("preInstalledModule")) {
        capacity += Decimals.finite(module.get("capacity"), "the capacity", module.place());
      }
      topology.addLink(
          link.place(),
          link.find("id"),
          link.get("source"),
          link.get("target"),
          new LinkData(Figure.of(capacity), Figure.NONE, Figure.NONE, Figure.NONE),
          Direction.USUALLY_BOTH_WAYS);
    }
    for (Element demand : network.descendants("demand")) {
      topology.addDemand(
          demand.place(),
          demand.get("source"),
          demand.get("target"),
          demand.get("demandValue"),
          routingUnit(demand.find("routingUnit"), demand.place()));
      if (!demand.find("maxPathLength").isEmpty()) {
        notes.add(LENGTH_IGNORED);
      }
    }
    if (!network.descendants("admissiblePath").isEmpty()) {
      notes.add(PATHS_IGNORED);
    }
    return topology;
  }

  /** Sections are {@code NAME ( ... )}, with a node, link or demand on each line. */
  static Topology fromNative(String source, String text, Notes notes) {
    Topology topology = new Topology("SNDlib native", notes);
    List<String> lines = text.lines().toList();
    String section = "";
    int depth = 0;
    for (int i = 0; i < lines.size(); i++) {
      Place place = new Place(source, i + 1);
      List<String> tokens = tokens(lines.get(i));
      if (tokens.isEmpty()) {
        continue;
      }
      int before = depth;
      for (String token : tokens) {
        depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
      }
      if (before == 0) {
        if (tokens.size() < 2 || !tokens.get(1).equals("(") || tokens.size() != 3 - depth) {
          throw place.refuse(
              "expected a section's first line, such as 'NODES ('; put # before a comment");
        }
        section = tokens.get(0);
      } else if (!tokens.get(0).equals(")")) {
        entry(section, tokens, place, topology);
      }
    }
    if (depth != 0) {
      throw new Place(source, lines.size())
          .refuse("the section " + Place.quote(section) + " is not closed; is the file cut short?");
    }
    return topology;
  }

  private static List<String> tokens(String line) {
    List<String> tokens = new ArrayList<>();
    if (!line.stripLeading().startsWith("?")) {
      TOKEN
          .matcher(line)
          .results()
          .map(MatchResult::group)
          .takeWhile(token -> !token.startsWith("#"))
          .forEach(tokens::add);
    }
    return tokens;
  }

  private static void entry(String section, List<String> tokens, Place place, Topology topology) {
    switch (section) {
      case "NODES" -> {
        Position position =
            tokens.size() >= 5 && tokens.get(1).equals("(")
                ? Position.of(tokens.get(2), tokens.get(3), true)
                : null;
        topology.addNode(place, tokens.get(0), "", position);
      }
      case "LINKS" -> {
        requireEnds(tokens, 5, place, "id ( source target ) capacity ...");
        boolean stated = tokens.size() > 5 && !tokens.get(5).equals("(");
        LinkData data =
            stated ? LinkData.of(Map.of("capacity", tokens.get(5)), place) : LinkData.NONE;
        topology.addLink(
            place, tokens.get(0), tokens.get(2), tokens.get(3), data, Direction.USUALLY_BOTH_WAYS);
      }
      case "DEMANDS" -> {
        requireEnds(tokens, 7, place, "id ( source target ) routing_unit value max_length");
        topology.addDemand(
            place, tokens.get(2), tokens.get(3), tokens.get(6), routingUnit(tokens.get(5), place));
        if (tokens.size() > 7 && !tokens.get(7).equals("UNLIMITED")) {
          topology.notes.add(LENGTH_IGNORED);
        }
      }
      case "ADMISSIBLE_PATHS" -> topology.notes.add(PATHS_IGNORED);
      case "META" -> {}
      default -> topology.notes.add("The section " + Place.quote(section) + " is not used");
    }
  }

  /** A demand's value counts lots of this many units, each of which is routed whole. */
  private static int routingUnit(String text, Place place) {
    double units = text.isEmpty() ? 1 : Decimals.finite(text, "the routing unit", place);
    if (units < 1 || units > Limits.CAPACITY || units != Math.rint(units)) {
      throw place.refuse(
          "the routing unit is %s; give a whole number from 1 to %s"
              .formatted(text, Limits.CAPACITY));
    }
    return (int) units;
  }

  private static void requireEnds(List<String> tokens, int least, Place place, String form) {
    if (tokens.size() < least || !tokens.get(1).equals("(") || !tokens.get(4).equals(")")) {
      throw place.refuse("expected '" + form + "'");
    }
  }
}
