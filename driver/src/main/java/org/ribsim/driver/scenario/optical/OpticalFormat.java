package org.ribsim.driver.scenario.optical;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.format.Link;
import org.ribsim.driver.scenario.format.ModelFormat;
import org.ribsim.driver.scenario.format.Shape.KnownKeys;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.scenario.network.PathKeys;
import org.ribsim.driver.scenario.network.TrafficKeys;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Node.Scalar;
import org.ribsim.driver.text.Node.Sequence;
import org.ribsim.kernel.model.optical.OpticalNetwork;
import org.ribsim.kernel.model.optical.OpticalNetwork.NodePair;

/** Scenarios of requests for wavelengths or adjacent slots. */
public final class OpticalFormat implements ModelFormat<OpticalNetwork> {
  @Override
  public String kind() {
    return "optical-network";
  }

  @Override
  public Class<OpticalNetwork> type() {
    return OpticalNetwork.class;
  }

  @Override
  public KnownKeys keys() {
    return OpticalKeys.all();
  }

  @Override
  public OpticalNetwork read(Mapping document, Plugins plugins) {
    return OpticalReader.read(document, plugins);
  }

  @Override
  public void write(OpticalNetwork network, List<Link> links, YamlLines yaml) {
    new OpticalWriter(network, yaml).write();
  }

  /** Gives links and demands their default names. */
  @Override
  public Mapping expand(Mapping document) {
    Mapping named =
        withNames(document, "links", link -> OpticalReader.name(link.get("ends").items()));
    return withNames(
        named,
        "demands",
        demand -> OpticalReader.name(List.of(demand.get("from"), demand.get("to"))));
  }

  private static Mapping withNames(Mapping document, String list, Function<Mapping, String> name) {
    List<Node> items = new ArrayList<>();
    for (Node node : document.list(list)) {
      Mapping item = node.mapping();
      items.add(
          item.has("name") ? item : item.with("name", new Scalar(item.place(), name.apply(item))));
    }
    return items.isEmpty()
        ? document
        : document.with(list, new Sequence(document.get(list).place(), items));
  }

  @Override
  public Set<String> expandedLists() {
    return Set.of("links", "demands");
  }

  @Override
  public Mapping withNetworkRows(Mapping document) {
    return TrafficKeys.withNetworkRows(document, "network", "classes", "demands");
  }

  @Override
  public List<Link> links(Mapping document) {
    return PathKeys.links(document.list("links"));
  }

  @Override
  public Map<String, List<String>> firstRoutes(OpticalNetwork network) {
    Map<String, List<String>> routes = new LinkedHashMap<>();
    for (NodePair demand : network.demands()) {
      routes.put(
          demand.name(),
          demand.paths().stream()
              .limit(1)
              .flatMap(path -> path.hops().stream())
              .map(hop -> network.links().get(hop / 2).name())
              .toList());
    }
    return routes;
  }
}
