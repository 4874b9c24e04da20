package org.ribsim.kernel.method.slotted.packetswitch;

import java.util.List;
import java.util.Map;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.sampling.Layout;

/** The indexes of the switch's rows, and what all of its samplers share. */
final class SwitchRows {
  static final int CONVERTERS = 0;
  static final int CAPACITY = 1;
  static final int ALL = 2;

  private static final double EVENTS_IN_UNIT = 4000;

  private SwitchRows() {}

  /** A layout that also names the rows in which no packet can be lost. */
  static Layout layout(PacketSwitch model, int strata, List<Layout.Term> terms) {
    Map<Integer, Double> certain =
        model.fibres() == 1
            ? Map.of(CONVERTERS, 0.0, CAPACITY, 0.0, ALL, 0.0)
            : model.canExhaustConverters() ? Map.of() : Map.of(CONVERTERS, 0.0);
    return new Layout(strata, terms, certain);
  }

  /** The slots in one unit of effort. */
  static int slotsInUnit(PacketSwitch model) {
    return (int) Math.ceil(EVENTS_IN_UNIT / (model.wavelengths() + model.offered()));
  }
}
