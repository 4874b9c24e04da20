package org.ribsim.kernel.method.surge.learning;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.method.surge.fluid.WaySearch;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The main ways to a row's event, as the fluid model sees them.
 *
 * @param logForecast the logarithm of their sum
 */
public record WayProfile(double logForecast, List<WayShare> ways) implements Serializable {
  /** In nats below the likeliest way. */
  private static final double MARGIN = 2.5;

  private static final int MOST_WAYS = 24;

  /** A way, by the resources that it fills, with its share of the row. */
  public record WayShare(List<Integer> resources, double logChance, double share)
      implements Serializable {}

  public static WayProfile of(SurgeNetwork network, int row, Deadline deadline) {
    List<WaySearch.Forecast> found =
        new StartingTilts(network, row, deadline).likeliest(MARGIN, MOST_WAYS);
    double total = LogSum.of(found.stream().mapToDouble(WaySearch.Forecast::log).toArray());
    Map<List<Integer>, WayShare> ways = new LinkedHashMap<>();
    for (WaySearch.Forecast way : found) {
      List<Integer> resources = IntStream.of(way.way().resources()).boxed().toList();
      ways.merge(
          resources,
          new WayShare(resources, way.way().logChance(), Math.exp(way.log() - total)),
          (one, other) -> new WayShare(resources, one.logChance(), one.share() + other.share()));
    }
    return new WayProfile(total, List.copyOf(ways.values()));
  }
}
