package org.ribsim.analysis.solver.packetswitch;

import java.util.List;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.packetswitch.ExtremalPath;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;

/**
 * The packets lost in a slot as the bare exponential of a large-deviations cost: the occupancy
 * problem's for the converters, and the binomial's for an output. It gives an order of magnitude.
 */
public final class LargeDeviations implements Solver {
  private static final String CAVEAT =
      "warning: large-deviations has no prefactor, and may be too high by orders of magnitude; use"
          + " bahadur-rao, or `ribsim exact`";

  @Override
  public String name() {
    return "large-deviations";
  }

  @Override
  public Class<?> needs() {
    return PacketSwitch.class;
  }

  @Override
  public List<Finding> solve(Model given) {
    PacketSwitch model = given.as(PacketSwitch.class);
    double channels = (double) model.fibres() * model.wavelengths();
    return LossTerms.of(
            model,
            (law, copies, room) ->
                -channels * ExtremalPath.of(model.load(), room / channels).cost(),
            (law, copies, room) -> law.tiltToReach(copies, room).logBound(copies, room))
        .approximateRows(model, name())
        .stream()
        .map(finding -> finding.withCaveat(CAVEAT))
        .toList();
  }
}
