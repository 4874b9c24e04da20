package org.ribsim.analysis.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;
import org.ribsim.kernel.model.queue.QueueNetwork.Source;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.TuningTable;

/** The cross-check rejects a right row once in 8,000, so the class fails by chance about 1%. */
class TiltedTest {
  private static final QueueNetwork MERGE =
      new QueueNetwork(
          List.of(
              new Queue("a", 3, 6, 2),
              new Queue("b", 0.8, 3, 2),
              new Queue("c", 5, 7, QueueNetwork.EXIT),
              new Queue("idle", 1, 2, QueueNetwork.EXIT)),
          List.of(new Source("left", 1, 0), new Source("right", 1, 1)));

  private static Estimation run(String method, Model model, long events) {
    Estimation estimation = new Estimation(Goal.allRows(model, method, 0.04, 1));
    estimation.advance(events, Deadline.NEVER);
    return estimation;
  }

  private static List<Finding> assertNoneWrong(Estimation estimation) {
    List<Finding> truth = Solvers.exact(estimation.goal().model());
    List<Finding> findings = estimation.findings();
    for (int row = 0; row < truth.size(); row++) {
      Finding finding = findings.get(row);
      if (finding.status() == Status.OK) {
        assertThat(finding.estimate())
            .as("%s", finding)
            .isCloseTo(truth.get(row).estimate(), within(4.5 * finding.standardError()));
      }
    }
    return findings;
  }

  private static Estimation assertRight(String method, Model model) {
    Estimation estimation = run(method, model, 300_000_000);
    assertThat(assertNoneWrong(estimation)).allMatch(finding -> finding.status() == Status.OK);
    return estimation;
  }

  static Stream<Model> markovModels() {
    Call overflowing = new Call("c", 1, 1, List.of(Route.of(1, 0), Route.of(1, 1)));
    LossNetwork network =
        KnownNetworks.network(new int[] {5, 4}, overflowing, KnownNetworks.call(0.3, 0, 1));
    return Stream.of(
        MERGE, network, new BurstNetwork(4, 4, 2, 1, 9), new BurstNetwork(3, 5, 1, 0, 4));
  }

  @ParameterizedTest
  @MethodSource("markovModels")
  void crossEntropyIsRightOnEveryKindOfChain(Model model) {
    assertRight("cross-entropy", model);
  }

  @Test
  void rateSwapIsRightOnOneQueue() {
    Queue only = new Queue("q", 1, 40, QueueNetwork.EXIT);
    assertRight("rate-swap", new QueueNetwork(List.of(only), List.of(new Source("in", 0.5, 0))));
  }

  /** Faster sources pile up in the overloaded queue b, not in c, so the swap overbiases c. */
  @Test
  void rateSwapIsRightOrFlaggedBehindAnOverloadedQueue() {
    List<Finding> findings = assertNoneWrong(run("rate-swap", MERGE, 20_000_000));
    assertThat(findings.get(0).status()).isEqualTo(Status.OK);
    assertThat(findings.get(2).status()).isNotEqualTo(Status.OK);
  }

  @Test
  void rateSwapIsRightOrFlaggedOnEqualServers() {
    QueueNetwork pair =
        new QueueNetwork(
            List.of(new Queue("q1", 0.45, 20, 1), new Queue("q2", 0.45, 20, QueueNetwork.EXIT)),
            List.of(new Source("in", 0.1, 0)));
    List<Finding> findings = assertNoneWrong(run("rate-swap", pair, 5_000_000));
    assertThat(findings.get(0).status()).isEqualTo(Status.OK);
  }

  @Test
  void annealingLowersTheVarianceFromTheThesisStartOnOneNode() {
    TuningTable table = assertRight("sa-issc", new BurstNetwork(1, 8, 4, 0, 16)).tables().get(0);
    List<double[]> steps = table.rows();
    int variance = table.columns().indexOf("relative_variance");
    assertThat(steps.get(0)[table.columns().indexOf("arrival_rate")]).isEqualTo(40);
    assertThat(steps.get(0)[table.columns().indexOf("service_rate")]).isEqualTo(16);
    assertThat(steps.get(steps.size() - 1)[variance])
        .isLessThan(steps.get(steps.size() - 2)[variance] / 10);
  }

  @Test
  @Tag("long")
  void annealingIsRightOnTheThesisLine() {
    assertRight("sa-issc", new BurstNetwork(5, 8, 200, 100, 700));
  }
}
