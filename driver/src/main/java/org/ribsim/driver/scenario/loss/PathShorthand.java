package org.ribsim.driver.scenario.loss;

import java.util.ArrayList;
import java.util.List;
import org.ribsim.driver.scenario.network.FailedLinks;
import org.ribsim.driver.scenario.network.PathKeys;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Node.Sequence;
import org.ribsim.driver.text.Place;

/** Gives the calls that have {@code from} and {@code to} their route and alternates. */
final class PathShorthand {
  private PathShorthand() {}

  static Mapping expand(Mapping document) {
    List<Node> calls = new ArrayList<>(document.list("calls"));
    if (calls.stream().noneMatch(call -> hasEnds(call.mapping()))) {
      return document;
    }
    List<Node> links =
        document.get("resources").items().stream()
            .filter(item -> item.mapping().has("ends"))
            .toList();
    if (links.isEmpty()) {
      throw document
          .get("resources")
          .place()
          .refuse(
              "calls with from and to need resources with ends; add 'ends: [A, B]' to each link");
    }
    PathKeys paths = new PathKeys(document, links);
    Mapping mended = document.with(FailedLinks.KEY, new Sequence(document.place(), List.of()));
    PathKeys intact = document.has(FailedLinks.KEY) ? new PathKeys(mended, links) : paths;
    for (int i = 0; i < calls.size(); i++) {
      if (hasEnds(calls.get(i).mapping())) {
        calls.set(i, routed(calls.get(i).mapping(), paths, intact, links));
      }
    }
    return document.with("calls", new Sequence(document.get("calls").place(), calls));
  }

  private static boolean hasEnds(Mapping call) {
    return call.has("from") || call.has("to");
  }

  /** A call that a failure cuts off gets its old paths, which are then dropped like listed ones. */
  private static Mapping routed(Mapping call, PathKeys paths, PathKeys intact, List<Node> links) {
    String name = Place.quote(call.get("name").text());
    for (String key : List.of("route", "alternates", "demands")) {
      if (call.has(key)) {
        throw call.get(key)
            .place()
            .refuse("call %s has both from and %s; remove one".formatted(name, key));
      }
    }
    List<Node> routes = new ArrayList<>();
    List<List<Integer>> open = paths.between(call.get("from"), call.get("to"));
    for (List<Integer> hops :
        open.isEmpty() ? intact.between(call.get("from"), call.get("to")) : open) {
      routes.add(
          new Sequence(
              call.place(),
              hops.stream().map(hop -> links.get(hop / 2).mapping().get("name")).toList()));
    }
    if (routes.isEmpty()) {
      throw call.place()
          .refuse("no path joins the ends of call " + name + "; add a link, or remove the call");
    }
    return call.with("route", routes.get(0))
        .with("alternates", new Sequence(call.place(), routes.subList(1, routes.size())));
  }
}
