package org.ribsim.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ribsim.analysis.solver.Networks.call;
import static org.ribsim.analysis.solver.Networks.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.model.loss.LossChain;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;
import org.ribsim.kernel.model.queue.QueueNetwork.Source;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;

/** Cases built to mislead a guide, against exact values. False alarm: 1 in 10,000 for all. */
class HardCasesTest {

  private static QueueNetwork tandem(double arrivalRate, Queue... queues) {
    return new QueueNetwork(List.of(queues), List.of(new Source("in", arrivalRate, 0)));
  }

  static Stream<Named<Model>> cases() {
    return Stream.of(
        Named.of(
            "a chain that alternates between two states, but for one rare and slow call",
            network(
                new int[] {3},
                new Call("fast", 0.05, 9, List.of(Route.of(2, 0))),
                new Call("rare", 2e-7, 0.05, List.of(Route.of(2, 0), Route.of(2, 0))))),
        Named.of(
            "overload",
            network(new int[] {50}, call("a", 80, Route.of(1, 0)), call("b", 9, Route.of(7, 0)))),
        Named.of(
            "a very rare call that needs most of a link",
            network(
                new int[] {100},
                call("small", 20, Route.of(1, 0)),
                call("huge", 1e-9, Route.of(70, 0)))),
        Named.of(
            "a large call that gets in only when the link is unusually empty",
            network(
                new int[] {100},
                call("small", 60, Route.of(1, 0)),
                call("huge", 1e-3, Route.of(60, 0)))),
        Named.of(
            "a rare call that fits among the usual ones",
            network(
                new int[] {400},
                call("small", 200, Route.of(1, 0)),
                call("wide", 1e-7, Route.of(30, 0)))),
        Named.of(
            "rare small calls in the gap that common large ones leave",
            network(
                new int[] {22},
                call("small", 1e-3, Route.of(1, 0)),
                call("large", 0.135, Route.of(6, 0)))),
        Named.of(
            "more sizes than the kernel inlines",
            network(
                new int[] {90},
                IntStream.rangeClosed(1, 7)
                    .mapToObj(d -> call("c" + d, 1.0 / d, Route.of(d, 0)))
                    .toArray(Call[]::new))),
        Named.of(
            "a link behind a bottleneck",
            network(
                new int[] {10, 30},
                call("both", 25, Route.of(1, 0, 1)),
                call("own", 3, Route.of(1, 1)))),
        Named.of(
            "calls that never come or never fit",
            network(
                new int[] {8, 8},
                call("usual", 0.5, Route.of(1, 0)),
                call("absent", 0, Route.of(2, 0)),
                call("alone", 0, Route.of(1, 1)),
                call("oversize", 1, Route.of(9, 0)))),
        Named.of(
            "a link that fills by overflow from another",
            network(
                new int[] {16, 16},
                call("first", 5, Route.of(1, 0), Route.of(1, 1)),
                call("second", 0.2, Route.of(1, 1)))),
        Named.of(
            "a link that slow calls fill halfway, and a burst of fast ones the rest",
            network(
                new int[] {36, 1},
                new Call("fast", 5.3, 2.3, List.of(Route.of(1, 0))),
                new Call("slow", 0.25, 0.23, List.of(Route.of(1, 0), Route.of(2, 1))))),
        Named.of(
            "a fast queue behind a slow one with a small buffer",
            tandem(1, new Queue("slow", 1.5, 3, 1), new Queue("fast", 5, 15, QueueNetwork.EXIT))),
        Named.of(
            "a queue behind an overloaded one",
            tandem(3, new Queue("jam", 1, 20, 1), new Queue("calm", 3, 20, QueueNetwork.EXIT))),
        Named.of("bursts with no cross traffic", new BurstNetwork(4, 8, 0.3, 0, 1)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void guidedIsRight(Model model) {
    Agreement.assertRight(Agreement.simulate(model, "guided", 0.03), Solvers.exact(model), model);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mc", "splitting", "guided"})
  void everyGeneralMethodIsRightOnModeratelyRareEvents(String method) {
    for (Model model :
        List.of(
            network(
                new int[] {9, 7}, call("a", 2, Route.of(1, 0, 1)), call("b", 0.3, Route.of(2, 0))),
            network(
                new int[] {4, 4},
                call("a", 2, Route.of(1, 0), Route.of(1, 1)),
                call("b", 0.3, Route.of(1, 1))),
            tandem(1, new Queue("a", 2, 7, 1), new Queue("b", 3, 5, QueueNetwork.EXIT)),
            new BurstNetwork(3, 5, 0.5, 0.2, 1))) {
      Agreement.assertRight(Agreement.simulate(model, method, 0.03), Solvers.exact(model), model);
    }
  }

  /** No through burst is on a short backbone, which so sees only the losses at the first node. */
  @ParameterizedTest
  @ValueSource(strings = {"mc", "guided"})
  void aThinFlowIsRightOrFlagged(String method) {
    Model model = new BurstNetwork(4, 3, 1e-6, 1, 1);
    Estimation estimation = new Estimation(Goal.allRows(model, method, 0.03, 1));
    estimation.advance(3_000_000, Deadline.NEVER);
    Agreement.assertNotWrong(estimation.findings(), Solvers.exact(model), model);
  }

  /** The huge call gets in once in 10^10 tries, which no backbone shows. */
  @ParameterizedTest
  @ValueSource(strings = {"mc", "surge"})
  void aCallThatIsNearlyAlwaysBlockedGetsNoIntervalWithoutWidth(String method) {
    Model model =
        network(new int[] {40}, call("huge", 1, Route.of(39, 0)), call("a", 26, Route.of(1, 0)));
    Finding finding = Agreement.simulate(model, method, 0.01).get(0);
    assertThat(finding.status()).isEqualTo(Status.OK);
    assertThat(finding.relativeError()).isBetween(1e-6, 1e-2);
    assertThat(finding.estimate()).isCloseTo(1, within(5.5 * finding.standardError()));
  }

  /** Seven nodes, fully joined, where a call may take any route of two links. */
  @ParameterizedTest
  @CsvSource({"0, true", "50, false"})
  void aCongestedModeIsNoticedUnlessReservationRemovesIt(int reserved, boolean congested) {
    int[][] link = new int[7][7];
    List<Resource> resources = new ArrayList<>();
    for (int a = 0; a < 7; a++) {
      for (int b = 0; b < a; b++) {
        link[a][b] = resources.size();
        link[b][a] = resources.size();
        resources.add(new Resource(a + "-" + b, 1000, reserved));
      }
    }
    List<Call> calls = new ArrayList<>();
    for (int a = 0; a < 7; a++) {
      for (int b = 0; b < a; b++) {
        List<Route> routes = new ArrayList<>(List.of(Route.of(1, link[a][b])));
        for (int via = 0; via < 7; via++) {
          if (via != a && via != b) {
            routes.add(Route.of(1, link[a][via], link[via][b]));
          }
        }
        calls.add(new Call(a + "-" + b, 890, 1, routes));
      }
    }
    Planning planning =
        new Planning(StreamKey.of(1), new BitSet(), 0.02, Parallel.SERIAL, Deadline.NEVER);
    Backbone backbone =
        Backbone.warmUp(new LossChain(new LossNetwork(resources, calls)), 0, planning).backbone();
    assertThat(backbone.objection().isPresent()).isEqualTo(congested);
  }

  /** The narrow links turn away most of the calls that would fill the wide one. */
  @Test
  void aLumpedGuideAllowsForThinning() {
    Model model =
        network(
            new int[] {15, 40, 16},
            call("pair", 0.72, Route.of(2, 1)),
            call("long", 0.6, Route.of(4, 0, 1, 2)),
            call("local", 3.3, Route.of(1, 1)),
            call("short", 1.05, Route.of(1, 0, 1)));
    Estimation estimation = new Estimation(Goal.allRows(model, "guided", 0.03, 1));
    estimation.advance(Long.MAX_VALUE, Deadline.NEVER);
    Agreement.assertRight(estimation.findings(), Solvers.exact(model), model);
    assertThat(estimation.events()).isLessThan(30_000_000);
  }

  /** Erlang B for 2 Erlang on 300 circuits is e^-2 · 2^300 / 300!, or e^-1208.962. */
  @Test
  void aValueBelowADoublesRangeKeepsItsMagnitude() {
    Model model = network(new int[] {300}, call("a", 2, Route.of(1, 0)));
    Finding finding = Agreement.simulate(model, "guided", 0.02).get(0);
    assertThat(finding.status()).isEqualTo(Status.UNDERFLOW);
    assertThat(finding.estimate()).isNull();
    String logarithm = finding.message().replaceAll(".*ln = (.*?)\\).*", "$1");
    assertThat(Double.parseDouble(logarithm)).isCloseTo(-1208.962, within(0.11));
  }
}
