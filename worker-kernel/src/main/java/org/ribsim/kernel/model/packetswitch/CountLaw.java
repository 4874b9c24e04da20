package org.ribsim.kernel.model.packetswitch;

import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.random.AliasTable;

/** The distribution of a count from 0 to a largest value, held as logarithms of its masses. */
public final class CountLaw {
  private final double[] logMass;

  /** The law with masses in proportion to exp(theta × count): its cumulant and its moments. */
  public record Tilt(double theta, double cumulant, double mean, double variance) {
    /** The logarithm of Chernoff's bound on a sum of independent copies reaching the level. */
    public double logBound(int copies, double level) {
      return copies * cumulant - theta * level;
    }
  }

  private CountLaw(double[] logMass) {
    this.logMass = logMass;
  }

  public static CountLaw binomial(int trials, double chance) {
    return binomial(trials, chance, trials);
  }

  /** The binomial masses up to a largest count. */
  public static CountLaw binomial(int trials, double chance, int most) {
    double[] logMass = new double[most + 1];
    double logChoices = 0;
    for (int k = 0; k <= most; k++) {
      double logMisses = k == trials ? 0 : (trials - k) * Math.log1p(-chance);
      logMass[k] = logChoices + (k == 0 ? 0 : k * Math.log(chance)) + logMisses;
      logChoices += Math.log((trials - k) / (k + 1.0));
    }
    return new CountLaw(logMass);
  }

  /** The packets of one wavelength that want one given output fibre. */
  public static CountLaw toOneOutput(PacketSwitch model) {
    return binomial(model.fibres(), model.load() / model.fibres());
  }

  /**
   * The packets of one wavelength that find their output taken, and so need a converter. Adding one
   * packet at a time never subtracts, as the inclusion-exclusion formula would.
   */
  public static CountLaw conversions(PacketSwitch model) {
    int n = model.fibres();
    CountLaw packets = binomial(n, model.load());
    double[] logShare = new double[n + 1];
    Arrays.setAll(logShare, outputs -> Math.log((double) outputs / n));
    double[] given = new double[n];
    Arrays.fill(given, 1, n, Double.NEGATIVE_INFINITY);
    double[] logMass = given.clone();
    logMass[0] = packets.logMass(0);
    for (int r = 1; r <= n; r++) {
      for (int c = r - 1; c >= 0; c--) {
        double fresh = given[c] + logShare[n - (r - 1 - c)];
        given[c] = c == 0 ? fresh : LogSum.of(fresh, given[c - 1] + logShare[r - c]);
        logMass[c] = LogSum.of(logMass[c], packets.logMass(r) + given[c]);
      }
    }
    return new CountLaw(logMass);
  }

  /** The masses of the counts above a level, moved down to start at 0 and not normalised. */
  public CountLaw above(int level) {
    return new CountLaw(Arrays.copyOfRange(logMass, level + 1, logMass.length));
  }

  public int largest() {
    return logMass.length - 1;
  }

  public double logMass(int count) {
    return logMass[count];
  }

  public Tilt tilt(double theta) {
    double top = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < logMass.length; k++) {
      top = Math.max(top, logMass[k] + theta * k);
    }
    double total = 0;
    double mean = 0;
    double squares = 0;
    for (int k = 0; k < logMass.length; k++) {
      double exponent = logMass[k] + theta * k - top;
      if (exponent > -700) {
        double mass = Math.exp(exponent);
        double step = k - mean;
        squares += step * step * mass * total / (total + mass);
        total += mass;
        mean += step * mass / total;
      }
    }
    return new Tilt(theta, top + Math.log(total), mean, squares / total);
  }

  /** The tilt with the given mean, which lies strictly between 0 and the largest count. */
  public Tilt tiltToMean(double mean) {
    double reach = 1;
    while (tilt(reach).mean() < mean || tilt(-reach).mean() > mean) {
      reach *= 4;
    }
    return tilt(new BrentSolver(1e-11).solve(500, t -> tilt(t).mean() - mean, -reach, reach));
  }

  /** The tilt under which a sum of copies typically reaches the level; none if it does already. */
  public Tilt tiltToReach(int copies, double level) {
    double mean = Math.min(level, (double) copies * largest() - 0.5) / copies;
    Tilt none = tilt(0);
    return none.mean() >= mean ? none : tiltToMean(mean);
  }

  public AliasTable table(Tilt tilt) {
    double[] weights = new double[logMass.length];
    Arrays.setAll(weights, k -> Math.exp(logMass[k] + tilt.theta() * k - tilt.cumulant()));
    return new AliasTable(weights);
  }

  public AliasTable table() {
    return table(tilt(0));
  }
}
