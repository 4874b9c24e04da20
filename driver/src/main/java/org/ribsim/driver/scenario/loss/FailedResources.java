package org.ribsim.driver.scenario.loss;

import java.util.List;
import java.util.Set;
import org.ribsim.driver.scenario.network.FailedLinks;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Node.Scalar;
import org.ribsim.driver.text.Node.Sequence;

/** Empties a loss network's failed resources, and drops the routes that cross them. */
final class FailedResources {
  private FailedResources() {}

  static Mapping apply(Mapping document) {
    Set<String> failed = FailedLinks.of(document);
    if (failed.isEmpty()) {
      return document;
    }
    // A misspelt name must not pass because its route is dropped.
    LossReader.countRouteEntries(document);
    Node resources = document.get("resources");
    Node calls = document.get("calls");
    List<Node> emptied =
        resources.items().stream().<Node>map(item -> emptied(item.mapping(), failed)).toList();
    List<Node> rerouted =
        calls.items().stream().<Node>map(item -> rerouted(item.mapping(), failed)).toList();
    return document
        .with("resources", new Sequence(resources.place(), emptied))
        .with("calls", new Sequence(calls.place(), rerouted));
  }

  private static Mapping emptied(Mapping resource, Set<String> failed) {
    return failed.contains(resource.get("name").text())
        ? resource.with("capacity", new Scalar(resource.place(), "0"))
        : resource;
  }

  /** A call that is cut off keeps its first route, on which it never fits. */
  private static Mapping rerouted(Mapping call, Set<String> failed) {
    if (!call.has("alternates")) {
      return call;
    }
    List<Node> left =
        LossReader.routes(call).stream()
            .filter(route -> route.items().stream().map(Node::text).noneMatch(failed::contains))
            .toList();
    List<Node> routes = left.isEmpty() ? List.of(call.get("route")) : left;
    return call.with("route", routes.get(0))
        .with("alternates", new Sequence(call.place(), routes.subList(1, routes.size())));
  }
}
