package org.ribsim.driver.topology;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.topology.Topology.Edge;
import org.ribsim.driver.topology.Topology.Vertex;

/**
 * The length of each link: the file's, or else its weight, or else the distance between its ends.
 *
 * @param values by link; none if the file gives no hint of them
 * @param inKilometres false if their unit is a drawing's, or if there are none
 */
record Lengths(List<Double> values, boolean inKilometres) {
  static final Lengths NONE = new Lengths(List.of(), false);

  /** Of a link between two nodes at one site. */
  private static final double SHORTEST = 0.001;

  private static final double UNKNOWN = -1;

  static Lengths of(List<Edge> links, List<Vertex> sites, Notes notes) {
    List<Position> known = sites.stream().map(Vertex::position).filter(Objects::nonNull).toList();
    boolean onEarth = known.stream().allMatch(Position::geographic);
    ToDoubleFunction<Edge> stated = link -> link.data().length().require("remove it");
    if (links.stream().noneMatch(link -> link.data().length().isStated())) {
      stated = link -> link.data().weight().require("remove it");
      if (links.stream().anyMatch(link -> link.data().weight().isStated())) {
        notes.add("The links have no lengths, so their weights are taken as lengths");
      }
    }
    double[] lengths = links.stream().mapToDouble(stated).toArray();
    boolean anyStated = Arrays.stream(lengths).anyMatch(length -> length > 0);
    for (int k = 0; k < lengths.length; k++) {
      if (lengths[k] == 0) {
        // A drawing's distances cannot stand beside the file's own lengths.
        lengths[k] = anyStated && !onEarth ? UNKNOWN : distance(links.get(k), sites, onEarth);
        if (lengths[k] != UNKNOWN) {
          notes.add(
              onEarth
                  ? "Lengths are great-circle kilometres between the nodes, which real fibre exceeds"
                  : "Lengths are straight lines between the nodes, in the unit of their coordinates",
              Place.quote(links.get(k).name()));
        }
      }
    }
    double[] sorted = Arrays.stream(lengths).filter(length -> length > 0).sorted().toArray();
    if (sorted.length == 0) {
      notes.add(
          "The file has neither lengths nor coordinates, so the shortest paths have the fewest hops");
      return NONE;
    }
    for (int k = 0; k < lengths.length; k++) {
      if (lengths[k] <= 0) {
        boolean unknown = lengths[k] == UNKNOWN;
        lengths[k] = unknown ? sorted[sorted.length / 2] : SHORTEST;
        if (unknown) {
          notes.add(
              "Links with no length or coordinates got the median length",
              Place.quote(links.get(k).name()));
        }
      }
    }
    return new Lengths(
        Arrays.stream(lengths).mapToObj(length -> rounded(length, 12)).toList(),
        anyStated || onEarth);
  }

  /** The link's {@code length} entry in a flow mapping, with its comma; empty if it has none. */
  String entry(int link) {
    return values.isEmpty() ? "" : ", length: " + Decimals.format(values.get(link));
  }

  private static double distance(Edge link, List<Vertex> sites, boolean onEarth) {
    Position from = sites.get(link.from()).position();
    Position to = sites.get(link.to()).position();
    if (from == null || to == null) {
      return UNKNOWN;
    }
    return rounded(onEarth ? from.kilometresTo(to) : from.straightLineTo(to), 6);
  }

  private static double rounded(double length, int digits) {
    return new BigDecimal(length, new MathContext(digits)).doubleValue();
  }
}
