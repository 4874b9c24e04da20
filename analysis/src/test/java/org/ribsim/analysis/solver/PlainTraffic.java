package org.ribsim.analysis.solver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.traffic.BlockingRow;
import org.ribsim.kernel.model.traffic.Holding;
import org.ribsim.kernel.model.traffic.Regime;

/**
 * The {@link PlainChain} of a loss network. Place c holds the calls of type c, each as the digit 2
 * × route + phase. The last place holds as many letters as the regime's number.
 */
final class PlainTraffic {
  private final LossNetwork network;
  private final List<Call> calls;
  private final List<Regime> regimes;

  private PlainTraffic(LossNetwork network) {
    this.network = network;
    calls = network.calls();
    regimes = network.regimes().isEmpty() ? List.of(new Regime(1, 1)) : network.regimes();
  }

  static double[] solve(LossNetwork network) {
    PlainTraffic traffic = new PlainTraffic(network);
    Map<List<String>, Double> law =
        PlainChain.stationary(network.calls().size() + 1, traffic::moves);
    return network.blockingRows().stream().mapToDouble(row -> traffic.value(row, law)).toArray();
  }

  private double value(BlockingRow row, Map<List<String>, Double> law) {
    double[] refused = new double[calls.size()];
    double[] attempts = new double[calls.size()];
    law.forEach(
        (state, chance) -> {
          for (int c : row.kinds()) {
            int routes = row.fullPaths() > 0 ? row.fullPaths() : calls.get(c).routes().size();
            attempts[c] += chance * intensity(state, c);
            refused[c] += firstFit(state, c) >= routes ? chance * intensity(state, c) : 0;
          }
        });
    double[] shares = row.shares(c -> calls.get(c).arrivalRate() * attempts[c]);
    double value = 0;
    for (int i = 0; i < shares.length; i++) {
      value += shares[i] * refused[row.kinds()[i]] / attempts[row.kinds()[i]];
    }
    return value;
  }

  private Map<List<String>, Double> moves(List<String> state) {
    Map<List<String>, Double> moves = new HashMap<>();
    for (int c = 0; c < calls.size(); c++) {
      Call call = calls.get(c);
      String held = state.get(c);
      int route = choice(state, c);
      for (int phase = 0; phase < 2 && route < call.routes().size(); phase++) {
        double rate = call.arrivalRate() * intensity(state, c) * chance(call, phase);
        if (rate > 0) {
          moves.put(PlainChain.with(state, c, PlainChain.sorted(held + (2 * route + phase))), rate);
        }
      }
      for (int i = 0; i < held.length(); i++) {
        double speed = isPhased(call) ? 2 * chance(call, (held.charAt(i) - '0') % 2) : 1;
        moves.merge(
            PlainChain.with(state, c, PlainChain.without(held, i)),
            speed * call.serviceRate() / call.holding().mean(),
            Double::sum);
      }
    }
    if (regimes.size() > 1) {
      String next = "r".repeat((regime(state) + 1) % regimes.size());
      moves.put(
          PlainChain.with(state, calls.size(), next), 1 / regimes.get(regime(state)).duration());
    }
    return moves;
  }

  private static boolean isPhased(Call call) {
    return call.holding().law() == Holding.Law.HYPEREXPONENTIAL;
  }

  private static double chance(Call call, int phase) {
    double first = isPhased(call) ? call.holding().shortPhase() : 1;
    return phase == 0 ? first : 1 - first;
  }

  private int regime(List<String> state) {
    return state.get(calls.size()).length();
  }

  private double intensity(List<String> state, int c) {
    int sources = calls.get(c).sources();
    return regimes.get(regime(state)).factor()
        * (sources == 0 ? 1 : sources - state.get(c).length());
  }

  private int choice(List<String> state, int c) {
    int first = firstFit(state, c);
    if (first == 0 || network.policy() == BuiltInPolicy.FIRST_FIT) {
      return first;
    }
    int best = calls.get(c).routes().size();
    int most = -1;
    for (int route = 1; route < calls.get(c).routes().size(); route++) {
      if (spare(state, c, route) > most) {
        most = spare(state, c, route);
        best = route;
      }
    }
    return best;
  }

  private int firstFit(List<String> state, int c) {
    int route = 0;
    while (route < calls.get(c).routes().size() && spare(state, c, route) < 0) {
      route++;
    }
    return route;
  }

  private int spare(List<String> state, int call, int route) {
    int[] free = network.resources().stream().mapToInt(Resource::capacity).toArray();
    for (int c = 0; c < calls.size(); c++) {
      for (int i = 0; i < state.get(c).length(); i++) {
        for (Demand held :
            calls.get(c).routes().get((state.get(c).charAt(i) - '0') / 2).demands()) {
          free[held.resource()] -= held.units();
        }
      }
    }
    int least = Integer.MAX_VALUE;
    for (Demand wanted : calls.get(call).routes().get(route).demands()) {
      int reserved = route == 0 ? 0 : network.resources().get(wanted.resource()).reserved();
      least = Math.min(least, free[wanted.resource()] - wanted.units() - reserved);
    }
    return least;
  }
}
