package org.ribsim.driver.topology;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.topology.Topology.PairTraffic;

/** The demands of an import: those of {@code --traffic}, of the file, or else of every pair. */
final class OfferedTraffic {
  private final Mesh mesh;
  private final Routing routing;
  private final Notes notes;
  private final boolean uniform;
  private final List<PairTraffic> read;
  private final List<PairTraffic> kept;

  OfferedTraffic(Place file, Topology topology, Mesh mesh, ImportOptions options) {
    this.mesh = mesh;
    notes = topology.notes;
    routing = new Routing(mesh.nodes().size(), mesh.links());
    int parts = routing.parts();
    if (parts > 1) {
      notes.add("The network falls into " + parts + " parts that no link joins");
    }
    Path traffic = options.traffic();
    uniform = traffic == null && topology.demands.isEmpty();
    if (traffic == null) {
      read = uniform ? everyPair(file, options) : topology.demands;
    } else {
      if (!topology.demands.isEmpty()) {
        notes.add(
            "The topology's own %s demands are replaced by %s"
                .formatted(topology.demands.size(), traffic));
      }
      read = TopologyFiles.traffic(traffic, new NodeLookup(topology, options.nodeOrder()), notes);
    }
    kept = routable();
    if (kept.isEmpty()) {
      throw file.refuse(
          "no demand has both traffic and a route; check the traffic and the links' directions");
    }
  }

  /** Those that have traffic and a route, in the order of their first nodes. */
  List<PairTraffic> demands() {
    return kept;
  }

  /** Whether they are one unit for every connected pair. */
  boolean isUniform() {
    return uniform;
  }

  double total() {
    return kept.stream().mapToDouble(PairTraffic::value).sum();
  }

  /** A sum without the noise of its last digits. */
  static String rounded(double total) {
    return Double.isFinite(total)
        ? Decimals.format(new BigDecimal(total, new MathContext(12)).doubleValue())
        : "too large";
  }

  @Override
  public String toString() {
    return read.size()
        + " demands, total load "
        + rounded(read.stream().mapToDouble(PairTraffic::value).sum());
  }

  private List<PairTraffic> everyPair(Place file, ImportOptions options) {
    notes.add("The file has no demands, so every connected pair of nodes has one unit");
    boolean ordered = mesh.hasOneWayLinks() || options.optical() != null;
    List<PairTraffic> pairs = new ArrayList<>();
    for (int from = 0; from < mesh.nodes().size(); from++) {
      for (int to : routing.reachable(from)) {
        if (ordered || from < to) {
          pairs.add(new PairTraffic(file, from, to, 1));
        }
      }
      if ((long) pairs.size() * options.classes().size() > Limits.CALLS) {
        throw ScenarioText.tooLarge(file);
      }
    }
    return pairs;
  }

  private List<PairTraffic> routable() {
    List<PairTraffic> routable = new ArrayList<>();
    int source = -1;
    Set<Integer> reached = Set.of();
    for (PairTraffic demand :
        read.stream().sorted(Comparator.comparingInt(PairTraffic::from)).toList()) {
      if (demand.from() != source) {
        source = demand.from();
        reached = new HashSet<>(routing.reachable(source));
      }
      String pair = Place.quote(mesh.pair(demand));
      if (demand.value() == 0) {
        notes.add("Left out demands of 0", pair);
      } else if (demand.from() == demand.to()) {
        notes.add("Left out demands from a node to itself", pair);
      } else if (!reached.contains(demand.to())) {
        notes.add("Left out demands that have no route", pair);
      } else {
        routable.add(demand);
      }
    }
    return routable;
  }
}
