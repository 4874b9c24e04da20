package org.ribsim.analysis.solver.packetswitch;

import java.util.List;
import org.ribsim.analysis.result.Finding;
import org.ribsim.kernel.model.packetswitch.CountLaw;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.numerics.LogSum;

/** The logarithms of the two losses whose maximum and sum bound the switch's true loss. */
record LossTerms(double converters, double capacity) {

  /** A way to find the logarithm of E[(X - room)⁺], for a sum X of copies that can exceed room. */
  interface Excess {
    double log(CountLaw law, int copies, int room);
  }

  static LossTerms of(PacketSwitch model, Excess converters, Excess capacity) {
    int copies = model.wavelengths();
    double pool =
        model.canExhaustConverters()
            ? converters.log(CountLaw.conversions(model), copies, model.converters())
            : Double.NEGATIVE_INFINITY;
    double output =
        model.fibres() > 1
            ? capacity.log(CountLaw.toOneOutput(model), copies, copies)
            : Double.NEGATIVE_INFINITY;
    double logOffered = Math.log(model.offered());
    return new LossTerms(pool - logOffered, output + Math.log(model.fibres()) - logOffered);
  }

  double lowerBound() {
    return Math.max(converters, capacity);
  }

  double upperBound() {
    return Math.min(0, LogSum.of(converters, capacity));
  }

  /** An approximation's rows, in which the sum of the terms stands for {@code all}. */
  List<Finding> approximateRows(PacketSwitch model, String method) {
    return List.of(
        Finding.solved(model.rows().get(0), method, Math.min(0, converters)),
        Finding.solved(model.rows().get(1), method, Math.min(0, capacity)),
        Finding.solved(model.rows().get(2), method, upperBound()));
  }
}
