package org.ribsim.kernel.model.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.Site;
import org.ribsim.kernel.engine.Sites;

/**
 * One row of a loss network: some routes that must all be full. Moves share a group if they do the
 * same to the resources of those routes.
 *
 * @param stops by route: the fills of which any one stops it
 * @param watched the resources of all the routes
 */
record RouteSite(LossChain chain, int row, Fill[][] stops, int[] watched) implements Site {

  static Sites all(LossChain chain) {
    LossNetwork network = chain.network();
    List<Site> sites = new ArrayList<>();
    for (LossNetwork.Overflow event : network.events()) {
      Fill[][] stops = new Fill[event.routes()][];
      Arrays.setAll(stops, route -> Cuts.stops(network, event.call(), route).toArray(Fill[]::new));
      int[] watched =
          Arrays.stream(stops)
              .flatMap(Arrays::stream)
              .mapToInt(Fill::resource)
              .distinct()
              .sorted()
              .toArray();
      sites.add(new RouteSite(chain, sites.size(), stops, watched));
    }
    return new Sites(sites);
  }

  @Override
  public int[] rows() {
    return new int[] {row};
  }

  @Override
  public double reward(int row, int[] state) {
    return 1;
  }

  @Override
  public int distance(int[] state) {
    int total = 0;
    for (Fill[] route : stops) {
      int nearest = Integer.MAX_VALUE;
      for (Fill stop : route) {
        nearest = Math.min(nearest, stop.units() - state[stop.resource()]);
      }
      total += Math.max(0, nearest);
    }
    return total;
  }

  @Override
  public int activity(int[] state) {
    int units = 0;
    for (int resource : watched) {
      units += state[resource];
    }
    return units;
  }

  @Override
  public int[] groupOfMove() {
    Map<Map<Integer, Integer>, Integer> groups = new HashMap<>(Map.of(Map.of(), 0));
    int[] groupOfMove = new int[chain.moves()];
    for (int move = 0; move < groupOfMove.length; move++) {
      LinearForm effect = chain.effect(move);
      Map<Integer, Integer> seen = new HashMap<>();
      for (int i = 0; i < effect.indexes().length; i++) {
        if (Arrays.binarySearch(watched, effect.indexes()[i]) >= 0) {
          seen.put(effect.indexes()[i], effect.weights()[i]);
        }
      }
      groupOfMove[move] = groups.computeIfAbsent(seen, key -> groups.size());
    }
    return groupOfMove;
  }
}
