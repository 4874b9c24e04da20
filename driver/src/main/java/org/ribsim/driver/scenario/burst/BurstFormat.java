package org.ribsim.driver.scenario.burst;

import static org.ribsim.driver.scenario.format.Shapes.LOAD_FACTOR;
import static org.ribsim.driver.scenario.format.Shapes.POSITIVE;
import static org.ribsim.driver.scenario.format.Shapes.RATE;
import static org.ribsim.driver.scenario.format.Shapes.SOME_UNITS;
import static org.ribsim.driver.scenario.format.Shapes.STATIONS;
import static org.ribsim.driver.scenario.format.Shapes.loaded;
import static org.ribsim.driver.scenario.format.Shapes.optional;
import static org.ribsim.driver.scenario.format.Shapes.required;

import java.util.List;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.format.Link;
import org.ribsim.driver.scenario.format.ModelFormat;
import org.ribsim.driver.scenario.format.Shape.KnownKeys;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.kernel.model.burst.BurstNetwork;

/** The keys of a line of burst-switching nodes. */
public final class BurstFormat implements ModelFormat<BurstNetwork> {
  @Override
  public String kind() {
    return "burst-network";
  }

  @Override
  public Class<BurstNetwork> type() {
    return BurstNetwork.class;
  }

  @Override
  public KnownKeys keys() {
    return KnownKeys.of(
        required("nodes", STATIONS, "Nodes in the line"),
        required("wavelengths", SOME_UNITS, "Wavelengths on each link"),
        required("arrival_rate", POSITIVE, "Through bursts, at node 1"),
        optional("cross_rate", RATE, "Bursts that join at each later node"),
        required("service_rate", POSITIVE, "For each burst, at each node"),
        LOAD_FACTOR);
  }

  @Override
  public BurstNetwork read(Mapping document, Plugins plugins) {
    int nodes = document.get("nodes").integer();
    return new BurstNetwork(
        nodes,
        document.get("wavelengths").integer(),
        loaded(document.get("arrival_rate"), document),
        nodes > 1 || document.has("cross_rate") ? loaded(document.get("cross_rate"), document) : 0,
        document.get("service_rate").number());
  }

  @Override
  public void write(BurstNetwork network, List<Link> links, YamlLines yaml) {
    yaml.field("nodes", network.nodes());
    yaml.field("wavelengths", network.wavelengths());
    yaml.field("arrival_rate", network.arrivalRate());
    yaml.field("cross_rate", network.crossRate());
    yaml.field("service_rate", network.serviceRate());
  }
}
