package org.ribsim.driver.scenario.packetswitch;

import static org.ribsim.driver.scenario.format.Shapes.FRACTION;
import static org.ribsim.driver.scenario.format.Shapes.LOAD_FACTOR;
import static org.ribsim.driver.scenario.format.Shapes.loaded;
import static org.ribsim.driver.scenario.format.Shapes.required;

import java.util.List;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.Link;
import org.ribsim.driver.scenario.format.ModelFormat;
import org.ribsim.driver.scenario.format.Shape.KnownKeys;
import org.ribsim.driver.scenario.format.Shape.Whole;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;

/** The keys of a slotted switch with shared converters. */
public final class PacketSwitchFormat implements ModelFormat<PacketSwitch> {
  @Override
  public String kind() {
    return "packet-switch";
  }

  @Override
  public Class<PacketSwitch> type() {
    return PacketSwitch.class;
  }

  @Override
  public KnownKeys keys() {
    return KnownKeys.of(
        required("fibres", new Whole(1, Limits.FIBRES), "Input fibres, and output fibres"),
        required(
            "wavelengths", new Whole(1, Limits.SWITCH_WAVELENGTHS), "Wavelengths on each fibre"),
        required(
            "converters",
            new Whole(0, (long) Limits.FIBRES * Limits.SWITCH_WAVELENGTHS),
            "Shared wavelength converters"),
        required("load", FRACTION, "The chance of a packet on an input wavelength in a slot"),
        LOAD_FACTOR);
  }

  @Override
  public PacketSwitch read(Mapping document, Plugins plugins) {
    return new PacketSwitch(
        document.get("fibres").integer(),
        document.get("wavelengths").integer(),
        document.get("converters").integer(),
        loaded(document.get("load"), document));
  }

  @Override
  public void write(PacketSwitch packetSwitch, List<Link> links, YamlLines yaml) {
    yaml.field("fibres", packetSwitch.fibres());
    yaml.field("wavelengths", packetSwitch.wavelengths());
    yaml.field("converters", packetSwitch.converters());
    yaml.field("load", packetSwitch.load());
  }
}
