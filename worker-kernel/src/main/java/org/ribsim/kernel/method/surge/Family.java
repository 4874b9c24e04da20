package org.ribsim.kernel.method.surge;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Rows that the same ways stop, and that share their ribs.
 *
 * @param paths by row: the paths that are all stopped in its event; the largest call comes first
 * @param parts the mixture that the ribs are drawn from, with the likeliest way first
 * @param start the time at which a rib starts
 * @param stages the times at which it may release its feeders, ascending, and then 0
 * @param firstSplit the stage from which it also splits at those times
 */
record Family(
    int firstTerm, int[][] paths, List<Part> parts, double start, double[] stages, int firstSplit)
    implements Serializable {
  /** Ways get ribs by this power of their probability, since that is only roughly known. */
  private static final double TEMPER = 0.6;

  /** A rib is long enough when its start adds no more variance than this to its log-weight. */
  private static final double START_VARIANCE = 0.3;

  private static final double LEAST_NOTABLE_SHARE = 0.01;

  /** No release is more holding times than this before the end, which keeps exp(μt) in range. */
  private static final double MOST_DECAY = 200;

  /** A release that costs more nats than this is not tried. */
  private static final double RELEASE_COST = 6;

  /** The ribs of the first few ways get a term each, so that one that never works is noticed. */
  private static final int MOST_TERMS = 5;

  /**
   * A way with the stage at whose end its feeders are released.
   *
   * @param share its share of the ribs
   * @param term which of a row's terms they go to
   */
  record Part(Way way, int release, double share, int term) implements Serializable {}

  /** The ways are in order, likeliest first. The plain loads are by path. */
  static Family of(int firstTerm, int[][] paths, List<Way> ways, Arena arena, double[] plainLoads) {
    double best = ways.get(0).logBound();
    double[] shares =
        ways.stream().mapToDouble(way -> Math.exp(TEMPER * (way.logBound() - best))).toArray();
    double total = Arrays.stream(shares).sum();
    double[] splits = arena.endgame().stages(ways.get(0));
    double earliest = ways.stream().mapToDouble(way -> earliestRelease(way, arena)).min().orElse(0);
    double[] stages =
        DoubleStream.concat(
                DoubleStream.iterate(2 * splits[0], time -> time >= earliest, time -> 2 * time),
                DoubleStream.of(splits))
            .sorted()
            .toArray();
    double start = 1.25 * stages[0];
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < shares.length; i++) {
      Way way = ways.get(i);
      double first = earliestRelease(way, arena);
      int[] releases = IntStream.range(0, stages.length).filter(s -> stages[s] >= first).toArray();
      if (i == 0 || shares[i] >= LEAST_NOTABLE_SHARE * total) {
        start = start(arena.mesh(), way, plainLoads, start);
      }
      for (int release : releases) {
        double share = shares[i] / total / releases.length;
        parts.add(new Part(way, release, share, Math.min(i, MOST_TERMS - 1)));
      }
    }
    return new Family(firstTerm, paths, parts, start, stages, stages.length - splits.length);
  }

  /** An early release must be made good by overflow that lasts longer, which its calls pay for. */
  private static double earliestRelease(Way way, Arena arena) {
    double holdingTime =
        IntStream.range(0, way.resources().length)
            .filter(way::isFeeder)
            .mapToDouble(k -> 1 / arena.endgame().serviceRate(way.resources()[k]))
            .max()
            .orElse(0);
    double fastest = Arrays.stream(arena.mesh().serviceRate).max().orElse(1);
    return -Math.min(holdingTime * RELEASE_COST / Math.max(3, way.detours()), MOST_DECAY / fastest);
  }

  /** The latest start for the way, from the given time back. */
  private static double start(Mesh mesh, Way way, double[] plainLoads, double latest) {
    double[] tilts = way.spread(way.tilts(), mesh);
    Map<Double, Double> varianceByRate = new TreeMap<>();
    for (int path = 0; path < plainLoads.length; path++) {
      double price = mesh.price(path, tilts);
      if (price != 0 && plainLoads[path] > 0) {
        double variance = plainLoads[path] * Math.pow(Math.expm1(price), 2);
        varianceByRate.merge(mesh.serviceRate[mesh.call[path]], variance, Double::sum);
      }
    }
    for (double start = latest; ; start *= 1.05) {
      double variance = 0;
      for (Map.Entry<Double, Double> part : varianceByRate.entrySet()) {
        variance += part.getValue() * Math.exp(2 * part.getKey() * start);
      }
      if (!(variance > START_VARIANCE)) {
        return start;
      }
    }
  }

  int termsPerRow() {
    return parts.get(parts.size() - 1).term() + 1;
  }

  int term(int row, int termOfRow) {
    return firstTerm + row * termsPerRow() + termOfRow;
  }

  /**
   * A modest guess at the logarithm of a term: the bound of its first way, times the chance that a
   * surge ends within one call's size of each goal.
   */
  double logForecast(int row, int termOfRow, Arena arena) {
    Way way = parts.stream().filter(p -> p.term() == termOfRow).findFirst().orElseThrow().way();
    Mesh mesh = arena.mesh();
    double forecast = way.logBound();
    for (int resource : way.resources()) {
      int window = 1;
      for (int path : paths[row]) {
        int hop = mesh.hop(path, resource);
        window = hop < 0 ? window : Math.max(window, mesh.units[hop]);
      }
      forecast -= Math.log1p(Math.sqrt(2 * Math.PI) * arena.endgame().spread(resource) / window);
    }
    return forecast;
  }

  /** Scores are in units of the exponential of this. */
  double logScale() {
    return parts.get(0).way().logBound();
  }
}
