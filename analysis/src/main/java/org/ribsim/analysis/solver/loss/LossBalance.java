package org.ribsim.analysis.solver.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.analysis.solver.markov.BalanceEquations;
import org.ribsim.analysis.solver.markov.StateSpace;
import org.ribsim.analysis.solver.markov.TransitionRule;
import org.ribsim.analysis.solver.wide.WideArray;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Overflow;
import org.ribsim.kernel.model.loss.LossNetwork.Route;

/**
 * The chain of a loss network with alternate routes. It counts the calls in progress by what they
 * hold and how fast they leave, whichever stream they came from. Arrivals are Poisson, so they see
 * the stationary law.
 */
public final class LossBalance {
  private record Holding(List<Demand> demands, double serviceRate) {
    static Holding of(Call call, Route route) {
      return new Holding(
          route.demands().stream().sorted(Comparator.comparingInt(Demand::resource)).toList(),
          call.serviceRate());
    }
  }

  private record User(int place, int units) {}

  private final LossNetwork network;
  private final List<Holding> holdings;

  /** The first holdings are those that only alternates take, which reservation bounds. */
  private final int alternateOnly;

  /** For each resource, the holdings that use it, in their order. */
  private final User[][] users;

  /** For each call and route, its holding; unused where the route is never taken. */
  private final int[][] places;

  private final StateSpace space;

  /** Counts the states, and refuses too many. */
  public LossBalance(LossNetwork network) {
    this.network = network;
    Map<Holding, Boolean> direct = new LinkedHashMap<>();
    for (Call call : network.calls()) {
      for (int route = 0; call.arrivalRate() > 0 && route < call.routes().size(); route++) {
        direct.merge(Holding.of(call, call.routes().get(route)), route == 0, Boolean::logicalOr);
      }
    }
    holdings =
        direct.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
    alternateOnly = (int) direct.values().stream().filter(first -> !first).count();
    Map<Holding, Integer> numbers = new HashMap<>();
    List<List<User>> using = new ArrayList<>();
    network.resources().forEach(resource -> using.add(new ArrayList<>()));
    for (int place = 0; place < holdings.size(); place++) {
      numbers.put(holdings.get(place), place);
      for (Demand demand : holdings.get(place).demands()) {
        using.get(demand.resource()).add(new User(place, demand.units()));
      }
    }
    users = using.stream().map(list -> list.toArray(User[]::new)).toArray(User[][]::new);
    places =
        network.calls().stream()
            .map(
                call ->
                    call.routes().stream()
                        .mapToInt(route -> numbers.getOrDefault(Holding.of(call, route), 0))
                        .toArray())
            .toArray(int[][]::new);
    int departures = Math.min(holdings.size(), 3 + holdings.size() / 2);
    space =
        new StateSpace(
            holdings.size(), this::room, departures + Math.min(departures, places.length));
  }

  private int room(int[] state, int place) {
    int most = Integer.MAX_VALUE;
    for (Demand demand : holdings.get(place).demands()) {
      int spare =
          network.admissionLimit(demand, place < alternateOnly)
              - busy(state, demand.resource(), place);
      most = Math.min(most, spare < 0 ? 0 : 1 + spare / demand.units());
    }
    return most;
  }

  /** The units of a resource that the holdings before {@code end} take. */
  private int busy(int[] state, int resource, int end) {
    int busy = 0;
    for (User user : users[resource]) {
      if (user.place() >= end) {
        break;
      }
      busy += state[user.place()] * user.units();
    }
    return busy;
  }

  /** For each call, how many of its routes are full before one fits. */
  private int[] refusals(int[] state) {
    int[] busy = new int[users.length];
    for (int resource = 0; resource < busy.length; resource++) {
      busy[resource] = busy(state, resource, state.length);
    }
    int[] refusals = new int[places.length];
    for (int call = 0; call < refusals.length; call++) {
      List<Route> routes = network.calls().get(call).routes();
      while (refusals[call] < routes.size()
          && !fits(routes.get(refusals[call]), refusals[call] > 0, busy)) {
        refusals[call]++;
      }
    }
    return refusals;
  }

  private boolean fits(Route route, boolean alternate, int[] busy) {
    for (Demand demand : route.demands()) {
      if (busy[demand.resource()] > network.admissionLimit(demand, alternate)) {
        return false;
      }
    }
    return true;
  }

  private void list(int[] state, TransitionRule.Moves moves) {
    double[] arriving = new double[state.length];
    int[] refusals = refusals(state);
    for (int call = 0; call < places.length; call++) {
      double rate = network.calls().get(call).arrivalRate();
      if (rate > 0 && refusals[call] < places[call].length) {
        arriving[places[call][refusals[call]]] += rate;
      }
    }
    for (int place = 0; place < state.length; place++) {
      moves.add(TransitionRule.OUTSIDE, place, arriving[place]);
      moves.add(place, TransitionRule.OUTSIDE, state[place] * holdings.get(place).serviceRate());
    }
  }

  public Solution solve() {
    return solve(new BalanceEquations());
  }

  public Solution solve(BalanceEquations balance) {
    WideArray probability = balance.stationary(space, this::list);
    WideArray[] outcomes =
        Arrays.stream(places)
            .map(routes -> new WideArray(routes.length + 1))
            .toArray(WideArray[]::new);
    space.forEach(
        (state, index) -> {
          int[] refusals = refusals(state);
          IntStream.range(0, refusals.length)
              .forEach(call -> outcomes[call].add(refusals[call], probability.get(index)));
        });
    return new Solution(
        network.events().stream().map(event -> admission(outcomes, event).blocked()).toList(),
        balance.unsettled());
  }

  private static Admission admission(WideArray[] outcomes, Overflow event) {
    WideArray outcome = outcomes[event.call()];
    return Admission.weighted(
        outcome.sum(event.routes(), outcome.length()), outcome.sum(0, event.routes()));
  }
}
