package org.ribsim.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ribsim.analysis.solver.Networks.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Holding;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.RowGroup;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/** {@code surge} against exact values, on each mechanism. False alarm: under 1 in 10,000. */
class SurgeTest {
  static Stream<Named<LossNetwork>> networks() {
    return Stream.of(
        Named.of(
            "a large resource swamps the small one that it overflows to",
            network(new int[] {60, 14}, call(22, 1, on(0), on(1)), call(0.8, 1, on(1)))),
        Named.of(
            "a slow feeder may empty again before the event",
            network(new int[] {6, 7}, call(0.2, 0.1, on(0), on(1)), call(0.01, 1, on(1)))),
        Named.of(
            "a bottleneck holds back the calls that would fill the cut",
            network(
                new int[] {30, 34}, call(14, 1, on(0, 1)), call(8, 2, on(0)), call(1.5, 1, on(1)))),
        Named.of(
            "through traffic fills both routes at once",
            network(new int[] {20, 20}, call(0.05, 1, on(0), on(1)), call(3, 1, on(0, 1)))),
        Named.of(
            "the alternate shares a resource with the first route",
            network(
                new int[] {16, 7, 8},
                call(0.5, 1, on(0, 1), on(0, 2)),
                call(1, 3, on(0)),
                call(0.2, 0.5, on(2)))),
        Named.of(
            "calls of two sizes overflow to a resource with a reservation",
            new LossNetwork(
                List.of(new Resource("a", 24, 0), new Resource("b", 16, 2)),
                List.of(
                    new Call("narrow", 2, 1, List.of(Route.of(1, 0), Route.of(1, 1))),
                    new Call("wide", 0.6, 2, List.of(Route.of(3, 0), Route.of(3, 1))),
                    new Call("own", 1.5, 1, List.of(Route.of(1, 1)))))));
  }

  @ParameterizedTest
  @MethodSource("networks")
  void matchesExactValues(LossNetwork network) {
    Agreement.assertRight(
        Agreement.simulate(network, "surge", 0.03), Solvers.exact(network), network);
  }

  /**
   * Calls that hunt over two routes, each a row of resources that nothing else uses, see a single
   * group of both capacities. That is 225 cuts.
   */
  @Test
  void matchesErlangOnManyCuts() {
    int[] capacities = IntStream.range(0, 30).map(link -> link < 15 ? 40 : 25).toArray();
    int[] first = IntStream.range(0, 15).toArray();
    int[] second = IntStream.range(15, 30).toArray();
    List<Finding> found =
        Agreement.simulate(network(capacities, call(15, 1, on(first), on(second))), "surge", 0.05);
    List<Finding> pooled =
        new ArrayList<>(Solvers.exact(network(new int[] {65}, call(15, 1, on(0)))));
    pooled.addAll(Solvers.exact(network(new int[] {40}, call(15, 1, on(0)))));
    Agreement.assertRight(found, pooled, "two rows of resources");
  }

  /**
   * Too large to solve, but common enough that plain simulation can still tell. False alarm: 1 in
   * 30,000.
   */
  @Test
  void agreesWithPlainSimulationOnARing() {
    int nodes = 10;
    List<Call> calls = new ArrayList<>();
    for (int from = 0; from < nodes; from++) {
      for (int hops = 1; hops <= 3; hops++) {
        int[] ring = IntStream.range(from, from + nodes).map(link -> link % nodes).toArray();
        List<Route> routes =
            List.of(on(Arrays.copyOf(ring, hops)), on(Arrays.copyOfRange(ring, hops, nodes)));
        calls.add(new Call(from + "+" + hops, 1.5 * hops, hops, routes));
      }
    }
    int[] capacities = IntStream.range(0, nodes).map(link -> 18 + link % 3).toArray();
    LossNetwork ring = network(capacities, calls.toArray(Call[]::new));
    Finding surge = only(0, ring, "surge");
    Finding plain = only(0, ring, "mc");
    assertThat(List.of(surge, plain)).allMatch(finding -> finding.status() == Status.OK);
    assertThat(surge.estimate())
        .isCloseTo(
            plain.estimate(),
            within(4.5 * Math.hypot(surge.standardError(), plain.standardError())));
  }

