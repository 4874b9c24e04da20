package org.ribsim.driver.scenario.loss;

import static org.ribsim.driver.scenario.format.Shapes.loaded;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.Link;
import org.ribsim.driver.scenario.format.Names;
import org.ribsim.driver.scenario.network.PathKeys;
import org.ribsim.driver.scenario.network.TrafficKeys;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.traffic.RowGroup;

/** Builds a loss network from its long form. */
final class LossReader {
  private LossReader() {}

  static LossNetwork read(Mapping document, Plugins plugins) {
    List<Node> resources = document.get("resources").items();
    List<Node> calls = document.get("calls").items();
    Names names = new Names("resource", resources);
    Names.requireDistinct(calls);
    Set<RowGroup> groups = TrafficKeys.groups(document, RowGroup.DEMANDS);
    long entries = 0;
    List<Call> built = new ArrayList<>();
    for (Node item : calls) {
      Mapping call = item.mapping();
      List<Route> routes = routes(call, names);
      for (Route route : routes) {
        entries += route.demands().size();
      }
      if (entries > Limits.ROUTE_ENTRIES) {
        throw call.place()
            .refuse(
                "all routes together have more entries than the limit of " + Limits.ROUTE_ENTRIES);
      }
      double arrivalRate = loaded(call.get("arrival_rate"), document);
      built.add(
          new Call(
              call.get("name").text(),
              arrivalRate,
              call.get("service_rate").number(),
              routes,
              groups.contains(RowGroup.CLASSES) && call.has("class")
                  ? call.get("class").text()
                  : "",
              TrafficKeys.holding(call, document),
              (int) call.number("sources", 0)));
    }
    if (groups.contains(RowGroup.CLASSES)
        && built.stream().allMatch(call -> call.trafficClass().isEmpty())) {
      throw document
          .get("rows")
          .place()
          .refuse("no call has a class; add classes with routes, or give calls a class");
    }
    LossNetwork network =
        new LossNetwork(
            resources.stream().map(item -> resource(item.mapping())).toList(),
            built,
            LossKeys.POLICIES.read(document, plugins),
            TrafficKeys.regimes(document),
            groups);
    if (groups.size() > 1) {
      TrafficKeys.requireDistinctRows(network, document);
    }
    return network;
  }

  /** The resources named by all routes together. Each must exist. */
  static long countRouteEntries(Mapping document) {
    Names names = new Names("resource", document.get("resources").items());
    return document.get("calls").items().stream()
        .flatMap(call -> routes(call.mapping(), names).stream())
        .mapToLong(route -> route.demands().size())
        .sum();
  }

  static List<Link> links(Mapping document) {
    return PathKeys.links(document.list("resources"));
  }

  private static Resource resource(Mapping item) {
    return new Resource(
        item.get("name").text(), item.get("capacity").integer(), (int) item.number("reserved", 0));
  }

  /** The call's route, then its alternates. */
  static List<Node> routes(Mapping call) {
    List<Node> routes = new ArrayList<>(List.of(call.get("route")));
    routes.addAll(call.list("alternates"));
    return routes;
  }

  private static List<Route> routes(Mapping call, Names names) {
    if (call.has("demands")) {
      return List.of(demands(call, names));
    }
    int units = (int) call.number("demand", 1);
    List<Route> routes = new ArrayList<>();
    for (Node route : routes(call)) {
      Set<String> seen = new HashSet<>();
      List<Demand> demands = new ArrayList<>();
      for (Node name : route.items()) {
        if (!seen.add(name.text())) {
          throw name.place()
              .refuse(
                  "the route names "
                      + Place.quote(name.text())
                      + " twice; use demands to take more units of it");
        }
        demands.add(new Demand(names.indexOf(name), units));
      }
      routes.add(new Route(demands));
    }
    return routes;
  }

  private static Route demands(Mapping call, Names names) {
    for (String key : List.of("route", "demand", "alternates")) {
      if (call.has(key)) {
        throw call.get(key)
            .place()
            .refuse(
                "call %s has both demands and %s; remove one"
                    .formatted(Place.quote(call.get("name").text()), key));
      }
    }
    Mapping table = call.get("demands").mapping();
    if (table.entries().isEmpty()) {
      throw table.place().refuse("demands is empty; name at least one resource");
    }
    List<Demand> demands = new ArrayList<>();
    table
        .entries()
        .forEach(
            (name, units) ->
                demands.add(new Demand(names.indexOf(name, units.place()), units.integer())));
    return new Route(demands);
  }
}
