package org.ribsim.analysis.solver.loss.approximation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.analysis.solver.loss.approximation.LinkPair.PairLayout;
import org.ribsim.analysis.solver.loss.approximation.LinkPair.PairUnits;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.analysis.solver.loss.link.OfferedLoad;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;

/**
 * Washington's decomposition of a tandem (2005, sections 3.2.3 and 4.2.3). Links 1 and 2 form a
 * pair, links 3 and 4 the next, and an odd last link stands alone. Pairs are taken to be
 * independent, and each is offered the traffic that the others admit (equations 3 to 11).
 */
final class TwoLinkDecomposition {
  private static final int LEG_OPERATIONS = 10;

  /** A call's passage through a pair, by the number of its path there. */
  private record Leg(int call, int pair, int path) {}

  private final LossNetwork network;
  private final List<LinkPair> pairs = new ArrayList<>();

  /** By call; none for a call that never fits. */
  private final List<List<Leg>> journeys = new ArrayList<>();

  private final List<List<Leg>> legsByPair = new ArrayList<>();

  /** Where each pair's paths start among the iteration's values. */
  private final int[] starts;

  private double longest;

  static Solution solve(LossNetwork network, Function<PairLayout, LinkPair> method) {
    return new TwoLinkDecomposition(network, method).solution();
  }

  private TwoLinkDecomposition(LossNetwork network, Function<PairLayout, LinkPair> method) {
    this.network = network;
    List<Integer> line = TandemOrder.of(network);
    int[] positions = TandemOrder.positions(network, line);
    int divisor =
        network.calls().stream()
            .flatMap(call -> call.demands().stream())
            .mapToInt(Demand::units)
            .reduce(0, ArithmeticUtils::gcd);
    starts = new int[(line.size() + 1) / 2 + 1];
    List<Map<PairUnits, Integer>> paths = new ArrayList<>();
    for (int pair = 0; pair < starts.length - 1; pair++) {
      paths.add(new LinkedHashMap<>());
      legsByPair.add(new ArrayList<>());
    }
    network.calls().forEach(call -> journeys.add(journey(call, positions, divisor, paths)));
    int[] capacities = new int[line.size() + 1];
    for (int position = 0; position < line.size(); position++) {
      capacities[position] = network.resources().get(line.get(position)).capacity() / divisor;
      longest = Math.max(longest, capacities[position]);
    }
    for (int pair = 0; pair < paths.size(); pair++) {
      List<PairUnits> known = List.copyOf(paths.get(pair).keySet());
      pairs.add(
          method.apply(new PairLayout(capacities[2 * pair], capacities[2 * pair + 1], known)));
      starts[pair + 1] = starts[pair] + known.size();
    }
  }

  private List<Leg> journey(
      Call call, int[] positions, int divisor, List<Map<PairUnits, Integer>> paths) {
    Map<Integer, int[]> held = new TreeMap<>();
    for (Demand demand : call.demands()) {
      if (network.admissionLimit(demand, false) < 0) {
        return List.of();
      }
      int position = positions[demand.resource()];
      held.computeIfAbsent(position / 2, pair -> new int[2])[position % 2] =
          demand.units() / divisor;
    }
    List<Leg> legs = new ArrayList<>();
    held.forEach(
        (pair, units) -> {
          Map<PairUnits, Integer> known = paths.get(pair);
          PairUnits path = new PairUnits(units[0], units[1]);
          Leg leg = new Leg(journeys.size(), pair, known.computeIfAbsent(path, p -> known.size()));
          legs.add(leg);
          legsByPair.get(pair).add(leg);
          if (path.crosses()) {
            // A pair may need each link's own blocking of a call that crosses both.
            known.putIfAbsent(new PairUnits(path.first(), 0), known.size());
            known.putIfAbsent(new PairUnits(0, path.second()), known.size());
          }
        });
    return legs;
  }

  private Solution solution() {
    double operations =
        pairs.stream().mapToDouble(LinkPair::operations).sum()
            + LEG_OPERATIONS
                * journeys.stream().mapToDouble(legs -> Math.pow(legs.size(), 2)).sum();
    FixedPoint point =
        FixedPoint.of(
            starts[pairs.size()], operations, 12 * WideArray.BYTES * longest, this::sweep);
    List<Wide> blocking = new ArrayList<>();
    for (List<Leg> legs : journeys) {
      blocking.add(
          legs.stream()
              .map(leg -> point.values()[slot(leg)])
              .reduce(Admission::and)
              .orElse(Admission.NEVER)
              .blocked());
    }
    return new Solution(blocking, point.unsettled());
  }

  private int slot(Leg leg) {
    return starts[leg.pair()] + leg.path();
  }

  private void sweep(Admission[] admissions) {
    for (int pair = 0; pair < pairs.size(); pair++) {
      TimeBox.check();
      List<Admission> own = Arrays.asList(admissions).subList(starts[pair], starts[pair + 1]);
      List<Wide> loads = new ArrayList<>(Collections.nCopies(own.size(), Wide.ZERO));
      for (Leg leg : legsByPair.get(pair)) {
        Wide load = OfferedLoad.loadOf(network.calls().get(leg.call()));
        for (Leg other : journeys.get(leg.call())) {
          load = other.pair() == pair ? load : load.times(admissions[slot(other)].admitted());
        }
        loads.set(leg.path(), loads.get(leg.path()).plus(load));
      }
      Collections.copy(own, pairs.get(pair).solve(loads, own));
    }
  }
}
