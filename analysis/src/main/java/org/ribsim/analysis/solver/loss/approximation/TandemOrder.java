package org.ribsim.analysis.solver.loss.approximation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;

/** Lays the resources of a network in a line on which every route is an unbroken run. */
final class TandemOrder {
  private TandemOrder() {}

  /**
   * The resources that calls use: in the scenario's order if that will do, else as the routes chain
   * them.
   *
   * @throws Refusal if the network is no tandem
   */
  static List<Integer> of(LossNetwork network) {
    Map<Integer, Set<Integer>> neighbours = new TreeMap<>();
    for (Call call : network.calls()) {
      if (call.routes().size() > 1) {
        throw new Refusal(
            "call %s has alternate routes; use overflow-decomposition or reduced-load"
                .formatted(call.name()));
      }
      List<Demand> route = call.demands();
      for (int hop = 0; hop < route.size(); hop++) {
        Set<Integer> beside =
            neighbours.computeIfAbsent(route.get(hop).resource(), unused -> new TreeSet<>());
        for (int other : new int[] {hop - 1, hop + 1}) {
          if (other >= 0 && other < route.size()) {
            beside.add(route.get(other).resource());
          }
        }
      }
    }
    List<Integer> listed = List.copyOf(neighbours.keySet());
    Optional<Call> broken = broken(network, listed);
    if (broken.isEmpty()) {
      return listed;
    }
    List<Integer> chained = chained(neighbours);
    if (chained.size() == listed.size() && broken(network, chained).isEmpty()) {
      return chained;
    }
    throw new Refusal(
        "the resources form no line on which every route, such as that of call %s, is unbroken; use reduced-load"
            .formatted(broken.get().name()));
  }

  /** Walks from each end of a line to its other end. A ring has no end, and is left out. */
  private static List<Integer> chained(Map<Integer, Set<Integer>> neighbours) {
    List<Integer> line = new ArrayList<>();
    Set<Integer> placed = new TreeSet<>();
    neighbours.forEach(
        (end, beside) -> {
          Optional<Integer> next = beside.size() < 2 ? Optional.of(end) : Optional.empty();
          while (next.isPresent() && placed.add(next.get())) {
            line.add(next.get());
            next =
                neighbours.getOrDefault(next.get(), Set.of()).stream()
                    .filter(resource -> !placed.contains(resource))
                    .findFirst();
          }
        });
    return line;
  }

  /** The position on the line of each resource. */
  static int[] positions(LossNetwork network, List<Integer> line) {
    int[] positions = new int[network.resources().size()];
    Arrays.fill(positions, -1);
    for (int position = 0; position < line.size(); position++) {
      positions[line.get(position)] = position;
    }
    return positions;
  }

  private static Optional<Call> broken(LossNetwork network, List<Integer> line) {
    int[] positions = positions(network, line);
    return network.calls().stream()
        .filter(
            call -> {
              IntSummaryStatistics run =
                  call.demands().stream()
                      .mapToInt(d -> positions[d.resource()])
                      .summaryStatistics();
              return run.getMax() - run.getMin() >= run.getCount();
            })
        .findFirst();
  }
}