  private static Finding only(int row, LossNetwork network, String method) {
    Goal goal = Goal.allRows(network, method, 0.03, 1);
    goal.wanted().clear();
    goal.wanted().set(row);
    return Estimation.locally(goal, Deadline.NEVER).get(0);
  }

  /** Calls from before a rib belong to another regime, and a long tail keeps many of them. */
  @Test
  void aRibOutlastsALongTailWhereRegimesChange() {
    Holding law = new Holding(Holding.Law.LOGNORMAL, 2);
    Call call = new Call("c", 1, 1, List.of(on(0)), "", law, 0);
    List<Regime> regimes = List.of(new Regime(1, 1e6), new Regime(5, 1e6));
    CallNetwork network =
        new LossNetwork(
                List.of(new Resource("a", 20, 0)),
                List.of(call),
                BuiltInPolicy.FIRST_FIT,
                regimes,
                Set.of(RowGroup.DEMANDS))
            .as(CallNetwork.class);
    assertThat(law.olderThan(12 * network.memory())).isGreaterThan(5e-4);
    assertThat(law.olderThan(network.regimeLead())).isLessThanOrEqualTo(3e-5);
  }

  /**
   * Most of a row lies in an order of arrivals that ten thousand ribs seldom draw: gaps that jam a
   * link under random fit, and wide calls that come before the narrow ones.
   */
  @ParameterizedTest
  @ValueSource(ints = {200_032, 201_105})
  void aLuckyOrderOfArrivalsIsFoundOrFlagged(int number) {
    Model model = RandomCallNetworks.number(number);
    Estimation estimation = new Estimation(Goal.allRows(new Unlisted(model), "auto", 0.05, number));
    estimation.advance(20_000_000, Deadline.NEVER);
    Agreement.assertNotWrong(estimation.findings(), Solvers.exact(model), model);
  }

  /**
   * As fluid, wide calls fill the second link by overfilling the first. In truth that stops them
   * half way, and narrow calls do the rest. Without that way, a third of the row is found.
   */
  @Test
  void findsTheWayOnWhichOneLinkCapsAnother() {
    Model model = RandomCallNetworks.number(201_105);
    int row = model.rows().indexOf(new Row("c2", "blocking"));
    BitSet wanted = new BitSet();
    wanted.set(row);
    Estimation estimation =
        new Estimation(new Goal(new Unlisted(model), "surge", wanted, 0.1, StreamKey.of(1)));
    estimation.advance(10_000_000, Deadline.NEVER);
    assertThat(estimation.findings().get(0).estimate())
        .isGreaterThan(0.6 * Solvers.exact(model).get(row).estimate());
  }

  @Test
  void isRightAmongTinyResources() {
    LossNetwork network = network(new int[] {2, 3}, call(0.001, 1, on(0), on(1)));
    Agreement.assertRight(
        Agreement.simulate(network, "surge", 0.02), Solvers.exact(network), network);
  }

  @Test
  void takesCallsWhoseTimesLieFarApartOnlyByName() {
    LossNetwork network = network(new int[] {9, 9}, call(1, 1e6, on(0), on(1)), call(2, 1, on(0)));
    assertThat(Selector.candidates("surge", network)).hasSize(1);
    assertThat(Selector.candidates("auto", network))
        .extracting(Method::name)
        .doesNotContain("surge");
  }

  @Test
  void refusesARibThatMemoryCouldNotHold() {
    LossNetwork network = network(new int[] {9}, call(1, 1e8, on(0)), call(2, 1, on(0)));
    assertThatThrownBy(() -> Selector.candidates("surge", network))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("above its limit");
  }

  private static Route on(int... resources) {
    return Route.of(1, resources);
  }

  private static Call call(double load, double serviceRate, Route... routes) {
    return new Call("load " + load, load * serviceRate, serviceRate, List.of(routes));
  }
}
