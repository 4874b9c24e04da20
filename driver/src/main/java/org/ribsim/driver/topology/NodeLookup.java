package org.ribsim.driver.topology;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.Spelling;
import org.ribsim.driver.topology.Topology.Vertex;

/**
 * Finds the nodes of a topology that another file means. All of a file's names are read the same
 * way where they can be, since one node's label may be another's id.
 */
final class NodeLookup {
  private static final int AMBIGUOUS = -1;
  private static final int SHOWN = 4;
  private static final Pattern NUMBERED = Pattern.compile("(\\D*+)(\\d{1,9})(\\D*+)");

  private final Topology topology;
  private final @Nullable NodeOrder wantedOrder;
  private final Map<String, Integer> byLabel = new HashMap<>();
  private final Map<String, Integer> byId = new HashMap<>();
  private final Map<String, Integer> byFoldedLabel = new HashMap<>();

  NodeLookup(Topology topology, @Nullable NodeOrder wantedOrder) {
    this.topology = topology;
    this.wantedOrder = wantedOrder;
    for (int node = 0; node < count(); node++) {
      Vertex site = topology.sites.get(node);
      byId.put(site.id(), node);
      byLabel.merge(site.label(), node, (first, second) -> AMBIGUOUS);
      byFoldedLabel.merge(fold(site.label()), node, (first, second) -> AMBIGUOUS);
    }
  }

  int count() {
    return topology.sites.size();
  }

  boolean knows(String name) {
    return byLabel.containsKey(name)
        || byId.containsKey(name)
        || byFoldedLabel.containsKey(fold(name));
  }

  /** Whether the names only count the nodes, as 0, 1, 2 or Node 1, Node 2, Node 3 do. */
  boolean areCounters(List<String> names) {
    List<BigDecimal> numbers = numbers(names).orElse(List.of());
    int first = numbers.isEmpty() || numbers.get(0).signum() == 0 ? 0 : 1;
    return numbers.size() == count()
        && IntStream.range(0, count())
            .allMatch(i -> numbers.get(i).compareTo(BigDecimal.valueOf(first + i)) == 0);
  }

  /** Whether the names count the nodes, and are not their own names. */
  boolean arePlaceholders(List<String> names) {
    return areCounters(names) && !names.stream().allMatch(this::knows);
  }

  /** The node of each name: by label, or else by id, or else by label in any case. */
  List<Integer> named(List<String> names, IntFunction<Place> places) {
    for (Map<String, Integer> scheme : List.of(byLabel, byId)) {
      List<Integer> nodes = names.stream().map(n -> scheme.getOrDefault(n, AMBIGUOUS)).toList();
      if (!nodes.contains(AMBIGUOUS)) {
        return nodes;
      }
    }
    List<Integer> nodes = new ArrayList<>();
    for (String name : names) {
      nodes.add(named(name, places.apply(nodes.size())));
    }
    return nodes;
  }

  /** As {@link #named}, for a file whose own syntax names nodes by their ids. */
  int withId(String id, Place place) {
    Integer node = byId.get(id);
    return node != null ? node : named(id, place);
  }

  private int named(String name, Place place) {
    Integer labelled = byLabel.get(name);
    Integer withId = byId.get(name);
    if (labelled != null && withId != null && !labelled.equals(withId)) {
      throw place.refuse(
          Place.quote(name)
              + " is one node's label and another's id; name all nodes by label, or all by id");
    }
    Integer exact = labelled != null ? labelled : withId;
    Integer node = exact != null ? exact : byFoldedLabel.get(fold(name));
    if (node == null) {
      List<String> labels = topology.sites.stream().map(Vertex::label).toList();
      throw place.refuse("unknown node " + Place.quote(name) + Spelling.suggest(name, labels));
    }
    if (node == AMBIGUOUS) {
      throw place.refuse("several nodes are labelled " + Place.quote(name) + "; use the node's id");
    }
    if (exact == null) {
      topology.notes.add(
          "Matched names that are spelled another way",
          Place.quote(name) + " to " + Place.quote(topology.sites.get(node).label()));
    }
    return node;
  }

  /**
   * The node at each position, for traffic that names none. A list of named nodes gives the order,
   * and so do the numbers in an edge list. Otherwise the listed and the sorted order must agree.
   */
  List<Integer> inOrder(Place place) {
    List<Integer> listed = IntStream.range(0, count()).boxed().toList();
    Optional<List<BigDecimal>> numbers =
        numbers(each(Vertex::label)).or(() -> numbers(each(Vertex::id)));
    Comparator<Integer> byName =
        Comparator.comparing(each(Vertex::label)::get, String.CASE_INSENSITIVE_ORDER);
    List<Integer> sorted =
        listed.stream()
            .sorted(
                numbers
                    .map(keys -> Comparator.<Integer, BigDecimal>comparing(keys::get))
                    .orElse(byName))
            .toList();
    NodeOrder order = wantedOrder;
    if (order == null) {
      if (topology.listsNodes() == numbers.isPresent() && !sorted.equals(listed)) {
        throw place.refuse(
            "the traffic names no nodes, and they have two orders; give --node-order listed for %s, or --node-order sorted for %s"
                .formatted(start(listed), start(sorted)));
      }
      order = topology.listsNodes() ? NodeOrder.LISTED : NodeOrder.SORTED;
    }
    List<Integer> nodes = order == NodeOrder.LISTED ? listed : sorted;
    topology.notes.add(
        "The traffic names no nodes, so they are taken in the order " + start(nodes));
    return nodes;
  }

  private List<String> each(Function<Vertex, String> name) {
    return topology.sites.stream().map(name).toList();
  }

  private String start(List<Integer> nodes) {
    return nodes.stream()
        .limit(SHOWN)
        .map(node -> Place.quote(topology.sites.get(node).label()))
        .collect(Collectors.joining(", ", "", nodes.size() > SHOWN ? ", ..." : ""));
  }

  /** The number of each name, if the names differ in nothing else. */
  private static Optional<List<BigDecimal>> numbers(List<String> names) {
    if (names.stream().allMatch(Decimals::isNumber)) {
      return Optional.of(names.stream().map(n -> new BigDecimal(n.replace(',', '.'))).toList());
    }
    List<Matcher> parts = names.stream().map(NUMBERED::matcher).toList();
    boolean alike =
        parts.stream().allMatch(Matcher::matches)
            && parts.stream().map(part -> part.group(1) + "#" + part.group(3)).distinct().count()
                == 1;
    return alike
        ? Optional.of(parts.stream().map(part -> new BigDecimal(part.group(2))).toList())
        : Optional.empty();
  }

  /** Spreadsheets and data frames change case, blanks, and 7 to 7.0. */
  static String fold(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replaceAll("[\\s_]+", " ")
        .replaceFirst("^(\\d+)\\.0+$", "$1");
  }
}
