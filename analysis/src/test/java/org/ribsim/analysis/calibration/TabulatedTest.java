package org.ribsim.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ribsim.analysis.solver.Networks.call;
import static org.ribsim.analysis.solver.Networks.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.kernel.engine.FiniteChain;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Reduction;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.RowGroup;

/** {@code tabulated} against exact values. False alarm: 1 in 20,000. */
class TabulatedTest {
  /** Slow calls are blocked beside two large ones, one or none, and each mix has its own way. */
  private static LossNetwork lumpy(double unit) {
    return network(
        new int[] {11, 14},
        new Call("large", 0.05 * unit, unit, routes(5, 0, 1)),
        new Call("slow", 0.11 * unit, 0.28 * unit, routes(1, 0, 1)),
        new Call("fast", 1.15 * unit, 2.8 * unit, routes(1, 0)));
  }

  private static List<Route> routes(int units, int... resources) {
    return IntStream.of(resources).mapToObj(resource -> Route.of(units, resource)).toList();
  }

  private static LossNetwork pair(int capacity, double load) {
    return network(new int[] {capacity, capacity}, call("a", load, Route.of(1, 0), Route.of(1, 1)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e9})
  void takesEveryWayInAnyUnitOfTime(double unit) {
    Agreement.assertRight(
        Agreement.simulate(lumpy(unit), "tabulated", 0.005), Solvers.exact(lumpy(1)), unit);
  }

  /** Optical and loss networks, with every policy and kind of traffic. */
  @Test
  void listsNoMoreStatesThanItsBound() {
    for (int number = 0; number < 60; number++) {
      Model drawn = RandomCallNetworks.number(number);
      Model model = drawn.offers(Reduction.class) ? drawn.as(Reduction.class).base() : drawn;
      FiniteChain chain = model.as(FiniteChain.class);
      List<int[]> open = new ArrayList<>(List.of(chain.emptyState()));
      Set<String> seen = new HashSet<>(Set.of(Arrays.toString(open.get(0))));
      while (!open.isEmpty()) {
        chain.forEachMove(
            open.remove(open.size() - 1),
            (next, rate) -> {
              if (seen.add(Arrays.toString(next))) {
                open.add(next);
              }
            });
      }
      assertThat(chain.stateCount().states()).as("%s", model).isGreaterThanOrEqualTo(seen.size());
    }
  }

  /** The quiet regime has three quarters of the time, and one jump in several thousand. */
  @Test
  void seesARegimeWithoutTraffic() {
    LossNetwork steady = pair(8, 3);
    LossNetwork network =
        new LossNetwork(
            steady.resources(),
            steady.calls(),
            steady.policy(),
            List.of(new Regime(1, 1000), new Regime(0, 3000)),
            steady.groups());
    Agreement.assertRight(
        Agreement.simulate(network, "tabulated", 0.05), Solvers.exact(network), network);
  }

  /** Half of the time, a long call fills the first link and nothing moves. */
  @ParameterizedTest
  @ValueSource(strings = {"tabulated", "guided"})
  void seesAStandstill(String method) {
    LossNetwork network =
        network(
            new int[] {12, 12},
            call("short", 1, Route.of(1, 0), Route.of(1, 0, 1)),
            new Call("long", 0.003, 0.001, routes(12, 0)),
            call("rare", 1e-9, Route.of(7, 1)));
    Agreement.assertRight(
        Agreement.simulate(network, method, 0.03), Solvers.exact(network), network);
  }

  @Test
  void servesANetworkThatNeverMoves() {
    LossNetwork calls =
        network(
            new int[] {8, 8},
            new Call("wide", 0, 1, routes(20, 0, 1)),
            new Call("narrow", 0, 1, routes(1, 0, 1)));
    LossNetwork network =
        new LossNetwork(
            calls.resources(), calls.calls(), calls.policy(), List.of(), Set.of(RowGroup.NETWORK));
    assertThat(Agreement.simulate(network, "tabulated", 0.02).get(0).estimate())
        .isCloseTo(0.5, within(1e-3));
  }

  @Test
  void isRightInOverload() {
    LossNetwork network = pair(20, 90);
    Agreement.assertRight(
        Agreement.simulate(network, "tabulated", 0.005), Solvers.exact(network), network);
  }

  /** Erlang B for 2 Erlang on 300 circuits is e^-2 · 2^300 / 300!, or e^-1208.962. */
  @Test
  void reachesBelowADoublesRange() {
    Finding finding = Agreement.simulate(pair(150, 2), "tabulated", 0.02).get(0);
    assertThat(finding.status()).isEqualTo(Status.UNDERFLOW);
    String logarithm = finding.message().replaceAll(".*ln = (.*?)\\).*", "$1");
    assertThat(Double.parseDouble(logarithm)).isCloseTo(-1208.962, within(0.11));
  }

  @Test
  void claimsNothingBeyondItsOwnRange() {
    assertThat(Agreement.simulate(pair(150, 0.5), "tabulated", 0.02).get(0).status())
        .isIn(Status.NO_HITS, Status.UNRELIABLE);
  }

  @Test
  void autoTriesItFirstOnlyWhereItIsCheap() {
    assertThat(Selector.candidates("auto", pair(30, 20)))
        .extracting(Method::name)
        .startsWith("tabulated", "surge");
    assertThat(Selector.candidates("auto", pair(600, 900)))
        .extracting(Method::name)
        .startsWith("surge", "guided", "tabulated");
  }

  @Test
  void refusesALargeNetwork() {
    assertThatThrownBy(() -> Selector.candidates("tabulated", pair(1000, 20)))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("400,000 states", "--method surge");
  }
}
