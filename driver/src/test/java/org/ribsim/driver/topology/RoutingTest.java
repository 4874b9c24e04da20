package org.ribsim.driver.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.special.Gamma;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.topology.Topology.Direction;
import org.ribsim.driver.topology.Topology.Edge;

class RoutingTest {
  private static final int NODES = 5;

  @Property(seed = "1", tries = 400)
  void routesAgreeWithAListOfAllPaths(@ForAll Random random) {
    List<Edge> links = new ArrayList<>();
    for (int count = 2 + random.nextInt(9); count > 0; count--) {
      Direction direction = random.nextInt(4) == 0 ? Direction.ONE_WAY : Direction.BOTH_WAYS;
      links.add(
          new Edge(
              new Place("test", 0),
              "",
              random.nextInt(NODES),
              random.nextInt(NODES),
              LinkData.NONE,
              direction));
    }
    List<List<Integer>> all = new ArrayList<>();
    walk(links, List.of(0), List.of(), all);
    List<List<Integer>> routes = new Routing(NODES, links).routes(0, 1, 6);
    assertThat(routes).hasSize(Math.min(6, all.size())).doesNotHaveDuplicates();
    assertThat(all.containsAll(routes)).isTrue();
    Set<Integer> used = new HashSet<>();
    Comparator<List<Integer>> better =
        Comparator.<List<Integer>>comparingLong(
                route -> route.stream().filter(used::contains).count())
            .thenComparingInt(List::size);
    for (List<Integer> route : routes.subList(0, Math.min(2, routes.size()))) {
      assertThat(all).allMatch(other -> better.compare(route, other) <= 0);
      used.addAll(route);
    }
  }

  private static void walk(
      List<Edge> links, List<Integer> visited, List<Integer> route, List<List<Integer>> all) {
    int at = visited.get(visited.size() - 1);
    if (at == 1) {
      all.add(route);
      return;
    }
    for (int k = 0; k < links.size(); k++) {
      Edge link = links.get(k);
      boolean backwards = link.to() == at && link.direction() == Direction.BOTH_WAYS;
      int next = backwards ? link.from() : link.to();
      if ((backwards || link.from() == at) && !visited.contains(next)) {
        walk(links, plus(visited, next), plus(route, k), all);
      }
    }
  }

  private static List<Integer> plus(List<Integer> list, int item) {
    List<Integer> longer = new ArrayList<>(list);
    longer.add(item);
    return longer;
  }

  @Property(seed = "2", tries = 30)
  void aSizedLinkIsTheSmallestThatMeetsTheTarget(@ForAll Random random) {
    double narrow = 0.1 + 600 * random.nextDouble();
    double wide = 0.1 + 20 * random.nextDouble();
    int units = 2 + random.nextInt(8);
    double target = Math.pow(10, -2 - 10 * random.nextDouble());
    int capacity =
        LinkSizing.capacity(new TreeMap<>(Map.of(1, narrow, units, wide)), target).orElseThrow();
    assertThat(wideBlocking(narrow, wide, units, capacity)).isLessThanOrEqualTo(target);
    assertThat(wideBlocking(narrow, wide, units, capacity - 1)).isGreaterThan(target);
  }

  /** Sums the product form over all states. */
  private static double wideBlocking(double narrow, double wide, int units, int capacity) {
    double blocked = 0;
    double total = 0;
    for (int m = 0; m * units <= capacity; m++) {
      for (int n = 0; n + m * units <= capacity; n++) {
        double weight =
            Math.exp(
                n * Math.log(narrow)
                    - narrow
                    - Gamma.logGamma(n + 1)
                    + m * Math.log(wide)
                    - Gamma.logGamma(m + 1));
        total += weight;
        blocked += n + (m + 1) * units > capacity ? weight : 0;
      }
    }
    return blocked / total;
  }
}
