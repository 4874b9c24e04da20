package org.ribsim.kernel.loss.surge;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tells where the fluid model may miss the likeliest way, which no check on samples could see. */
final class Validity {
  /** Overflow among smaller resources is a matter of single calls. */
  static final int LEAST_CAPACITY = 4;

  /** A way within this many nats of the likeliest may in truth carry much of the row. */
  private static final double RIVAL_MARGIN = 5;

  /** Ribs do not explore a path on which their way puts fewer calls than this. */
  private static final double LEAST_CALLS = 0.05;

  /** In nats: the most that calls which a way leaves out may be able to add to it. */
  private static final double MOST_UNSEEN_GAIN = 3;

  private static final double LEAST_BLOCKING = 1e-3;

  private Validity() {}

  /** Why the ways, likeliest first, cannot be trusted. */
  static Optional<String> doubt(List<Way> ways, Mesh mesh) {
    if (isCoarse(ways, mesh)) {
      return Optional.of(
          "it rests on overflow among resources of under %d units or two calls"
              .formatted(LEAST_CAPACITY));
    }
    return unseenGain(ways.get(0), mesh) > MOST_UNSEEN_GAIN
        ? Optional.of(
            "it rests on a full resource that larger or slower overflow could keep full longer")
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
   * The fluid model has no order in time. So it cannot see large or slow calls overflow into a
   * resource first, and then keep it full while other calls are turned away.
   */
  private static double unseenGain(Way way, Mesh mesh) {
    double[] calls = callsByPath(way, mesh);
    return IntStream.range(0, way.resources().length)
        .filter(k -> way.blocking()[k] > LEAST_BLOCKING)
        .mapToDouble(k -> unseenGain(way.resources()[k], calls, mesh))
        .max()
        .orElse(0);
  }

  /**
   * Each call that is turned away must beat the next departure, from the resource or from the
   * overflow so far. This compares the fewest departures with and without the paths left out.
   */
  private static double unseenGain(int resource, double[] calls, Mesh mesh) {
    double turnedAway = 0;
    double overflowRate = 0;
    double leastSeen = Double.POSITIVE_INFINITY;
    double least = Double.POSITIVE_INFINITY;
    for (int path : mesh.through[resource]) {
      double serviceRate = mesh.serviceRate[mesh.call[path]];
      double rate = serviceRate * mesh.capacity[resource] / mesh.units[mesh.hop(path, resource)];
      if (mesh.load[mesh.call[path]] > 0) {
        least = Math.min(least, rate);
        if (path < mesh.stride || calls[path] > LEAST_CALLS) {
          leastSeen = Math.min(leastSeen, rate);
        }
      }
      for (int later = path + mesh.stride; later < calls.length; later += mesh.stride) {
        turnedAway += calls[later];
        overflowRate += calls[later] * serviceRate / 2;
      }
    }
    return Double.isInfinite(leastSeen)
        ? 0
        : turnedAway * Math.log((leastSeen + overflowRate) / (least + overflowRate));
  }

  /** About how many calls the way ends with, on the paths that meet it. */
  private static double[] callsByPath(Way way, Mesh mesh) {
    double[] tilts = way.spread(way.tilts(), mesh);
    double[] blocking = way.spread(way.blocking(), mesh);
    double[] calls = new double[mesh.paths()];
    for (int resource : way.resources()) {
      for (int path : mesh.through[resource]) {
        double offered = mesh.load[mesh.call[path]];
        for (int earlier = mesh.call[path]; earlier < path; earlier += mesh.stride) {
          offered *= -Math.expm1(-mesh.price(earlier, blocking));
        }
        calls[path] = offered * Math.exp(mesh.price(path, tilts) - mesh.price(path, blocking));
      }
    }
    return calls;
  }
}
