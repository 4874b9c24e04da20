package org.ribsim.kernel.method.surge.fluid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds <em>feeders</em>: resources outside a way which, held full, would send calls on to later
 * paths that cross it. The exponent is concave in a stage's time, so the calls that they would send
 * bound what they can gain.
 */
final class Feeders {
  /** Resources that must be full together, and the most that they can add to a way's exponent. */
  record Feeder(int[] resources, double gain) {}

  private static final double MOST_PRICE = 300;
  private static final double LEAST_GAIN = 0.3;
  private static final int TRIED_ALONE = 3;

  private final PathIndex paths;
  private final double[] loads;
  private final Function<int[], Way> solver;
  private final Map<Integer, Way> direct = new HashMap<>();
  private final Map<Integer, Way> alone = new HashMap<>();

  Feeders(PathIndex paths, double[] loads, Function<int[], Way> solver) {
    this.paths = paths;
    this.loads = loads;
    this.solver = solver;
  }

  /** The feeders of a way, in no order. */
  List<Feeder> of(Way way) {
    Map<List<Integer>, Double> gains = new LinkedHashMap<>();
    double[] singleGains = new double[paths.table.resources()];
    List<Integer> open = new ArrayList<>();
    for (int kind : PathIndex.union(paths.anyVia, way.resources())) {
      open.clear();
      double best = 0;
      for (int path : paths.of(kind)) {
        double price = Math.min(MOST_PRICE, paths.price(path, way.resources(), way.prices()));
        if (price > best && !open.isEmpty()) {
          credit(open, loads[kind] * (Math.exp(price) - Math.exp(best)), singleGains, gains);
        } else if (price == 0 && paths.crossing(path, way.resources()) == 0) {
          open.add(path);
        }
        best = Math.max(best, price);
      }
    }
    List<Feeder> feeders = new ArrayList<>();
    for (int resource = 0; resource < singleGains.length; resource++) {
      feeders.add(new Feeder(new int[] {resource}, singleGains[resource]));
    }
    gains.forEach(
        (set, gain) -> feeders.add(new Feeder(set.stream().mapToInt(r -> r).toArray(), gain)));
    feeders.removeIf(feeder -> feeder.gain() < LEAST_GAIN);
    return feeders;
  }

  /**
   * Each resource of the first open path is a feeder, with the tightest of each that it leaves
   * open.
   */
  private void credit(
      List<Integer> open, double gain, double[] singles, Map<List<Integer>, Double> sets) {
    for (int hop = 0; hop < paths.table.hops(open.get(0)); hop++) {
      int[] set = {paths.table.resource(open.get(0), hop)};
      for (int path : open) {
        set =
            paths.crossing(path, set) == 0 && set.length < WaySearch.MOST_RESOURCES
                ? WaySearch.joined(set, tightest(path))
                : set;
      }
      if (set.length == 1) {
        singles[set[0]] += gain;
      } else {
        sets.merge(Arrays.stream(set).boxed().toList(), gain, Double::sum);
      }
    }
  }

  private int tightest(int path) {
    int best = paths.table.resource(path, 0);
    for (int hop = 1; hop < paths.table.hops(path); hop++) {
      int other = paths.table.resource(path, hop);
      best = direct(other).logChance() > direct(best).logChance() ? other : best;
    }
    return best;
  }

  private Way direct(int resource) {
    return direct.computeIfAbsent(resource, any -> solver.apply(new int[] {resource}));
  }

  /** The likeliest way found to fill one resource, with its own feeders if they help. */
  Way alone(int resource) {
    Way best = alone.get(resource);
    if (best != null) {
      return best;
    }
    best = direct(resource);
    // A cycle of feeders ends here, at the direct way.
    alone.put(resource, best);
    List<Feeder> feeders = of(best);
    feeders.sort(Comparator.comparingDouble(feeder -> -feeder.gain()));
    for (Feeder feeder : feeders.subList(0, Math.min(TRIED_ALONE, feeders.size()))) {
      int[] set = WaySearch.joined(fed(feeder), resource);
      Way fed = set.length <= WaySearch.MOST_RESOURCES ? solver.apply(set) : best;
      best = fed.logChance() > best.logChance() + 1 ? fed : best;
    }
    alone.put(resource, best);
    return best;
  }

  /** A feeder's resources, with those that best fill them in turn. */
  int[] fed(Feeder feeder) {
    return IntStream.of(feeder.resources())
        .flatMap(r -> IntStream.of(alone(r).resources()))
        .distinct()
        .sorted()
        .toArray();
  }

  /** No way that holds the feeder full is likelier than this. */
  double bound(Feeder feeder) {
    return IntStream.of(feeder.resources()).mapToDouble(r -> alone(r).logChance()).min().orElse(0);
  }
}
