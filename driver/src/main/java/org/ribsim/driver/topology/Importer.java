package org.ribsim.driver.topology;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ribsim.driver.scenario.Limits;
import org.ribsim.driver.scenario.Link;
import org.ribsim.driver.scenario.LongForm;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.TextFiles;
import org.ribsim.driver.text.YamlTree;
import org.ribsim.driver.topology.Topology.Demand;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Route;

/**
 * Makes a loss network of a topology: a resource for each link, a call for each demand and class.
 */
public final class Importer {
  /** The values that the long form has for a link, and for a call beside its routes. */
  private static final int VALUES_PER_ITEM = 11;

  /**
   * What an import made.
   *
   * @param report what was read, then a line for each kind of thing left out or changed
   */
  public record Result(String scenario, List<String> report) {}

  private final Place file;
  private final ImportOptions options;
  private final Notes notes = new Notes();
  private final Topology topology;
  private final Mesh mesh;
  private final Routing routing;
  private final List<Call> calls = new ArrayList<>();
  private final UniqueNames callNames = new UniqueNames(Mesh.PAIR_NAME);
  private long values;

  private Importer(Path path, ImportOptions options) {
    this.options = options;
    file = new Place(path.toString(), 0);
    topology = TopologyFiles.read(path, options, notes);
    mesh = Mesh.of(topology, options.directed());
    routing = new Routing(mesh.nodes().size(), mesh.links());
    values = (long) VALUES_PER_ITEM * mesh.links().size();
  }

  /**
   * Imports a file.
   *
   * @throws Refusal if it is malformed, lacks capacities, or would pass a scenario's limits
   */
  public static Result run(Path file, ImportOptions options) {
    return new Importer(file, options).run();
  }

  private Result run() {
    Capacities.check(mesh.links(), options);
    int parts = routing.parts();
    if (parts > 1) {
      notes.add("The network falls into " + parts + " parts that no link joins");
    }
    List<Demand> demands = demands();
    demands.stream().sorted(Comparator.comparingInt(Demand::from)).forEach(this::addCalls);
    if (calls.isEmpty()) {
      throw file.refuse(
          "no demand has both traffic and a route; check the traffic and the links' directions");
    }
    LossNetwork network =
        new LossNetwork(Capacities.resources(mesh.links(), calls, options, notes), calls);
    List<Link> links =
        mesh.links().stream()
            .map(
                link ->
                    new Link(
                        link.name(), mesh.nodes().get(link.from()), mesh.nodes().get(link.to())))
            .toList();
    String scenario = LongForm.write(network, links);
    if (scenario.length() > TextFiles.MAX_BYTES) {
      throw tooLarge();
    }
    List<String> report = new ArrayList<>();
    report.add(
        "Read %s (%s): %s nodes, %s links, %s demands, total load %s"
            .formatted(
                file,
                topology.format,
                mesh.nodes().size(),
                topology.edges.size(),
                demands.size(),
                rounded(demands.stream().mapToDouble(Demand::value).sum())));
    report.add(
        "Wrote %s resources%s and %s calls, offered %s Erlang"
            .formatted(
                links.size(),
                mesh.hasOneWayLinks() ? " (one-way links)" : "",
                calls.size(),
                rounded(calls.stream().mapToDouble(Call::load).sum())));
    report.addAll(notes.lines());
    return new Result(scenario, report);
  }

  private List<Demand> demands() {
    Path traffic = options.traffic();
    if (traffic != null) {
      if (!topology.demands.isEmpty()) {
        notes.add(
            "The topology's own "
                + topology.demands.size()
                + " demands are replaced by "
                + traffic);
      }
      return TopologyFiles.traffic(traffic, new NodeLookup(topology, options.nodeOrder()), notes);
    }
    if (!topology.demands.isEmpty()) {
      return topology.demands;
    }
    notes.add("The file has no demands, so every connected pair of nodes has one unit");
    boolean ordered = mesh.hasOneWayLinks();
    List<Demand> pairs = new ArrayList<>();
    for (int from = 0; from < mesh.nodes().size(); from++) {
      for (int to : routing.reachable(from)) {
        if (ordered || from < to) {
          pairs.add(new Demand(file, from, to, 1));
        }
      }
      if ((long) pairs.size() * options.classes().size() > Limits.CALLS) {
        throw tooLarge();
      }
    }
    return pairs;
  }

  private void addCalls(Demand demand) {
    String pair = mesh.nodes().get(demand.from()) + "-" + mesh.nodes().get(demand.to());
    if (demand.value() == 0 || demand.from() == demand.to()) {
      notes.add(
          demand.value() == 0 ? "Left out demands of 0" : "Left out demands from a node to itself",
          Place.quote(pair));
      return;
    }
    List<List<Integer>> paths =
        routing.routes(demand.from(), demand.to(), 1 + options.alternates());
    if (paths.isEmpty()) {
      notes.add("Left out demands that have no route", Place.quote(pair));
      return;
    }
    if (paths.size() <= options.alternates()) {
      notes.add("Demands with fewer alternates than asked, as no more exist", Place.quote(pair));
    }
    for (TrafficClass kind : options.classes()) {
      String wanted = kind.name().isEmpty() ? pair : pair + "-" + kind.name();
      String name = callNames.claim(wanted);
      if (!name.equals(wanted)) {
        notes.add("Kept demands with a repeated name as calls of their own", Place.quote(name));
      }
      List<Route> routes = new ArrayList<>();
      for (List<Integer> path : paths) {
        routes.add(
            Route.of(units(demand, kind), path.stream().mapToInt(Integer::intValue).toArray()));
        values += 1 + path.size();
      }
      calls.add(new Call(name, rate(demand, kind), 1, routes));
      values += VALUES_PER_ITEM + 1;
      if (values > YamlTree.MAX_VALUES - VALUES_PER_ITEM) {
        throw tooLarge();
      }
    }
  }

  private static int units(Demand demand, TrafficClass kind) {
    long units = (long) demand.units() * kind.units();
    if (units > Limits.CAPACITY) {
      throw demand
          .place()
          .refuse(
              "a call would hold more than the limit of "
                  + Limits.CAPACITY
                  + " units; lower --class");
    }
    return (int) units;
  }

  private double rate(Demand demand, TrafficClass kind) {
    double rate =
        BigDecimal.valueOf(demand.value())
            .multiply(BigDecimal.valueOf(options.erlangsPerUnit()))
            .multiply(kind.share())
            .doubleValue();
    if (rate == 0 || rate > Limits.RATE) {
      throw demand
          .place()
          .refuse("the demand comes to " + rate + " Erlang; change --erlangs-per-unit");
    }
    return rate;
  }

  private Refusal tooLarge() {
    return file.refuse(
        "the scenario would pass the limit of %s calls, %s values or %s MB; give --traffic with fewer demands, or ask for fewer classes or alternates"
            .formatted(Limits.CALLS, YamlTree.MAX_VALUES, TextFiles.MAX_BYTES >> 20));
  }

  private static String rounded(double total) {
    return Double.isFinite(total)
        ? Decimals.format(new BigDecimal(total, new MathContext(12)).doubleValue())
        : "too large";
  }
}
