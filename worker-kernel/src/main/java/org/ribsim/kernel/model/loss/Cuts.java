package org.ribsim.kernel.model.loss;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.model.loss.LossNetwork.Overflow;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Splits the rows of a loss network into cuts, with one resource from each route. Each cut has one
 * likely way to fill, so no guide has to find several. Rows that share a cut share its ribs.
 */
final class Cuts {
  /** Beyond this many cuts for a row, further routes stay whole, as "any of its resources". */
  private static final int MOST_CUTS = 200;

  /** Resources this small fill in a step or two, so a route of them can stay whole. */
  private static final int SMALL_CAPACITY = 2;

  /** The resources that must be filled, and the routes that stay whole. */
  record Cut(SortedMap<Integer, Integer> fills, List<List<Fill>> whole) {}

  private record CreditedCut(Cut cut, List<Fill> unless) {}

  private final LossNetwork network;
  private final int[] highest;

  private Cuts(LossChain chain) {
    network = chain.network();
    highest = chain.highestOccupancies();
  }

  static List<Target> all(
      LossChain chain, BitSet wanted, List<Snapshot> snapshots, Deadline deadline) {
    Cuts cuts = new Cuts(chain);
    List<Overflow> events = chain.network().events();
    Map<Cut, Map<Integer, List<Fill[]>>> rowsByCut = new LinkedHashMap<>();
    for (int row : wanted.stream().toArray()) {
      deadline.check();
      for (CreditedCut choice : cuts.choices(events.get(row))) {
        rowsByCut
            .computeIfAbsent(choice.cut(), cut -> new TreeMap<>())
            .computeIfAbsent(row, key -> new ArrayList<>())
            .add(choice.unless().toArray(Fill[]::new));
      }
    }
    return new CutSurvey(chain, snapshots).targets(rowsByCut, deadline);
  }

  private List<CreditedCut> choices(Overflow event) {
    List<CreditedCut> choices =
        List.of(new CreditedCut(new Cut(new TreeMap<>(), List.of()), List.of()));
    for (int route = 0; route < event.routes(); route++) {
      List<Fill> stops = stops(network, event.call(), route);
      if (stops.stream().anyMatch(fill -> fill.units() <= 0)) {
        continue;
      }
      stops = stops.stream().filter(fill -> fill.units() <= highest[fill.resource()]).toList();
      boolean small = stops.stream().allMatch(fill -> highest[fill.resource()] <= SMALL_CAPACITY);
      boolean whole = stops.size() > 1 && (small || choices.size() * stops.size() > MOST_CUTS);
      choices = whole ? withAny(choices, stops) : withEach(choices, stops);
    }
    return choices;
  }

  /** The fills of which any one stops the route, by resource. */
  static List<Fill> stops(LossNetwork network, int call, int route) {
    return network.calls().get(call).routes().get(route).demands().stream()
        .map(demand -> new Fill(demand.resource(), network.admissionLimit(demand, route > 0) + 1))
        .sorted(Comparator.comparingInt(Fill::resource))
        .toList();
  }

  private static List<CreditedCut> withAny(List<CreditedCut> choices, List<Fill> stops) {
    List<CreditedCut> extended = new ArrayList<>();
    for (CreditedCut choice : choices) {
      List<List<Fill>> whole =
          Stream.concat(choice.cut().whole().stream(), Stream.of(stops)).toList();
      extended.add(new CreditedCut(new Cut(choice.cut().fills(), whole), choice.unless()));
    }
    return extended;
  }

  private static List<CreditedCut> withEach(List<CreditedCut> choices, List<Fill> stops) {
    List<CreditedCut> extended = new ArrayList<>();
    for (CreditedCut choice : choices) {
      for (int first = 0; first < stops.size(); first++) {
        SortedMap<Integer, Integer> fills = new TreeMap<>(choice.cut().fills());
        fills.merge(stops.get(first).resource(), stops.get(first).units(), Math::max);
        List<Fill> unless =
            Stream.concat(choice.unless().stream(), stops.stream().limit(first)).toList();
        if (unless.stream()
            .allMatch(fill -> fills.getOrDefault(fill.resource(), 0) < fill.units())) {
          extended.add(new CreditedCut(new Cut(fills, choice.cut().whole()), unless));
        }
      }
    }
    return extended;
  }
}
