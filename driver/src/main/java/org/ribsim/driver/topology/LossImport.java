package org.ribsim.driver.topology;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.topology.Topology.Direction;
import org.ribsim.driver.topology.Topology.Edge;
import org.ribsim.driver.topology.Topology.PairTraffic;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;

/** Writes a {@code loss-network}: a resource for each link, a call for each demand and class. */
final class LossImport {
  private static final MathContext RATE_DIGITS = new MathContext(12);

  /** A call, with its routes over the fewest hops, and the demand that it stems from. */
  private record RoutedCall(PairTraffic demand, Call call) {}

  private final Mesh mesh;
  private final ImportOptions options;
  private final ScenarioText text;
  private final Notes notes;
  private final Lengths lengths;
  private final UniqueNames callNames = new UniqueNames(Mesh.PAIR_NAME);
  private final List<RoutedCall> offers = new ArrayList<>();
  private long routeEntries;

  LossImport(Topology topology, Mesh mesh, ImportOptions options, ScenarioText text) {
    this.mesh = mesh;
    this.options = options;
    this.text = text;
    notes = topology.notes;
    lengths =
        options.paths() == null ? Lengths.NONE : Lengths.of(mesh.links(), topology.sites, notes);
  }

  /** Returns a summary of what it wrote. */
  String write(OfferedTraffic traffic) {
    Routing routing = new Routing(mesh.nodes().size(), mesh.links());
    double total = traffic.total();
    for (PairTraffic demand : traffic.demands()) {
      addCalls(demand, routing.routes(demand.from(), demand.to(), 1 + options.alternates()), total);
    }
    List<Call> calls = offers.stream().map(RoutedCall::call).toList();
    if (options.paths() != null && options.sizeFor() != null) {
      calls = routedByLength();
    }
    write(Capacities.resources(mesh.links(), calls, options, notes), text);
    return "%s resources%s and %s calls, offered %s Erlang"
        .formatted(
            mesh.links().size(),
            mesh.hasOneWayLinks() ? " (one-way links)" : "",
            calls.size(),
            OfferedTraffic.rounded(calls.stream().mapToDouble(Call::load).sum()));
  }

  /** Links are sized for the very routes that the scenario's reader will find, ties included. */
  private List<Call> routedByLength() {
    Place file = new Place(mesh.links().get(0).place().source(), 0);
    ScenarioText draft = new ScenarioText(file);
    write(mesh.links().stream().map(link -> new Resource(link.name(), 1, 0)).toList(), draft);
    return ScenarioFiles.parse(file.source(), draft.toString())
        .points(List.of())
        .get(0)
        .model()
        .as(LossNetwork.class)
        .calls();
  }

  private void addCalls(PairTraffic demand, List<List<Integer>> paths, double total) {
    String pair = mesh.pair(demand);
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
        routeEntries += path.size();
      }
      text.requireRoom(routeEntries);
      offers.add(new RoutedCall(demand, new Call(name, rate(demand, kind, total), 1, routes)));
    }
  }

  private static int units(PairTraffic demand, TrafficClass kind) {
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

  private double rate(PairTraffic demand, TrafficClass kind, double total) {
    BigDecimal share = BigDecimal.valueOf(demand.value()).multiply(kind.share());
    Double load = options.load();
    double rate;
    if (load == null) {
      rate = share.multiply(BigDecimal.valueOf(options.erlangsPerUnit())).doubleValue();
    } else {
      double part = share.doubleValue() / total / options.classShares();
      rate = Double.isFinite(part) ? new BigDecimal(load * part, RATE_DIGITS).doubleValue() : 0;
    }
    if (rate == 0 || rate > Limits.RATE) {
      throw demand
          .place()
          .refuse("the demand comes to " + rate + " Erlang; change --erlangs-per-unit or --load");
    }
    return rate;
  }

  private void write(List<Resource> resources, ScenarioText yaml) {
    yaml.line("model: loss-network");
    if (options.paths() != null) {
      yaml.line("paths: " + options.paths());
    }
    yaml.line("resources:");
    for (int k = 0; k < resources.size(); k++) {
      Edge link = mesh.links().get(k);
      boolean oneWay = options.paths() != null && link.direction() == Direction.ONE_WAY;
      yaml.line(
          "  - {name: %s, capacity: %s, ends: %s%s%s}"
              .formatted(
                  YamlLines.name(link.name()),
                  resources.get(k).capacity(),
                  YamlLines.names(List.of(node(link.from()), node(link.to()))),
                  lengths.entry(k),
                  oneWay ? ", direction: one-way" : ""));
    }
    yaml.line("calls:");
    offers.forEach(offer -> write(offer, yaml));
  }

  private void write(RoutedCall offer, ScenarioText yaml) {
    Call call = offer.call();
    yaml.line("  - name: " + YamlLines.name(call.name()));
    yaml.line("    arrival_rate: " + Decimals.format(call.arrivalRate()));
    yaml.line("    service_rate: 1");
    yaml.line("    demand: " + call.demands().get(0).units());
    if (options.paths() != null) {
      yaml.line("    from: " + YamlLines.name(node(offer.demand().from())));
      yaml.line("    to: " + YamlLines.name(node(offer.demand().to())));
      return;
    }
    yaml.line("    route: " + names(call.routes().get(0)));
    if (call.routes().size() > 1) {
      yaml.line("    alternates:");
      call.routes().stream().skip(1).forEach(route -> yaml.line("      - " + names(route)));
    }
  }

  private String node(int index) {
    return mesh.nodes().get(index);
  }

  private String names(Route route) {
    return YamlLines.names(
        route.demands().stream().map(hop -> mesh.links().get(hop.resource()).name()).toList());
  }
}
