package org.ribsim.driver.topology;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.topology.Topology.Edge;
import org.ribsim.driver.topology.Topology.PairTraffic;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.optical.OpticalNetwork;

/** Writes a topology as an {@code optical-network}. */
final class OpticalImport {
  private final Topology topology;
  private final Mesh mesh;
  private final ImportOptions options;
  private final OpticalOptions optical;
  private final ScenarioText text;
  private final Notes notes;

  OpticalImport(
      Topology topology,
      Mesh mesh,
      ImportOptions options,
      OpticalOptions optical,
      ScenarioText text) {
    this.topology = topology;
    this.mesh = mesh;
    this.options = options;
    this.optical = optical;
    this.text = text;
    notes = topology.notes;
  }

  /** Returns a summary of what it wrote. */
  String write(OfferedTraffic traffic, boolean sharedFibres) {
    List<Integer> slots = mesh.links().stream().map(this::slots).toList();
    Lengths lengths = Lengths.of(mesh.links(), topology.sites, notes);
    if (optical.rates() != null && !lengths.inKilometres()) {
      throw new Refusal(
          "--rates has reaches, but the topology has neither lengths nor longitudes and latitudes; add a length to each link");
    }
    String load = load(traffic);
    text.line("model: optical-network");
    text.line("slots: " + slots.get(0));
    text.line("fibres: " + (sharedFibres ? "shared" : "directed"));
    text.line("load: " + load);
    if (optical.guard() > 0) {
      text.line("guard: " + optical.guard());
    }
    if (options.paths() != null || optical.routes() == null) {
      text.line("paths: " + (options.paths() == null ? 1 : options.paths()));
    }
    int classes = writeClasses(traffic.demands());
    writeLinks(slots, lengths);
    int demands = writeDemands(traffic);
    return "%s links (%s), %s demands and %s classes, offered %s Erlang"
        .formatted(
            mesh.links().size(),
            sharedFibres
                ? "one spectrum for both directions; --directed gives two"
                : "a fibre for each direction; --undirected shares one",
            demands,
            classes,
            load);
  }

  private int slots(Edge link) {
    Integer common = optical.slots();
    if (common != null) {
      return common;
    }
    double slots = link.data().slots().require("give --slots N");
    if (slots < 1 || slots > OpticalNetwork.MOST_SLOTS || slots % 1 != 0) {
      throw link.place()
          .refuse(
              "the link %s has no number of slots from 1 to %s; give --slots N"
                  .formatted(Place.quote(link.name()), OpticalNetwork.MOST_SLOTS));
    }
    return (int) slots;
  }

  private String load(OfferedTraffic traffic) {
    Double given = options.load();
    if (given != null) {
      return Decimals.format(given);
    }
    double load = traffic.total() * options.erlangsPerUnit() * options.classShares();
    if (!(load > 0 && load <= Limits.RATE)) {
      throw new Refusal("the demands come to " + load + " Erlang; give --load");
    }
    return OfferedTraffic.rounded(load);
  }

  private int writeClasses(List<PairTraffic> demands) {
    int units = demands.get(0).units();
    Path rates = optical.rates();
    for (PairTraffic demand : demands) {
      if (demand.units() != (rates == null ? units : 1)) {
        throw demand
            .place()
            .refuse(
                "this demand has a routing unit of its own, and optical demands share their classes; give --traffic without one");
      }
    }
    if (rates != null) {
      return RateFile.write(rates, optical.bitRates(), text, notes);
    }
    if (units > 1 || !options.classes().equals(List.of(TrafficClass.ONLY))) {
      text.line("classes:");
      for (TrafficClass kind : options.classes()) {
        text.line(
            "  - {name: %s, slots: %s, share: %s}"
                .formatted(
                    YamlLines.name(kind.name().isEmpty() ? "requests" : kind.name()),
                    (long) units * kind.units(),
                    Decimals.format(kind.share().doubleValue())));
      }
    }
    return options.classes().size();
  }

  private void writeLinks(List<Integer> slots, Lengths lengths) {
    text.line("links:");
    for (int k = 0; k < slots.size(); k++) {
      Edge link = mesh.links().get(k);
      String own = slots.get(k).equals(slots.get(0)) ? "" : ", slots: " + slots.get(k);
      text.line(
          "  - {ends: %s%s%s}"
              .formatted(names(List.of(link.from(), link.to())), lengths.entry(k), own));
    }
  }

  /** Equal demands between all nodes are the model's default, and are not written. */
  private int writeDemands(OfferedTraffic traffic) {
    Map<List<Integer>, Double> shares = new LinkedHashMap<>();
    traffic.demands().forEach(d -> shares.merge(List.of(d.from(), d.to()), d.value(), Double::sum));
    if (shares.size() < traffic.demands().size()) {
      notes.add("Added up demands between the same two nodes");
    }
    Path file = optical.routes();
    long linked = shares.keySet().stream().map(pair -> pair.get(0)).distinct().count();
    if (file == null && traffic.isUniform() && shares.size() == linked * (linked - 1)) {
      return shares.size();
    }
    Map<List<Integer>, List<List<Integer>>> listed =
        file == null ? Map.of() : RouteFile.read(file, mesh, new NodeLookup(topology, null));
    text.line("demands:");
    shares.forEach(
        (pair, share) -> {
          List<List<Integer>> routes = listed.getOrDefault(pair, List.of());
          if (file != null && routes.isEmpty()) {
            notes.add("Demands without listed routes take the shortest paths", names(pair));
          }
          writeDemand(pair, share, routes);
        });
    return shares.size();
  }

  private void writeDemand(List<Integer> pair, double share, List<List<Integer>> routes) {
    String from = "from: " + YamlLines.name(mesh.nodes().get(pair.get(0)));
    String to = "to: " + YamlLines.name(mesh.nodes().get(pair.get(1)));
    String weight = share == 1 ? "" : ", share: " + Decimals.format(share);
    Integer most = options.paths();
    List<String> kept =
        routes.stream().limit(most == null ? routes.size() : most).map(this::names).toList();
    String own = kept.isEmpty() ? "" : ", routes: [" + String.join(", ", kept) + "]";
    text.line("  - {" + from + ", " + to + weight + own + "}");
  }

  private String names(List<Integer> nodes) {
    return YamlLines.names(nodes.stream().map(mesh.nodes()::get).toList());
  }
}
