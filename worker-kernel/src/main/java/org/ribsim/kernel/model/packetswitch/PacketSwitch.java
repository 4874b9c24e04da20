package org.ribsim.kernel.model.packetswitch;

import java.util.List;
import org.ribsim.kernel.model.Capabilities;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Require;
import org.ribsim.kernel.model.Row;

/** A slotted optical packet switch with a shared pool of wavelength converters. */
public record PacketSwitch(int fibres, int wavelengths, int converters, double load)
    implements Model {

  private static final int MOST_FIBRES = 2048;
  private static final int MOST_WAVELENGTHS = 4096;

  public PacketSwitch {
    Require.positive("fibres", fibres);
    Require.positive("wavelengths", wavelengths);
    Require.nonNegative("converters", converters);
    Require.that(load > 0 && load <= 1, "load is " + load + "; give a number above 0, at most 1");
    Require.that(fibres <= MOST_FIBRES, "fibres is " + fibres + "; give at most " + MOST_FIBRES);
    Require.that(
        wavelengths <= MOST_WAVELENGTHS,
        "wavelengths is " + wavelengths + "; give at most " + MOST_WAVELENGTHS);
  }

  /** The mean number of packets in a slot. */
  public double offered() {
    return load * fibres * wavelengths;
  }

  /** Whether a slot can need more converters than there are. */
  public boolean canExhaustConverters() {
    return converters < (fibres - 1) * wavelengths;
  }

  @Override
  public Capabilities capabilities() {
    return new Capabilities().with(PacketSwitch.class, () -> this);
  }

  @Override
  public String kind() {
    return "packet-switch";
  }

  @Override
  public List<Row> rows() {
    return List.of(
        new Row("converters", "loss"), new Row("capacity", "loss"), new Row("all", "loss"));
  }
}
