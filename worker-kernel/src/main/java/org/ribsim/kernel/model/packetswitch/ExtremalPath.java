package org.ribsim.kernel.model.packetswitch;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The cheapest way for many fibres to need a given share of conversions (Whiting, Nuzman and Zhang,
 * section 4.1): the load rises to beta, and packets pile up rho times as readily.
 *
 * @param occupied the share of outputs that end up taken, (1 - exp(-rho × beta)) / rho
 * @param cost the large-deviations exponent for each input channel
 */
public record ExtremalPath(double beta, double rho, double occupied, double cost) {

  /** The share is conversions over input channels, below 1. One that is not rare costs nothing. */
  public static ExtremalPath of(double load, double share) {
    if (share <= load * repeats(load)) {
      return new ExtremalPath(load, 1, -Math.expm1(-load), 0);
    }
    // With x = rho × beta the constraint gives beta, and the cost's slope in beta falls with x.
    double full = root(x -> share - repeats(x), share);
    double x = load == 1 ? full : root(y -> slope(load, share, y), full);
    double beta = load == 1 ? 1 : Math.min(share / repeats(x), Math.nextDown(1.0));
    double rho = x / beta;
    double occupied = beta - share;
    double arrivals = beta * Math.log(beta / load);
    if (load < 1) {
      arrivals += (1 - beta) * (Math.log1p(-beta) - Math.log1p(-load));
    }
    double piling =
        share * Math.log(rho) + (1 - occupied) * Math.log1p(-occupied) + beta * Math.exp(-x);
    return new ExtremalPath(beta, rho, occupied, arrivals + piling);
  }

  /** The share of packets that find their output taken, at x packets an output. */
  private static double repeats(double x) {
    return x < 1e-5 ? x / 2 - x * x / 6 : 1 + Math.expm1(-x) / x;
  }

  /** Has the sign of the cost's derivative in beta, and stays finite at beta = 1. */
  private static double slope(double load, double share, double x) {
    double beta = share / repeats(x);
    return beta * (1 - load) * Math.exp(-x) / load - (1 - beta) * (1 - beta + share);
  }

  /** The root of a function that falls through zero at or after the start. */
  private static double root(UnivariateFunction falling, double start) {
    if (falling.value(start) <= 0) {
      return start;
    }
    double end = 2 * start;
    while (falling.value(end) > 0) {
      end *= 2;
    }
    return new BrentSolver(1e-14, 0, 0).solve(1000, falling, end / 2, end);
  }
}
