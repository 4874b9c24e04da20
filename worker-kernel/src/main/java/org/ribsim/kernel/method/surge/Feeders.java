package org.ribsim.kernel.method.surge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the resources whose overflow would help a way. Holding one full pays if the calls that it
 * turns away are worth more on their later routes than they would be on the resource itself.
 */
final class Feeders {
  /** Keeps a sum of exponentials finite. */
  private static final double MOST_EXPONENT = 200;

  /** In standard deviations. A way that overfills a resource by less works well enough. */
  private static final double LEAST_OVERFILL = 0.25;

  /**
   * A resource with valuable overflow.
   *
   * @param logFill the log-probability that the way's own calls fill it
   * @param logGain the most that holding it full can add to the way's log-probability; it is no
   *     more than logFill if holding does not pay
   * @param between the routes that its most valuable overflow tries before the one that counts
   */
  record Feeder(int resource, double logFill, double logGain, int[] between) {}

  /**
   * What a way could grow by.
   *
   * @param leaks for its own resources with valuable overflow, the routes that would catch it first
   * @param overfilled the resource that its calls would overfill the most, or -1
   */
  record Outlook(List<Feeder> feeders, List<int[]> leaks, int overfilled) {}

  private final Mesh mesh;

  /** By resource: the distinct units that paths take of it. By hop: the place of its own there. */
  private final int[][] sizes;

  private final int[] sizeOf;

  Feeders(Mesh mesh) {
    this.mesh = mesh;
    sizes = new int[mesh.capacity.length][];
    Arrays.setAll(
        sizes,
        r ->
            Arrays.stream(mesh.through[r])
                .map(path -> mesh.units[mesh.hop(path, r)])
                .distinct()
                .sorted()
                .toArray());
    sizeOf = new int[mesh.units.length];
    Arrays.setAll(sizeOf, hop -> Arrays.binarySearch(sizes[mesh.resource[hop]], mesh.units[hop]));
  }

  /** The occupancy around which a resource that is held full stays. */
  int goal(int resource) {
    int largest = sizes[resource].length == 0 ? 1 : sizes[resource][sizes[resource].length - 1];
    return Math.max(1, mesh.capacity[resource] - (largest - 1) / 2);
  }

  Outlook of(Way way) {
    double[] tilts = way.spread(way.tilts(), mesh);
    double[] blocking = way.spread(way.blocking(), mesh);
    double[][] kept = new double[sizes.length][];
    Arrays.setAll(kept, r -> new double[sizes[r].length]);
    double[] passedOn = new double[sizes.length];
    double[] plain = new double[sizes.length];
    boolean[] helps = new boolean[sizes.length];
    double[] farthestWorth = new double[sizes.length];
    int[][] between = new int[sizes.length][0];
    double[] factor = new double[mesh.ranks];
    for (int call = 0; call < mesh.calls; call++) {
      for (int rank = 0; rank < mesh.routes[call]; rank++) {
        factor[rank] = exp(mesh.price(rank * mesh.stride + call, tilts));
      }
      double offered = mesh.load[call];
      for (int rank = 0; rank < mesh.routes[call] && offered > 0; rank++) {
        // The routes in between are taken to be full too.
        double later = 1;
        int best = rank;
        for (int next = rank + 1; next < mesh.routes[call]; next++) {
          best = factor[next] > later ? next : best;
          later = Math.max(later, factor[next]);
        }
        int path = rank * mesh.stride + call;
        double carried = offered * exp(-mesh.price(path, blocking));
        for (int hop = mesh.hopsFrom[path]; hop < mesh.hopsFrom[path + 1]; hop++) {
          kept[mesh.resource[hop]][sizeOf[hop]] += carried * factor[rank];
          passedOn[mesh.resource[hop]] += carried * later * mesh.units[hop];
          plain[mesh.resource[hop]] += rank == 0 ? offered * mesh.units[hop] : 0;
          helps[mesh.resource[hop]] |= later > factor[rank];
          if (best > rank + 1 && carried * later > farthestWorth[mesh.resource[hop]]) {
            farthestWorth[mesh.resource[hop]] = carried * later;
            between[mesh.resource[hop]] = pathsBetween(call, rank, best);
          }
        }
        offered -= carried;
      }
    }
    List<Feeder> feeders = new ArrayList<>();
    List<int[]> leaks = new ArrayList<>();
    int overfilled = -1;
    double worst = LEAST_OVERFILL;
    for (int r = 0; r < sizes.length; r++) {
      if (Arrays.binarySearch(way.resources(), r) >= 0) {
        if (helps[r]) {
          leaks.add(between[r]);
        }
        continue;
      }
      if (helps[r]) {
        double logFill = logTail(r, kept[r], goal(r));
        double logGain = passedOn[r] > goal(r) ? logTail(r, kept[r], passedOn[r]) : logFill;
        feeders.add(new Feeder(r, logFill, logGain, between[r]));
      }
      double overfill = deviationsAbove(Math.max(mesh.capacity[r], plain[r]), sizes[r], kept[r]);
      if (overfill > worst) {
        worst = overfill;
        overfilled = r;
      }
    }
    return new Outlook(feeders, leaks, overfilled);
  }

  private int[] pathsBetween(int call, int first, int last) {
    return IntStream.range(first + 1, last).map(rank -> rank * mesh.stride + call).toArray();
  }

  /** The path's resource that first routes leave the least room on, as a share of its capacity. */
  int busiest(int path) {
    return IntStream.range(mesh.hopsFrom[path], mesh.hopsFrom[path + 1])
        .mapToObj(hop -> mesh.resource[hop])
        .max(Comparator.comparingDouble(r -> (1 + directLoad(r)) / mesh.capacity[r]))
        .orElseThrow();
  }

  private double directLoad(int resource) {
    return Arrays.stream(mesh.through[resource])
        .filter(path -> path < mesh.stride)
        .mapToDouble(path -> mesh.load[path] * mesh.units[mesh.hop(path, resource)])
        .sum();
  }

  private static double deviationsAbove(double level, int[] units, double[] loads) {
    double mean = 0;
    double variance = Double.MIN_NORMAL;
    for (int i = 0; i < units.length; i++) {
      mean += loads[i] * units[i];
      variance += loads[i] * units[i] * units[i];
    }
    return (mean - level) / Math.sqrt(variance);
  }

  /** Chernoff's exponent for filling the resource, at the tilt that offers it the given units. */
  private double logTail(int resource, double[] loads, double offered) {
    int[] units = sizes[resource];
    double theta = 0;
    for (int step = 0; step < 50; step++) {
      double mean = 0;
      double variance = 0;
      for (int i = 0; i < units.length; i++) {
        double occupancy = loads[i] * exp(theta * units[i]) * units[i];
        mean += occupancy;
        variance += occupancy * units[i];
      }
      double change = Math.max(-theta, Math.log(offered / mean) * mean / variance);
      if (!(Math.abs(change) > 1e-4 * theta)) {
        break;
      }
      theta += change;
    }
    double value = -theta * goal(resource);
    for (int i = 0; i < units.length; i++) {
      value += loads[i] * (exp(theta * units[i]) - 1);
    }
    return value;
  }

  private static double exp(double exponent) {
    return exponent == 0 ? 1 : Math.exp(Math.min(MOST_EXPONENT, exponent));
  }
}
