package org.ribsim.kernel.method.surge.learning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Gathers rows that come about in the same ways, so that they can share a mixture and its ribs. A
 * cluster needs ribs along each way in proportion to the largest share that the way has of any of
 * its rows. A row joins the cluster to whose need it adds least, unless it would bring most of its
 * own. Only speed depends on the outcome.
 */
public final class RowClusters {
  private static final double MOST_ADDED = 0.6;
  private static final int MOST_WAYS = 96;
  private static final int MOST_ROWS = 256;

  /**
   * Ways that fill the same resources are alike unless their exponents differ by more than this.
   */
  private static final double ALIKE = 3;

  private static final class RowCluster {
    final List<Integer> members = new ArrayList<>();
    final Map<List<Integer>, WayProfile.WayShare> needs = new HashMap<>();

    double added(WayProfile profile) {
      double added = 0;
      int ways = needs.size();
      for (WayProfile.WayShare way : profile.ways()) {
        WayProfile.WayShare need = needs.get(way.resources());
        if (need != null && Math.abs(need.logChance() - way.logChance()) <= ALIKE) {
          added += Math.max(0, way.share() - need.share());
        } else {
          added += way.share();
          ways++;
        }
      }
      return ways <= MOST_WAYS && members.size() < MOST_ROWS ? added : 1;
    }

    void add(int member, WayProfile profile) {
      members.add(member);
      for (WayProfile.WayShare way : profile.ways()) {
        needs.merge(
            way.resources(), way, (one, other) -> one.share() < other.share() ? other : one);
      }
    }
  }

  private RowClusters() {}

  /** Indexes into the profiles, by cluster. Clusters and their members come likeliest first. */
  public static List<int[]> of(List<WayProfile> profiles) {
    List<RowCluster> clusters = new ArrayList<>();
    Map<List<Integer>, Set<Integer>> byWay = new HashMap<>();
    List<Integer> likeliest =
        IntStream.range(0, profiles.size())
            .boxed()
            .sorted(Comparator.comparingDouble(index -> -profiles.get(index).logForecast()))
            .toList();
    for (int index : likeliest) {
      WayProfile profile = profiles.get(index);
      int best = clusters.size();
      double least = MOST_ADDED;
      for (WayProfile.WayShare way : profile.ways()) {
        for (int candidate : byWay.getOrDefault(way.resources(), Set.of())) {
          double added = clusters.get(candidate).added(profile);
          if (added < least) {
            least = added;
            best = candidate;
          }
        }
      }
      if (best == clusters.size()) {
        clusters.add(new RowCluster());
      }
      clusters.get(best).add(index, profile);
      for (WayProfile.WayShare way : profile.ways()) {
        byWay.computeIfAbsent(way.resources(), any -> new TreeSet<>()).add(best);
      }
    }
    return clusters.stream()
        .map(cluster -> cluster.members.stream().mapToInt(member -> member).toArray())
        .toList();
  }
}
