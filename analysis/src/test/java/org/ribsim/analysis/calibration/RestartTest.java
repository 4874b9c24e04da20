package org.ribsim.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ribsim.analysis.solver.Networks.call;
import static org.ribsim.analysis.solver.Networks.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.analysis.solver.Networks;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;

/** {@code restart} against exact values. False alarm: about 1 in 10,000. */
class RestartTest {
  private static void assertRight(LossNetwork network, double precision) {
    Agreement.assertRight(
        Agreement.simulate(network, "restart", precision, 10 * Agreement.MOST_EVENTS),
        Solvers.exact(network),
        network);
  }

  /** Each call overflows onto both other links, which keep some units for their own. */
  private static LossNetwork triangle(Random random) {
    List<Resource> links = new ArrayList<>();
    List<Call> calls = new ArrayList<>();
    for (int link = 0; link < 3; link++) {
      links.add(new Resource("l" + link, 6 + random.nextInt(3), random.nextInt(2)));
      Route detour = Route.of(1, (link + 1) % 3, (link + 2) % 3);
      calls.add(call("c" + link, 0.3 + 0.7 * random.nextDouble(), Route.of(1, link), detour));
    }
    return new LossNetwork(links, calls);
  }

  @Test
  void isRightWithAlternatesAndReserves() {
    assertRight(triangle(new Random(1)), 0.03);
  }

  /** The narrow link is mostly full, so the last one is filled by overflow alone. */
  @Test
  void isRightWhereOverflowFeedsTheCut() {
    assertRight(
        network(
            new int[] {2, 9, 12},
            call("wide", 0.2, Route.of(2, 1), Route.of(2, 2)),
            call("hunting", 3, Route.of(1, 0), Route.of(1, 1), Route.of(1, 2))),
        0.03);
  }

  /** Fields of 16 bits put these links into two words. */
  @Test
  void isRightAcrossWords() {
    assertRight(
        network(
            new int[] {20_000, 7, 9, 50, 48, 3},
            call("alone", 1, Route.of(4_000, 0)),
            call("a", 22, Route.of(1, 3, 4)),
            call("b", 3, Route.of(2, 4)),
            call("c", 1, Route.of(1, 1, 2, 3)),
            call("too wide", 1, Route.of(5, 5))),
        0.03);
  }

  /** Among them are links of no capacity, wide calls, and routes that share links. */
  @Test
  void isRightOnOddNetworks() {
    Random random = new Random(2);
    for (int done = 0; done < 12; done++) {
      LossNetwork odd = Networks.randomLoss(random, 3, 4, 2, 3);
      List<Call> calls =
          odd.calls().stream()
              .map(c -> new Call(c.name(), 0.2 + 2 * random.nextDouble(), 2, c.routes()))
              .toList();
      assertRight(new LossNetwork(odd.resources(), calls), 0.03);
    }
  }

  @Tag("long")
  @Test
  void isRightOnFurtherTriangles() {
    IntStream.range(2, 12).forEach(seed -> assertRight(triangle(new Random(seed * 7919L)), 0.02));
  }

  @Test
  void autoTriesItFirstForManyCallsUnderAHeavyLoadWithOneServiceRate() {
    List<Route> routes = List.of(Route.of(1, 0), Route.of(1, 1));
    int[] links = {700, 700};
    Call[] calls = new Call[30];
    Arrays.setAll(calls, call -> new Call("c" + call, 40, 1, routes));
    assertThat(first(network(links, calls))).isEqualTo("restart");
    assertThat(first(network(links, new Call("one", 1200, 1, routes)))).isEqualTo("surge");
    calls[0] = new Call("brief", 1, 2, routes);
    LossNetwork mixed = network(links, calls);
    assertThat(first(mixed)).isNotEqualTo("restart");
    assertThatThrownBy(() -> Selector.candidates("restart", mixed))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("one service rate", "use --method");
  }

  private static String first(LossNetwork network) {
    return Selector.candidates("auto", network).get(0).name();
  }
}
