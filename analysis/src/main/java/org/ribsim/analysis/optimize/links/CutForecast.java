package org.ribsim.analysis.optimize.links;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.optimize.links.LinkDependence.Margin;
import org.ribsim.analysis.optimize.links.LinkLoads.CallFlow;
import org.ribsim.analysis.optimize.links.LinkLoads.Loading;
import org.ribsim.analysis.optimize.links.LinkLoads.Option;
import org.ribsim.kernel.model.traffic.CallNetwork;

/**
 * A call network's blocking at any capacities, summed over each call's cuts: the ways in which
 * every one of its paths can have a full link.
 */
public final class CutForecast {
  /** Dependence is kept for every pair of links. In a larger network they count as independent. */
  private static final int MOST_DEPENDENT_LINKS = 300;

  private final CallNetwork network;
  private final LinkLoads traffic;
  private final @Nullable LinkDependence dependence;
  private final double[][] shares;

  public CutForecast(CallNetwork network) {
    this.network = network;
    traffic = new LinkLoads(network);
    dependence =
        traffic.hasAlternates() && network.paths().resources() <= MOST_DEPENDENT_LINKS
            ? new LinkDependence(network.paths(), traffic.kindLoads())
            : null;
    shares =
        IntStream.range(0, network.rows().size())
            .mapToObj(network::shares)
            .toArray(double[][]::new);
  }

  /** The network's own capacities. */
  public int[] capacities() {
    return IntStream.range(0, network.paths().resources()).map(network.paths()::capacity).toArray();
  }

  /** By row, the blocking of its calls, at capacities that are at most the network's own. */
  public double[] at(int[] capacities) {
    CutSum sum = new CutSum(traffic.at(capacities), capacities);
    double[] byKind = new double[network.kinds().size()];
    for (CallFlow flow : traffic.flows()) {
      double blocking = sum.allFull(flow.options(), 0);
      for (int kind : flow.kinds()) {
        byKind[kind] = blocking;
      }
    }
    double[] rows = new double[shares.length];
    for (int row = 0; row < rows.length; row++) {
      int[] kinds = network.rows().get(row).kinds();
      for (int i = 0; i < kinds.length; i++) {
        rows[row] += shares[row][i] * byKind[kinds[i]];
      }
    }
    return rows;
  }

  /** Walks the cuts at one set of capacities, by the first full link of each path in turn. */
  private final class CutSum {
    private final double[] full;
    private final Margin[] margins;
    private final double[][] factors;

    /** By path: the link that is taken to have stopped it, and the chance of that by itself. */
    private final int[] culprits = new int[LinkLoads.MOST_PATHS];

    private final double[] chances = new double[LinkLoads.MOST_PATHS];

    CutSum(Loading loading, int[] capacities) {
      full = loading.full();
      margins = new Margin[dependence == null ? 0 : capacities.length];
      Arrays.setAll(margins, link -> Margin.of(link, loading.tails()[link], capacities[link]));
      factors = new double[margins.length][margins.length];
    }

    /** The chance that the paths from this one on are full, given the culprits before it. */
    double allFull(List<Option> options, int turn) {
      if (turn == options.size()) {
        return 1;
      }
      Option option = options.get(turn);
      double sum = 0;
      double free = 1;
      for (int hop = 0; hop < option.links().length && free > 0; hop++) {
        int link = option.links()[hop];
        double alone = full[option.first() + hop];
        double given = alone;
        for (int earlier = 0; earlier < turn; earlier++) {
          double raised =
              culprits[earlier] == link
                  ? alone / chances[earlier]
                  : alone * factor(culprits[earlier], link);
          given = Math.max(given, Math.min(1, raised));
        }
        if (given > 0) {
          culprits[turn] = link;
          chances[turn] = alone;
          sum += free * given * allFull(options, turn + 1);
          free *= 1 - given;
        }
      }
      return sum;
    }

    private double factor(int one, int other) {
      if (dependence == null) {
        return 1;
      }
      if (factors[one][other] == 0) {
        factors[one][other] = dependence.factor(margins[one], margins[other]);
      }
      return factors[one][other];
    }
  }
}
