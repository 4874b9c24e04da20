package org.ribsim.kernel.method.surge;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells where the fluid model may miss the likeliest way, which no check on samples could see. */
final class Validity {
  /** Overflow among smaller resources is a matter of single calls. */
  static final int LEAST_CAPACITY = 4;

  /** A way within this many nats of the likeliest may in truth carry much of the row. */
  private static final double RIVAL_MARGIN = 5;

  /** From this blocking on, a resource turns away 30% of even the smallest calls. */
  private static final double TIGHT = 0.35;

  /** Where several are held so tightly, each needs this many units. */
  private static final int LEAST_TIGHT_CAPACITY = 8;

  /** Calls whose turnover differs by less than this factor count as alike. */
  private static final double ALIKE = 1.2;

  /** A way that expects fewer calls than this on a route does not depend on them. */
  private static final double LEAST_CALLS = 0.5;

  private Validity() {}

  /** Why the ways, likeliest first, cannot be trusted. */
  static Optional<String> doubt(List<Way> ways, Mesh mesh) {
    if (isCoarse(ways, mesh)) {
      return Optional.of(
          "it rests on overflow among resources of under %d units or two calls"
              .formatted(LEAST_CAPACITY));
    }
    Way best = ways.get(0);
    return IntStream.range(0, best.resources().length)
            .filter(k -> best.blocking()[k] >= TIGHT)
            .anyMatch(k -> couldStayFullLonger(best.resources()[k], best, mesh))
        ? Optional.of(
            "it rests on how long a few calls, or larger or slower ones, keep a resource full")
        : Optional.empty();
  }

  private static boolean isCoarse(List<Way> ways, Mesh mesh) {
    Way best = ways.get(0);
    return overflowsThrough(best, r -> mesh.capacity[r] < LEAST_CAPACITY)
        || ways.stream()
            .filter(way -> way.logBound() > best.logBound() - RIVAL_MARGIN)
            .anyMatch(way -> overflowsThrough(way, r -> isFilledByOneCall(mesh, r)));
  }

  private static boolean overflowsThrough(Way way, IntPredicate resource) {
    return way.detours() > 0.5 && IntStream.of(way.resources()).anyMatch(resource);
  }

  private static boolean isFilledByOneCall(Mesh mesh, int resource) {
    return IntStream.of(mesh.through[resource])
        .anyMatch(path -> 2L * mesh.units[mesh.hop(path, resource)] > mesh.capacity[resource]);
  }

  /**
   * The fluid model has no order in time. So it cannot see a few lasting calls take a resource
   * first, and then keep it full while others are turned away. Such calls may come by overflow or
   * stop another hop, so all of the network's count.
   */
  private static boolean couldStayFullLonger(int resource, Way way, Mesh mesh) {
    double[] tilts = way.spread(way.tilts(), mesh);
    double[] blocking = way.spread(way.blocking(), mesh);
    OptionalDouble turnedAway =
        IntStream.of(mesh.through[resource])
            .filter(path -> overflow(path, tilts, blocking, mesh) > LEAST_CALLS)
            .mapToDouble(path -> turnover(path, resource, mesh))
            .min();
    boolean several = DoubleStream.of(way.blocking()).filter(b -> b >= TIGHT).count() > 1;
    return turnedAway.isPresent()
        && ((several && mesh.capacity[resource] < LEAST_TIGHT_CAPACITY)
            || ALIKE * leastTurnover(mesh) < turnedAway.getAsDouble());
  }

  /** About how many calls that the path turned away are on pushed routes at the end. */
  private static double overflow(int path, double[] tilts, double[] blocking, Mesh mesh) {
    double offered = mesh.load[mesh.call[path]];
    double calls = 0;
    for (int tried = mesh.call[path]; tried < mesh.paths(); tried += mesh.stride) {
      double carried = offered * Math.exp(-mesh.price(tried, blocking));
      double price = mesh.price(tried, tilts);
      calls += tried > path && price > 0 ? carried * Math.exp(price) : 0;
      offered -= carried;
    }
    return calls;
  }

  private static double leastTurnover(Mesh mesh) {
    double least = Double.POSITIVE_INFINITY;
    for (int resource = 0; resource < mesh.capacity.length; resource++) {
      for (int path : mesh.through[resource]) {
        if (mesh.load[mesh.call[path]] > 0) {
          least = Math.min(least, turnover(path, resource, mesh));
        }
      }
    }
    return least;
  }

  /** The rate of departures for each unit that the path's calls hold. */
  private static double turnover(int path, int resource, Mesh mesh) {
    return mesh.serviceRate[mesh.call[path]] / mesh.units[mesh.hop(path, resource)];
  }
}
