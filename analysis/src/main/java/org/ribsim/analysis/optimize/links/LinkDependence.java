package org.ribsim.analysis.optimize.links;

import java.util.stream.IntStream;
import org.ribsim.kernel.model.admission.PathTable;

/**
 * How much likelier two links are to be full together than if they were independent. They share
 * calls, and each overflows onto the other. A search that ignored this would starve one link and
 * trust the other to catch its calls.
 *
 * <p>Let x and y be the links' offered occupancies as standard normals of correlation ρ, full at u
 * and v. If a share g of the first's excess moves to the second, both are full when x ≥ u and y +
 * g(x - u) ≥ v. The cheapest such point gives the exponent, and the range of x over which the first
 * link stays full gives the factor in front.
 */
final class LinkDependence {
  private static final double MOST_CORRELATION = 0.95;
  private static final double LARGEST_EXPONENT = 300;

  /** By two links: the covariance of the units that first paths offer them. */
  private final double[][] shared;

  /** By two links: the mean units that the second would be offered, were the first always full. */
  private final double[][] overflow;

  /** The kinds offer these loads, in Erlang. */
  LinkDependence(PathTable table, double[] loads) {
    shared = new double[table.resources()][table.resources()];
    overflow = new double[table.resources()][table.resources()];
    for (int kind = 0; kind < loads.length; kind++) {
      int path = table.firstPath(kind);
      for (int hop = 0; table.paths(kind) > 0 && hop < table.hops(path); hop++) {
        int link = table.resource(path, hop);
        for (int other = 0; other < table.hops(path); other++) {
          shared[link][table.resource(path, other)] +=
              loads[kind] * table.units(path, hop) * table.units(path, other);
        }
        if (table.paths(kind) > 1 && !crosses(table, path + 1, link)) {
          for (int other = 0; other < table.hops(path + 1); other++) {
            int taker = table.resource(path + 1, other);
            if (!crosses(table, path, taker)) {
              overflow[link][taker] += loads[kind] * table.units(path + 1, other);
            }
          }
        }
      }
    }
  }

  static boolean crosses(PathTable table, int path, int link) {
    return IntStream.range(0, table.hops(path)).anyMatch(hop -> table.resource(path, hop) == link);
  }

  /** A link at its capacity, as a normal variable. */
  record Margin(
      int link, double mean, double deviation, double slack, double carried, double full) {
    static Margin of(int link, LinkTail tail, int capacity) {
      double mean = tail.mean();
      if (mean == 0) {
        return new Margin(link, 0, 0, 0, 1, 0);
      }
      // The slack u is set so that u²/2 is Chernoff's exponent for calls of the typical size.
      double size = tail.variance() / mean;
      double exponent =
          capacity > mean ? (capacity * Math.log(capacity / mean) - capacity + mean) / size : 0;
      return new Margin(
          link,
          mean,
          Math.sqrt(tail.variance()),
          Math.sqrt(2 * Math.max(0, exponent)),
          Math.min(1, capacity / mean),
          tail.blocking(capacity, (int) Math.round(size)));
    }
  }

  /** The factor, at least 1, on the product of the two links' blocking. */
  double factor(Margin one, Margin other) {
    if (one.mean == 0 || other.mean == 0) {
      return 1;
    }
    double apart = (one.slack * one.slack + other.slack * other.slack) / 2;
    double gain = apart - Math.min(exponent(one, other), exponent(other, one));
    double width =
        Math.min(1 + width(one, other) + width(other, one), 1 / Math.max(one.full, other.full));
    return width * Math.exp(Math.max(0, Math.min(LARGEST_EXPONENT, gain)));
  }

  private double share(Margin from, Margin to) {
    return Math.min(1, overflow[from.link][to.link] / from.mean);
  }

  /** The g of the class comment. The mean of a lasting overflow is already in the other's load. */
  private double spill(Margin from, Margin to) {
    return share(from, to) * Math.sqrt(from.carried) * from.deviation / to.deviation;
  }

  private double exponent(Margin from, Margin to) {
    double rho =
        Math.min(MOST_CORRELATION, shared[from.link][to.link] / (from.deviation * to.deviation));
    double g = spill(from, to);
    double spread = Math.sqrt(1 + g * g + 2 * g * rho);
    double r = (rho + g) / spread;
    double u = from.slack;
    double t = (to.slack + g * u) / spread;
    if (u <= r * t || t <= r * u) {
      return Math.pow(Math.max(u, t), 2) / 2;
    }
    return (u * u - 2 * r * u * t + t * t) / (2 * (1 - r * r));
  }

  /** The number of calls by which the first link's offered traffic typically passes its limit. */
  private double width(Margin from, Margin to) {
    double calls = from.mean / from.deviation;
    return share(from, to) * calls / (1 + Math.max(0, from.slack - spill(from, to) * to.slack));
  }
}
