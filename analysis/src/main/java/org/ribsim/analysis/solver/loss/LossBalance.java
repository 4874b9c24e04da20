package org.ribsim.analysis.solver.loss;

import static org.ribsim.analysis.solver.markov.TransitionRule.OUTSIDE;

import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.analysis.solver.markov.BalanceEquations;
import org.ribsim.analysis.solver.markov.StateSpace;
import org.ribsim.analysis.solver.markov.TransitionRule;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Overflow;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.traffic.Regime;

/**
 * The chain of a loss network. A state is the {@link CallCounts}, and then a place for each regime
 * but the first, through which one token goes round. Arrivals see each state in proportion to its
 * probability, its regime's factor and their idle sources.
 */
public final class LossBalance {
  private final LossNetwork network;
  private final List<Call> calls;
  private final List<Regime> regimes;
  private final boolean leastLoaded;
  private final CallCounts counts;
  private final StateSpace space;

  /** Counts the states, and refuses too many. */
  public LossBalance(LossNetwork network) {
    this.network = network;
    calls = network.calls();
    regimes = network.regimes().isEmpty() ? List.of(new Regime(1, 1)) : network.regimes();
    leastLoaded = network.policy() == BuiltInPolicy.LEAST_LOADED_ALTERNATE;
    if (!leastLoaded && network.policy() != BuiltInPolicy.FIRST_FIT && !network.hasFixedRoutes()) {
      throw new IllegalArgumentException("no chain for the policy " + network.policy());
    }
    counts = new CallCounts(network);
    int departures = Math.min(counts.size(), 3 + counts.size() / 2);
    int arrivals =
        IntStream.range(0, calls.size()).map(call -> counts.entries(call, 0).length).sum();
    int moves = departures + Math.min(departures, arrivals) + Math.min(1, regimes.size() - 1);
    space = new StateSpace(counts.size() + regimes.size() - 1, this::room, moves);
  }

  private int room(int[] state, int place) {
    if (place < counts.size()) {
      return counts.room(state, place);
    }
    return regime(state, place) == 0 ? 1 : 0;
  }

  /** The regime whose place, before {@code end}, has the token; else the first. */
  private int regime(int[] state, int end) {
    for (int place = counts.size(); place < end; place++) {
      if (state[place] > 0) {
        return place - counts.size() + 1;
      }
    }
    return 0;
  }

  private int placeOfRegime(int regime) {
    return regime == 0 ? OUTSIDE : counts.size() + regime - 1;
  }

  /** The units that the route's tightest resource would keep; negative if it does not fit. */
  private long kept(int call, int route, int[] busy) {
    long least = Long.MAX_VALUE;
    for (Demand demand : calls.get(call).routes().get(route).demands()) {
      long limit = network.admissionLimit(demand, route > 0);
      least = Math.min(least, limit - busy[demand.resource()]);
    }
    return least;
  }

  /** How many of the call's routes are full before one fits. */
  private int fullRoutes(int call, int[] busy) {
    int full = 0;
    while (full < routes(call) && kept(call, full, busy) < 0) {
      full++;
    }
    return full;
  }

  /** The route that the call takes, or the number of its routes if it is blocked. */
  private int choice(int call, int[] busy) {
    int best = fullRoutes(call, busy);
    for (int route = best + 1; leastLoaded && best > 0 && route < routes(call); route++) {
      best = kept(call, route, busy) > kept(call, best, busy) ? route : best;
    }
    return best;
  }

  private int routes(int call) {
    return calls.get(call).routes().size();
  }

  /** What multiplies the call's {@code arrival_rate} in a state. */
  private double intensity(int call, int regime, int[] busy) {
    int sources = calls.get(call).sources();
    int idle = sources == 0 ? 1 : sources - busy[counts.sourcesOf(call)];
    return regimes.get(regime).factor() * idle;
  }

  private void list(int[] state, TransitionRule.Moves moves) {
    int[] busy = counts.busy(state);
    int regime = regime(state, state.length);
    double[] arriving = new double[counts.size()];
    for (int call = 0; call < calls.size(); call++) {
      int route = choice(call, busy);
      if (route < routes(call)) {
        double rate = calls.get(call).arrivalRate() * intensity(call, regime, busy);
        for (CallCounts.CallEntry entry : counts.entries(call, route)) {
          arriving[entry.place()] += rate * entry.chance();
        }
      }
    }
    for (int place = 0; place < arriving.length; place++) {
      moves.add(OUTSIDE, place, arriving[place]);
      moves.add(place, OUTSIDE, state[place] * counts.serviceRate(place));
    }
    if (regimes.size() > 1) {
      int next = (regime + 1) % regimes.size();
      moves.add(placeOfRegime(regime), placeOfRegime(next), 1 / regimes.get(regime).duration());
    }
  }

  public PartSolution solve() {
    return solve(new BalanceEquations());
  }

  public PartSolution solve(BalanceEquations balance) {
    WideArray probability = balance.stationary(space, this::list);
    List<WideArray> seen =
        calls.stream().map(call -> new WideArray(call.routes().size() + 1)).toList();
    space.forEach(
        (state, index) -> {
          int[] busy = counts.busy(state);
          int regime = regime(state, state.length);
          Wide chance = probability.get(index);
          for (int call = 0; call < calls.size(); call++) {
            seen.get(call).add(fullRoutes(call, busy), chance.times(intensity(call, regime, busy)));
          }
        });
    List<Wide> values =
        network.events().stream().map(event -> share(seen.get(event.call()), event)).toList();
    return new PartSolution(
        new Solution(values, balance.unsettled()),
        IntStream.range(0, calls.size())
            .mapToObj(
                call ->
                    calls.get(call).arrivalRate() * seen.get(call).sum(0, routes(call) + 1).value())
            .toList());
  }

  private static Wide share(WideArray byFullRoutes, Overflow event) {
    Wide refused = byFullRoutes.sum(event.routes(), byFullRoutes.length());
    return Admission.weighted(refused, byFullRoutes.sum(0, event.routes())).blocked();
  }
}
