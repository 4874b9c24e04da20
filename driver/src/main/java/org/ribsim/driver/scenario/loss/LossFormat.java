package org.ribsim.driver.scenario.loss;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.format.Link;
import org.ribsim.driver.scenario.format.ModelFormat;
import org.ribsim.driver.scenario.format.Shape.KnownKeys;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.scenario.network.TrafficKeys;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.kernel.model.loss.LossNetwork;

/** Scenarios of calls that hold units of several resources. */
public final class LossFormat implements ModelFormat<LossNetwork> {
  @Override
  public String kind() {
    return "loss-network";
  }

  @Override
  public Class<LossNetwork> type() {
    return LossNetwork.class;
  }

  @Override
  public KnownKeys keys() {
    return LossKeys.all();
  }

  @Override
  public LossNetwork read(Mapping document, Plugins plugins) {
    Mapping routed = FailedResources.apply(PathShorthand.expand(document));
    return LossReader.read(WavelengthShorthand.expand(routed), plugins);
  }

  @Override
  public void write(LossNetwork network, List<Link> links, YamlLines yaml) {
    new LossWriter(network, yaml).write(links);
  }

  @Override
  public Mapping expand(Mapping document) {
    return RouteShorthand.expand(document);
  }

  @Override
  public Set<String> shorthands() {
    return Set.of("tandem", "routes", "classes");
  }

  @Override
  public Set<String> expandedLists() {
    return Set.of("resources", "calls");
  }

  @Override
  public Mapping withNetworkRows(Mapping document) {
    return TrafficKeys.withNetworkRows(document, "calls", "calls");
  }

  @Override
  public List<Link> links(Mapping document) {
    return LossReader.links(WavelengthShorthand.expand(PathShorthand.expand(document)));
  }

  @Override
  public Map<String, List<String>> firstRoutes(LossNetwork network) {
    Map<String, List<String>> routes = new LinkedHashMap<>();
    for (LossNetwork.Call call : network.calls()) {
      routes.put(call.name(), LossWriter.resources(call.routes().get(0), network));
    }
    return routes;
  }
}
