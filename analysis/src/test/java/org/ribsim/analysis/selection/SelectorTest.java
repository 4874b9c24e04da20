package org.ribsim.analysis.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.solver.Networks;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;
import org.ribsim.kernel.model.queue.QueueNetwork.Source;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;

class SelectorTest {
  /** An overloaded queue, whose rows are common, feeds a fast one, whose rows are about 1e-8. */
  private static final Model MIXED =
      new QueueNetwork(
          List.of(new Queue("slow", 1, 4, 1), new Queue("fast", 4, 12, QueueNetwork.EXIT)),
          List.of(new Source("in", 1.5, 0)));

  static Stream<Model> models() {
    return Stream.of(
        Networks.erlang(10, 20),
        Networks.network(
            new int[] {900, 900}, Networks.call("a", 700, Route.of(1, 0), Route.of(1, 1))),
        MIXED,
        new BurstNetwork(3, 8, 1, 1, 1),
        new PacketSwitch(2, 4, 1, 0.5));
  }

  @ParameterizedTest
  @MethodSource("models")
  void everyRefusalEndsWithAMethodThatTakesTheModel(Model model) {
    List<String> refusals =
        Methods.names().stream()
            .flatMap(
                name -> Stream.ofNullable(catchThrowable(() -> Selector.candidates(name, model))))
            .map(Throwable::getMessage)
            .toList();
    assertThat(refusals)
        .isNotEmpty()
        .allMatch(text -> Selector.works(text.replaceAll(".*; use --method ", ""), model));
  }

  @Test
  void mcRunsOnlyAsLongAsTheRowsThatItGainsRepayIt() {
    assertThat(Succession.worthwhileEvents(new double[] {900, 15, 12, -1}, 10)).isEqualTo(15);
    assertThat(Succession.worthwhileEvents(new double[] {900, 15}, 10)).isZero();
  }

  @Test
  void aCheckerThatWouldLearnTooLongGivesWayToAReplica() {
    assertThat(Selector.checkers("time-reversal", MIXED, 6, 1e12)).startsWith("guided");
    assertThat(Selector.checkers("time-reversal", MIXED, 6, 10))
        .doesNotContain("guided")
        .endsWith("time-reversal");
  }

  /** A right row lies beyond 5.5 standard errors once in 1.4 million. */
  @Test
  void autoLeavesTheCommonRowsToMcAndATighterResumeSettlesBothKinds() {
    Estimation loose = new Estimation(Goal.allRows(MIXED, "auto", 0.05, 1));
    loose.advance(Long.MAX_VALUE, Deadline.NEVER);
    Estimation tight =
        Estimation.resume(
            Goal.allRows(MIXED, "auto", 0.005, 1), loose.checkpoint(), Parallel.SERIAL);
    tight.advance(Long.MAX_VALUE, Deadline.NEVER);
    List<Finding> exact = Solvers.exact(MIXED);
    for (Estimation estimation : List.of(loose, tight)) {
      for (int row = 0; row < exact.size(); row++) {
        Finding found = estimation.findings().get(row);
        double truth = exact.get(row).estimate();
        assertThat(found.status()).as("%s", found).isEqualTo(Status.OK);
        assertThat(found.method()).isEqualTo(truth > 0.01 ? "mc" : "guided");
        assertThat(Math.abs(found.estimate() - truth)).isLessThan(5.5 * found.standardError());
      }
    }
  }
}
