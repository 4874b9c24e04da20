package org.ribsim.analysis.solver.packetswitch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.model.packetswitch.CountLaw;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.numerics.LogSum;

/**
 * Both loss terms by convolution over the wavelengths, and the bounds that they put on the true
 * loss. The true loss itself is given where the bounds meet or the switch is small enough to
 * enumerate.
 */
public final class SwitchConvolution implements Solver {
  /** Bounds this close, relatively, agree in all ten digits that a result promises. */
  private static final double BOUNDS_MEET = 1e-10;

  @Override
  public String name() {
    return "convolution";
  }

  @Override
  public Class<?> needs() {
    return PacketSwitch.class;
  }

  @Override
  public List<Finding> solve(Model given) {
    PacketSwitch model = given.as(PacketSwitch.class);
    // At light load the totals that matter lie below the tilted mode by about one factor of load.
    double depth = 80 - 4 * Math.log(model.load());
    LossTerms.Excess excess = (law, copies, room) -> logExcess(law, copies, room, depth);
    LossTerms terms = LossTerms.of(model, excess, excess);
    List<Finding> rows = new ArrayList<>();
    rows.add(Finding.solved(model.rows().get(0), name(), terms.converters()));
    rows.add(Finding.solved(model.rows().get(1), name(), terms.capacity()));
    // With no pool, every packet beyond capacity is also beyond the pool.
    if (model.converters() == 0 || terms.upperBound() <= terms.lowerBound() + BOUNDS_MEET) {
      rows.add(Finding.solved(model.rows().get(2), name(), terms.lowerBound()));
    } else if (OutputEnumeration.fits(model)) {
      rows.add(Finding.solved(model.rows().get(2), name(), OutputEnumeration.logLoss(model)));
    }
    rows.add(Finding.solved(new Row("all", "lower-bound"), name(), terms.lowerBound()));
    rows.add(Finding.solved(new Row("all", "upper-bound"), name(), terms.upperBound()));
    return rows;
  }

  /** Tilting centres the sum on the totals that matter, so that the far ends can be dropped. */
  private static double logExcess(CountLaw law, int copies, int room, double depth) {
    CountLaw.Tilt tilt = law.tiltToReach(copies, room + 1.0);
    double[] tilted = new double[law.largest() + 1];
    Arrays.setAll(tilted, k -> law.logMass(k) + tilt.theta() * k - tilt.cumulant());
    Window one = new Window(0, tilted).trimmed(depth);
    Window sum = one;
    for (int bit = Integer.highestOneBit(copies) / 2; bit > 0; bit /= 2) {
      sum = sum.plus(sum).trimmed(depth);
      if ((copies & bit) != 0) {
        sum = sum.plus(one).trimmed(depth);
      }
    }
    double total = Double.NEGATIVE_INFINITY;
    for (int i = Math.max(0, room + 1 - sum.first); i < sum.logMass.length; i++) {
      int count = sum.first + i;
      total =
          LogSum.of(total, sum.logMass[i] + tilt.logBound(copies, count) + Math.log(count - room));
    }
    return total;
  }

  /** Logarithms of masses, from the first count that is kept. */
  private record Window(int first, double[] logMass) {
    Window trimmed(double depth) {
      double floor = Arrays.stream(logMass).max().orElseThrow() - depth;
      int from = 0;
      int to = logMass.length;
      while (logMass[from] < floor) {
        from++;
      }
      while (logMass[to - 1] < floor) {
        to--;
      }
      return new Window(first + from, Arrays.copyOfRange(logMass, from, to));
    }

    Window plus(Window other) {
      double[] sum = new double[logMass.length + other.logMass.length - 1];
      for (int k = 0; k < sum.length; k++) {
        TimeBox.check();
        int from = Math.max(0, k - other.logMass.length + 1);
        int to = Math.min(k, logMass.length - 1);
        double top = Double.NEGATIVE_INFINITY;
        for (int i = from; i <= to; i++) {
          top = Math.max(top, logMass[i] + other.logMass[k - i]);
        }
        double total = 0;
        for (int i = from; i <= to; i++) {
          double exponent = logMass[i] + other.logMass[k - i] - top;
          total += exponent > -40 ? Math.exp(exponent) : 0;
        }
        sum[k] = top + Math.log(total);
      }
      return new Window(first + other.first, sum);
    }
  }
}
