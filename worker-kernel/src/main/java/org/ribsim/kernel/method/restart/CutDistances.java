package org.ribsim.kernel.method.restart;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Overflow;

/**
 * The cuts of some rows: the ways to pick one resource from each route that must be full. Each
 * resource is also a cut by itself, since its overflow may fill the others.
 *
 * <p>A cut's distance in a state is Σ θ × (the units by which a resource is short of full), in
 * {@link #STEPS_PER_NAT} steps, where θ is the slope of the resource's log-probability at its
 * capacity.
 */
final class CutDistances implements Serializable {
  static final int MOST_ROUTES = 3;
  static final int STEPS_PER_NAT = 4;

  /** No distance is told from a greater one beyond this. */
  static final int FARTHEST = 255;

  /** A resource that is often full still counts this much for each standard deviation. */
  private static final double LEAST_SLOPE = 0.5;

  /** That a resource holds at least so many units. */
  private record Full(int resource, int units) implements Serializable {}

  /** By term: its cuts. */
  final int[][] ofTerm;

  /** The cuts of one resource each. */
  final int[] single;

  private final Full[] conditions;
  private final double[] slopes;

  /** For each cut in turn, {@link #MOST_ROUTES} conditions. The one past the last always holds. */
  private final int[] members;

  /** The snapshots show each resource's usual occupancy. */
  CutDistances(LossNetwork network, List<Overflow> events, List<Snapshot> snapshots) {
    Map<List<Full>, Integer> cuts = new LinkedHashMap<>();
    ofTerm =
        events.stream()
            .map(event -> of(network, event).stream().mapToInt(cut -> number(cuts, cut)).toArray())
            .toArray(int[][]::new);
    single =
        IntStream.range(0, network.resources().size())
            .map(r -> number(cuts, List.of(new Full(r, network.resources().get(r).capacity()))))
            .toArray();
    Map<Full, Integer> numbers = new LinkedHashMap<>();
    cuts.keySet().forEach(cut -> cut.forEach(full -> number(numbers, full)));
    conditions = numbers.keySet().toArray(Full[]::new);
    slopes = Arrays.stream(conditions).mapToDouble(full -> slope(full, snapshots)).toArray();
    members = new int[MOST_ROUTES * cuts.size()];
    Arrays.fill(members, conditions.length);
    cuts.forEach(
        (cut, number) -> {
          for (int i = 0; i < cut.size(); i++) {
            members[MOST_ROUTES * number + i] = number(numbers, cut.get(i));
          }
        });
  }

  private static <K> int number(Map<K, Integer> numbers, K key) {
    return numbers.computeIfAbsent(key, absent -> numbers.size());
  }

  /** A route that has a full resource of an earlier one needs no other. */
  private static List<List<Full>> of(LossNetwork network, Overflow event) {
    List<Map<Integer, Integer>> cuts = List.of(Map.of());
    for (int route = 0; route < event.routes(); route++) {
      List<Demand> demands = network.calls().get(event.call()).routes().get(route).demands();
      List<Map<Integer, Integer>> longer = new ArrayList<>();
      for (Map<Integer, Integer> cut : cuts) {
        List<Map<Integer, Integer>> choices = new ArrayList<>();
        for (Demand demand : demands) {
          Map<Integer, Integer> units = new TreeMap<>(cut);
          int least = Math.max(0, network.admissionLimit(demand, route > 0) + 1);
          units.merge(demand.resource(), least, Math::max);
          choices.add(units);
        }
        longer.addAll(choices.contains(cut) ? List.of(cut) : choices);
      }
      cuts = longer;
    }
    return cuts.stream()
        .distinct()
        .map(cut -> cut.entrySet().stream().map(e -> new Full(e.getKey(), e.getValue())).toList())
        .toList();
  }

  /** Chernoff's tilt for calls of the typical size, which is the variance over the mean. */
  private static double slope(Full full, List<Snapshot> snapshots) {
    SummaryStatistics held = new SummaryStatistics();
    snapshots.forEach(snapshot -> held.addValue(snapshot.state()[full.resource()]));
    double mean = Math.max(held.getMean(), 1.0 / snapshots.size());
    double variance = Math.max(held.getVariance(), 1.0 / snapshots.size());
    double tilt = Math.log(Math.max(1, full.units() / mean)) * mean / variance;
    return STEPS_PER_NAT * Math.max(tilt, LEAST_SLOPE / Math.sqrt(Math.max(1, variance)));
  }

  int size() {
    return members.length / MOST_ROUTES;
  }

  /** Room for {@link #measure}. */
  int[] newGaps() {
    return new int[conditions.length + 1];
  }

  /** Finds how far each condition is from holding. */
  void measure(PackedPaths paths, long[] state, int[] gaps) {
    for (int c = 0; c < conditions.length; c++) {
      int lacking = conditions[c].units() - paths.occupancy(state, conditions[c].resource());
      gaps[c] = lacking <= 0 ? 0 : (int) (slopes[c] * lacking) + 1;
    }
  }

  int distance(int cut, int[] gaps) {
    int at = MOST_ROUTES * cut;
    return Math.min(FARTHEST, gaps[members[at]] + gaps[members[at + 1]] + gaps[members[at + 2]]);
  }
}
