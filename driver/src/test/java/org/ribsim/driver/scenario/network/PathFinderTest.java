package org.ribsim.driver.scenario.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PathFinderTest {
  /** Few distinct lengths make many ties, and tenths make sums that doubles round differently. */
  @Property(tries = 150, seed = "1")
  void findsTheBestOfAllSimplePaths(@ForAll long seed, @ForAll boolean byHops) {
    Random random = new Random(seed);
    int nodes = 3 + random.nextInt(5);
    List<PathFinder.RankedEdge> edges = new ArrayList<>();
    for (int link = 0; link < 2 * nodes; link++) {
      int from = link % nodes;
      int to = (from + 1 + random.nextInt(nodes - 1)) % nodes;
      edges.add(
          new PathFinder.RankedEdge(from, to, random.nextInt(4) / 10.0, random.nextInt(4) == 0));
    }
    int count = 1 + random.nextInt(12);
    PathFinder finder = new PathFinder(edges, byHops, count);
    Comparator<Walk> length = Comparator.comparingLong(Walk::tenths);
    Comparator<Walk> hops = Comparator.comparingInt(walk -> walk.hops().size());
    Comparator<Walk> order =
        (byHops ? hops.thenComparing(length) : length.thenComparing(hops))
            .thenComparing(Walk::nodes)
            .thenComparing(
                walk -> walk.hops().stream().mapToInt(hop -> hop).toArray(), Arrays::compare);
    for (int to = 1; to < nodes; to++) {
      List<Walk> all = new ArrayList<>();
      extend(new Walk("0", List.of(), 0), 0, to, edges, all);
      assertThat(finder.between(0, to))
          .isEqualTo(all.stream().sorted(order).limit(count).map(Walk::hops).toList());
    }
  }

  private record Walk(String nodes, List<Integer> hops, long tenths) {}

  private static void extend(
      Walk walk, int at, int to, List<PathFinder.RankedEdge> edges, List<Walk> all) {
    if (at == to) {
      all.add(walk);
      return;
    }
    for (int hop = 0; hop < 2 * edges.size(); hop++) {
      PathFinder.RankedEdge edge = edges.get(hop / 2);
      boolean forward = hop % 2 == 0;
      int head = forward ? edge.to() : edge.from();
      if ((forward ? edge.from() : edge.to()) == at
          && (forward || !edge.oneWay())
          && !walk.nodes().contains("" + head)) {
        List<Integer> hops = Stream.concat(walk.hops().stream(), Stream.of(hop)).toList();
        extend(
            new Walk(walk.nodes() + head, hops, walk.tenths() + Math.round(10 * edge.length())),
            head,
            to,
            edges,
            all);
      }
    }
  }
}
