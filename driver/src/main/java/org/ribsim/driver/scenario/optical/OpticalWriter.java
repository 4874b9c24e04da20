package org.ribsim.driver.scenario.optical;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.scenario.network.TrafficKeys;
import org.ribsim.driver.text.Decimals;
import org.ribsim.kernel.model.optical.OpticalNetwork;
import org.ribsim.kernel.model.optical.OpticalNetwork.NodePair;
import org.ribsim.kernel.model.optical.OpticalNetwork.RequestClass;
import org.ribsim.kernel.model.optical.OpticalNetwork.TransmissionFormat;

/** Writes an optical network with every demand, route and format spelled out. */
record OpticalWriter(OpticalNetwork network, YamlLines yaml) {
  void write() {
    yaml.line("fibres: " + (network.sharedFibres() ? "shared" : "directed"));
    yaml.line("conversion: " + (network.conversion() ? "full" : "none"));
    yaml.field("guard", network.guard());
    yaml.field("load", network.load());
    yaml.field("service_rate", network.serviceRate());
    TrafficKeys.write(network.policy(), network.regimes(), yaml);
    TrafficKeys.writeRows(network.groups(), "demands", yaml);
    yaml.line("links:");
    network.links().forEach(this::link);
    yaml.line("classes:");
    network.classes().forEach(this::requestClass);
    yaml.line("demands:");
    network.demands().forEach(this::demand);
  }

  private void link(OpticalNetwork.FibreLink link) {
    yaml.line(
        "  - {%sends: %s, length: %s, slots: %s}"
            .formatted(
                name(link.name(), link.from(), link.to()),
                YamlLines.names(List.of(link.from(), link.to())),
                Decimals.format(link.length()),
                link.slots()));
  }

  private void requestClass(RequestClass requests) {
    yaml.line("  - name: " + YamlLines.name(requests.name()));
    yaml.field("    share", requests.share());
    yaml.field("    bit_rate", requests.bandwidth());
    if (!requests.holding().isExponential()) {
      yaml.line("    holding: " + TrafficKeys.text(requests.holding()));
    }
    yaml.line("    formats:");
    for (TransmissionFormat format : requests.formats()) {
      String reach =
          Double.isFinite(format.reach()) ? ", reach: " + Decimals.format(format.reach()) : "";
      yaml.line("      - {slots: " + format.slots() + reach + "}");
    }
  }

  private void demand(NodePair demand) {
    StringJoiner routes = new StringJoiner(", ", "[", "]");
    for (OpticalNetwork.Path path : demand.paths()) {
      List<String> nodes = new ArrayList<>(List.of(demand.from()));
      for (int hop : path.hops()) {
        OpticalNetwork.FibreLink link = network.links().get(hop / 2);
        nodes.add(hop % 2 == 0 ? link.to() : link.from());
      }
      routes.add(YamlLines.names(nodes));
    }
    yaml.line(
        "  - {%sfrom: %s, to: %s, share: %s, routes: %s}"
            .formatted(
                name(demand.name(), demand.from(), demand.to()),
                YamlLines.name(demand.from()),
                YamlLines.name(demand.to()),
                Decimals.format(demand.share()),
                routes));
  }

  /** The key {@code name}, unless it has its default. */
  private static String name(String name, String from, String to) {
    return name.equals(from + "-" + to) ? "" : "name: " + YamlLines.name(name) + ", ";
  }
}
