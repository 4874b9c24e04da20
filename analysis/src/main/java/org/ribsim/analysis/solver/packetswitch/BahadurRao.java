package org.ribsim.analysis.solver.packetswitch;

import java.util.List;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.packetswitch.CountLaw;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.numerics.LogSum;

/**
 * Each mean excess as a sum of Bahadur-Rao tail probabilities (Whiting, Nuzman and Zhang, section
 * 3). Where the mean is above the room, the same formula serves for the lower tail.
 */
public final class BahadurRao implements Solver {
  /** A term this far below the sum, in logarithms, ends it. */
  private static final double NEGLIGIBLE = 25;

  @Override
  public String name() {
    return "bahadur-rao";
  }

  @Override
  public Class<?> needs() {
    return PacketSwitch.class;
  }

  @Override
  public List<Finding> solve(Model given) {
    PacketSwitch model = given.as(PacketSwitch.class);
    return LossTerms.of(model, BahadurRao::logExcess, BahadurRao::logExcess)
        .approximateRows(model, name());
  }

  private static double logExcess(CountLaw law, int copies, int room) {
    double surplus = copies * law.tilt(0).mean() - room;
    // E[(X - room)⁺] is also the surplus plus the sum of P(X ≤ k) over k below the room.
    int step = surplus > 0 ? -1 : 1;
    double total = Math.log(Math.max(0, surplus));
    for (int level = room + step; level >= 0 && level <= copies * law.largest(); level += step) {
      double term = logTail(law, copies, level);
      total = LogSum.of(total, term);
      if (term < total - NEGLIGIBLE) {
        break;
      }
    }
    return total;
  }

  /** The probability of the level or beyond, on the side away from the mean. */
  private static double logTail(CountLaw law, int copies, int level) {
    if (level == 0 || level == copies * law.largest()) {
      return copies * law.logMass(level / copies);
    }
    CountLaw.Tilt tilt = law.tiltToMean((double) level / copies);
    double correction =
        Math.sqrt(2 * Math.PI * copies * tilt.variance()) * -Math.expm1(-Math.abs(tilt.theta()));
    // The formula has a pole at the mean, where the probability is about a half.
    return Math.min(Math.log(0.5), tilt.logBound(copies, level) - Math.log(correction));
  }
}
