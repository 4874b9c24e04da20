package org.ribsim.driver.scenario.loss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.ribsim.driver.scenario.format.Link;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.scenario.network.TrafficKeys;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.traffic.RowGroup;

/** Writes a loss network without shorthands. */
record LossWriter(LossNetwork network, YamlLines yaml) {
  void write(List<Link> links) {
    TrafficKeys.write(network.policy(), network.regimes(), yaml);
    if (!network.groups().equals(Set.of(RowGroup.DEMANDS))) {
      TrafficKeys.writeRows(network.groups(), "calls", yaml);
    }
    resources(links);
    yaml.line("calls:");
    network.calls().forEach(this::call);
  }

  private void resources(List<Link> links) {
    Map<String, Link> ends = new HashMap<>();
    links.forEach(link -> ends.put(link.resource(), link));
    yaml.line("resources:");
    for (LossNetwork.Resource resource : network.resources()) {
      Link link = ends.get(resource.name());
      yaml.line(
          "  - {name: "
              + YamlLines.name(resource.name())
              + ", capacity: "
              + resource.capacity()
              + (resource.reserved() > 0 ? ", reserved: " + resource.reserved() : "")
              + (link == null
                  ? ""
                  : ", ends: ["
                      + YamlLines.name(link.from())
                      + ", "
                      + YamlLines.name(link.to())
                      + "]")
              + "}");
    }
  }

  private void call(LossNetwork.Call call) {
    yaml.line("  - name: " + YamlLines.name(call.name()));
    yaml.field("    arrival_rate", call.arrivalRate());
    yaml.field("    service_rate", call.serviceRate());
    if (!call.holding().isExponential()) {
      yaml.line("    holding: " + TrafficKeys.text(call.holding()));
    }
    if (call.sources() > 0) {
      yaml.field("    sources", call.sources());
    }
    if (!call.trafficClass().isEmpty()) {
      yaml.line("    class: " + YamlLines.name(call.trafficClass()));
    }
    int units = call.demands().get(0).units();
    if (call.routes().stream()
        .flatMap(route -> route.demands().stream())
        .allMatch(demand -> demand.units() == units)) {
      yaml.field("    demand", units);
      yaml.line("    route: " + route(call.routes().get(0)));
      if (call.routes().size() > 1) {
        yaml.line("    alternates:");
        call.routes().stream().skip(1).forEach(route -> yaml.line("      - " + route(route)));
      }
    } else if (call.routes().size() == 1) {
      StringJoiner demands = new StringJoiner(", ", "    demands: {", "}");
      call.demands().forEach(demand -> demands.add(resource(demand) + ": " + demand.units()));
      yaml.line(demands.toString());
    } else {
      throw new IllegalArgumentException(
          "no scenario has alternates with unequal demands: " + call);
    }
  }

  private String route(Route route) {
    return YamlLines.names(resources(route, network));
  }

  private String resource(Demand demand) {
    return YamlLines.name(network.resources().get(demand.resource()).name());
  }

  /** The names of the route's resources. */
  static List<String> resources(Route route, LossNetwork network) {
    return route.demands().stream()
        .map(demand -> network.resources().get(demand.resource()).name())
        .toList();
  }
}
