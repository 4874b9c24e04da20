package org.ribsim.kernel.model.optical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.Reduction;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.traffic.BlockingRow;
import org.ribsim.kernel.model.traffic.Holding;
import org.ribsim.kernel.model.traffic.RowGroup;

/**
 * An optical network as a loss network with first fit, where only the count of a fibre's busy slots
 * matters. That is so with full conversion. It is also so without, if any two paths that share a
 * fibre have the same fibres and width, and the policy leaves no gap narrower than that between
 * requests. Kinds of request that take the same slots for the same time become one call.
 */
final class PooledFibres {
  /** What makes kinds alike. The order of a route's fibres does not matter. */
  private record Need(List<Set<Demand>> routes, Holding holding) {}

  private PooledFibres() {}

  static Optional<String> obstacle(OpticalNetwork network) {
    UsablePaths paths = new UsablePaths(network);
    if (!(network.policy() instanceof BuiltInPolicy policy) || !takesFirstPath(policy, network)) {
      return Optional.of("its policy is " + network.policy().label());
    }
    if (IntStream.range(0, paths.kinds()).noneMatch(paths::hasAny)) {
      return Optional.of("no request has a usable path");
    }
    return network.conversion() || cannotFragment(policy, paths)
        ? Optional.empty()
        : Optional.of("its spectrum can fragment, without conversion");
  }

  private static boolean takesFirstPath(BuiltInPolicy policy, OpticalNetwork network) {
    boolean compares =
        policy == BuiltInPolicy.LEAST_LOADED
            || (policy == BuiltInPolicy.LOWEST_FIT && !network.conversion());
    return !compares || network.demands().stream().allMatch(demand -> demand.paths().size() <= 1);
  }

  private static boolean cannotFragment(BuiltInPolicy policy, UsablePaths paths) {
    boolean packs = policy != BuiltInPolicy.RANDOM_FIT && policy != BuiltInPolicy.MOST_USED;
    Map<Integer, Set<Demand>> users = new HashMap<>();
    for (int kind = 0; kind < paths.kinds(); kind++) {
      for (Route route : paths.of(kind)) {
        Set<Demand> taken = Set.copyOf(route.demands());
        for (Demand demand : taken) {
          if ((demand.units() > 1 && !packs)
              || !taken.equals(users.computeIfAbsent(demand.resource(), absent -> taken))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  static Reduction of(OpticalNetwork network) {
    UsablePaths paths = new UsablePaths(network);
    double[] rates = network.arrivalRates();
    int[] callOfKind = new int[rates.length];
    Map<Need, Integer> numbers = new HashMap<>();
    List<LossNetwork.Call> calls = new ArrayList<>();
    for (int kind = 0; kind < rates.length; kind++) {
      List<Route> routes = paths.of(kind);
      if (routes.isEmpty()) {
        callOfKind[kind] = Reduction.ALWAYS;
        continue;
      }
      Holding holding = paths.requests(kind).holding();
      Need need =
          new Need(routes.stream().map(route -> Set.copyOf(route.demands())).toList(), holding);
      int call = numbers.computeIfAbsent(need, absent -> calls.size());
      callOfKind[kind] = call;
      if (call == calls.size()) {
        String name = "%s (%s)".formatted(paths.demand(kind).name(), paths.requests(kind).name());
        calls.add(new LossNetwork.Call(name, 0, network.serviceRate(), routes, "", holding, 0));
      }
      calls.set(call, withMore(calls.get(call), rates[kind]));
    }
    List<Reduction.Sum> sums = new ArrayList<>();
    for (BlockingRow row : network.blockingRows()) {
      int[] rows = Arrays.stream(row.kinds()).map(kind -> callOfKind[kind]).toArray();
      sums.add(Reduction.mean(rows, row.shares(kind -> rates[kind])));
    }
    return new Reduction(
        new LossNetwork(
            fibres(network),
            calls,
            BuiltInPolicy.FIRST_FIT,
            network.regimes(),
            Set.of(RowGroup.DEMANDS)),
        sums);
  }

  private static LossNetwork.Call withMore(LossNetwork.Call call, double rate) {
    return new LossNetwork.Call(
        call.name(),
        call.arrivalRate() + rate,
        call.serviceRate(),
        call.routes(),
        "",
        call.holding(),
        0);
  }

  private static List<LossNetwork.Resource> fibres(OpticalNetwork network) {
    List<String> directions = network.sharedFibres() ? List.of("") : List.of(" (out)", " (back)");
    return network.links().stream()
        .flatMap(
            link ->
                directions.stream()
                    .map(way -> new LossNetwork.Resource(link.name() + way, link.slots(), 0)))
        .toList();
  }
}
