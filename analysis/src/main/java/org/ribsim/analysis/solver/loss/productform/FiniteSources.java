package org.ribsim.analysis.solver.loss.productform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.loss.link.OfferedLoad;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Route;

/**
 * Fixed routes and steady traffic from finite sources: Engset's model, on a network. The n calls of
 * N sources weigh C(N, n) ρⁿ, whatever the law of their holding times. A source that calls sees the
 * stationary law of the network without itself, so each kind of source costs one convolution.
 */
public final class FiniteSources {
  /** Calls that are alike in these see the same network. The Poisson ones see all of it. */
  private record ArrivalView(List<Route> routes, double load, int sources) {
    static ArrivalView of(Call call) {
      return call.sources() == 0 || call.arrivalRate() == 0
          ? new ArrivalView(List.of(), 0, 0)
          : new ArrivalView(call.routes(), call.load(), call.sources());
    }
  }

  private final LossNetwork network;
  private final List<Axis> axes;
  private final List<Wide> loads;

  /** Refuses a network that is too large. */
  public FiniteSources(LossNetwork network) {
    this.network = network;
    axes = Axis.of(network);
    loads =
        network.calls().stream()
            .map(call -> OfferedLoad.loadOf(call).times(call.holding().mean()))
            .toList();
    long observers = network.calls().stream().map(ArrivalView::of).distinct().count();
    new EliminationPlan(axes, loads, sources()).requireRoomFor((double) observers);
  }

  /** What each call's attempts see. */
  public Solution solve() {
    Map<ArrivalView, Integer> firstAlike = new HashMap<>();
    Map<Integer, IntFunction<Wide>> seenBy = new HashMap<>();
    List<Wide> values = new ArrayList<>();
    for (int index = 0; index < loads.size(); index++) {
      Call call = network.calls().get(index);
      firstAlike.putIfAbsent(ArrivalView.of(call), index);
      int first = firstAlike.getOrDefault(ArrivalView.of(call), index);
      values.add(
          Axis.mayFit(network, call)
              ? seenBy.computeIfAbsent(first, this::withoutOneSource).apply(index)
              : Wide.ONE);
    }
    return Solution.settled(values);
  }

  private IntFunction<Wide> withoutOneSource(int call) {
    int[] sources = sources();
    sources[call] -= sources[call] == EliminationPlan.POISSON ? 0 : 1;
    return new Convolution(new EliminationPlan(axes, loads, sources)).blocking();
  }

  private int[] sources() {
    return network.calls().stream()
        .mapToInt(call -> call.sources() == 0 ? EliminationPlan.POISSON : call.sources())
        .toArray();
  }
}
