package org.ribsim.analysis.solver.loss.link;

import org.apache.commons.math3.special.Gamma;
import org.ribsim.analysis.solver.wide.Wide;

/**
 * Erlang's loss formula, for whole and fractional numbers of servers: E(A, x) = A^x e^-A / Γ(x + 1,
 * A). It climbs from the fractional part of x by 1/E(A, x) = 1 + x / (A E(A, x - 1)).
 */
public final class ErlangB {
  /** Below this load the continued fraction for Γ(x + 1, A) is slow, and the series is safe. */
  private static final double SERIES_LOAD = 2;

  private static final int FRACTION_DEPTH = 120;

  private ErlangB() {}

  /** The blocking of {@code load} Erlang, in time proportional to the number of servers. */
  public static Admission of(Wide load, double servers) {
    if (servers == 0 || load.isZero()) {
      return servers == 0 ? Admission.NEVER : Admission.ALWAYS;
    }
    long whole = (long) servers;
    double fraction = servers - (double) whole;
    Wide odds = fraction == 0 ? Wide.ZERO : fractionalOdds(load, fraction);
    for (long n = 1; n <= whole; n++) {
      odds = odds.plus(Wide.ONE).times(fraction + (double) n).over(load);
    }
    return Admission.weighted(Wide.ONE, odds);
  }

  /** 1/E - 1 = x Γ(x, A) e^A / A^x, for x between 0 and 1. */
  private static Wide fractionalOdds(Wide load, double x) {
    double a = load.value();
    if (a < SERIES_LOAD) {
      double tail = Gamma.regularizedGammaQ(x + 1, a);
      double logInverse = Math.log(tail) + Gamma.logGamma(x + 1) + a - x * load.log();
      return logInverse > 1
          ? Wide.exp(logInverse).times(-Math.expm1(-logInverse))
          : Wide.of(Math.max(0, Math.expm1(logInverse)));
    }
    // Legendre's continued fraction (DLMF 8.9.2), evaluated from its far end.
    double rest = 0;
    for (int k = FRACTION_DEPTH; k >= 1; k--) {
      rest = (k - x) / (1 + k / (a + rest));
    }
    return Wide.of(x).over(load.plus(Wide.of(rest)));
  }
}
