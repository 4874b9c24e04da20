package org.ribsim.driver.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.Spelling;

/** Nodes, links and demands, as a reader finds them in a file. Nodes are added first. */
final class Topology {
  private static final int AMBIGUOUS = -1;

  /** What a file says of a link's direction. */
  enum Direction {
    ONE_WAY,
    BOTH_WAYS,
    /** The file says nothing, and its format's links are two-way as a rule. */
    USUALLY_BOTH_WAYS,
    /** Neither the file nor its format says, as in an edge list. */
    UNSTATED
  }

  record Vertex(String id, String label, @Nullable Position position) {}

  /** A link between nodes, by index. Its name may be empty. */
  record Edge(Place place, String name, int from, int to, LinkData data, Direction direction) {}

  /** An offer of {@code value} calls, each of which holds {@code units}. */
  record PairTraffic(Place place, int from, int to, double value, int units) {
    PairTraffic {
      if (value < 0) {
        throw place.refuse("the demand is " + Decimals.format(value) + "; give 0 or more");
      }
    }

    PairTraffic(Place place, int from, int to, double value) {
      this(place, from, to, value, 1);
    }
  }

  final String format;
  final List<Vertex> sites = new ArrayList<>();
  final List<Edge> edges = new ArrayList<>();
  final List<PairTraffic> demands = new ArrayList<>();
  final Notes notes;
  private final Map<String, Integer> byId = new HashMap<>();
  private final Map<String, Integer> byLabel = new HashMap<>();
  private boolean listsNodes = true;

  Topology(String format, Notes notes) {
    this.format = format;
    this.notes = notes;
  }

  /** Adds a node; one with a blank label is known by its id. */
  void addNode(Place place, String id, String label, @Nullable Position position) {
    if (byId.putIfAbsent(id, sites.size()) != null) {
      throw place.refuse("two nodes have the id " + Place.quote(id) + "; change one");
    }
    String shown = label.isBlank() ? id : label.strip();
    byLabel.merge(shown, sites.size(), (first, second) -> AMBIGUOUS);
    sites.add(new Vertex(id, shown, position));
  }

  void addLink(
      Place place, String name, String from, String to, LinkData data, Direction direction) {
    edges.add(new Edge(place, name, withId(from, place), withId(to, place), data, direction));
  }

  /** Adds a link of a file that has no list of nodes, and those of its ends that are new. */
  void addLinkAndEnds(Place place, String name, String from, String to, LinkData data) {
    listsNodes = false;
    for (String end : List.of(from, to)) {
      if (!hasId(end)) {
        addNode(place, end, "", null);
      }
    }
    addLink(place, name, from, to, data, Direction.UNSTATED);
  }

  void addDemand(Place place, String from, String to, String value, int units) {
    double offered = Decimals.finite(value.strip(), "the demand", place);
    demands.add(new PairTraffic(place, withId(from, place), withId(to, place), offered, units));
  }

  /** Whether the file gives its nodes an order, rather than naming them as its links need them. */
  boolean listsNodes() {
    return listsNodes;
  }

  boolean hasId(String id) {
    return byId.containsKey(id);
  }

  private int withId(String id, Place place) {
    Integer index = byId.getOrDefault(id, byLabel.get(id));
    if (index == null) {
      throw place.refuse(
          "unknown node " + Place.quote(id) + Spelling.suggest(id, byLabel.keySet()));
    }
    if (index == AMBIGUOUS) {
      throw place.refuse("several nodes are labelled " + Place.quote(id) + "; use the node's id");
    }
    return index;
  }
}
