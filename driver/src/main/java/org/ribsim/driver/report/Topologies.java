package org.ribsim.driver.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ribsim.analysis.report.NetworkMap;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.scenario.format.Link;

/** Finds the nodes, spans and routes of a scenario whose links or resources have {@code ends}. */
final class Topologies {
  private Topologies() {}

  /** The network at the first point of the sweep. */
  static NetworkMap of(Scenario scenario) {
    List<Link> links = scenario.links();
    if (links.isEmpty()) {
      return NetworkMap.NONE;
    }
    Map<String, Integer> nodes = new LinkedHashMap<>();
    Map<List<Integer>, Integer> spanOfPair = new HashMap<>();
    Map<String, Integer> spanOfResource = new HashMap<>();
    List<NetworkMap.Span> spans = new ArrayList<>();
    for (Link link : links) {
      int from = nodes.computeIfAbsent(link.from(), absent -> nodes.size());
      int to = nodes.computeIfAbsent(link.to(), absent -> nodes.size());
      List<Integer> pair = List.of(Math.min(from, to), Math.max(from, to));
      int span = spanOfPair.computeIfAbsent(pair, absent -> spans.size());
      if (span == spans.size()) {
        spans.add(new NetworkMap.Span(from, to, new ArrayList<>()));
      }
      spans.get(span).resources().add(link.resource());
      spanOfResource.put(link.resource(), span);
    }
    List<NetworkMap.RouteSpans> routes = new ArrayList<>();
    scenario
        .firstRoutes()
        .forEach(
            (target, route) -> {
              List<Integer> crossed =
                  route.stream()
                      .map(spanOfResource::get)
                      .filter(Objects::nonNull)
                      .distinct()
                      .toList();
              routes.add(new NetworkMap.RouteSpans(target, crossed));
            });
    List<String> names = List.copyOf(nodes.keySet());
    Map<String, List<Double>> places = scenario.nodePlaces();
    return new NetworkMap(
        names,
        spans,
        routes,
        names.stream().map(name -> places.getOrDefault(name, List.of())).toList());
  }
}
