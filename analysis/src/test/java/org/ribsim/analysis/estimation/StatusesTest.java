package org.ribsim.analysis.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.solver.Networks;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;

/** Rows next to 1, and runs that the time limit ends early. */
class StatusesTest {
  private static final Model PAIR =
      Networks.network(
          new int[] {4, 4},
          Networks.call("a", 2, Route.of(1, 0), Route.of(1, 1)),
          Networks.call("b", 2, Route.of(1, 1)));

  static Stream<Model> overloaded() {
    // The ring holds either its first and third calls or the other two, and seldom changes over.
    Model ring =
        Networks.network(
            new int[] {3, 3, 3, 3},
            Networks.call("ab", 400, Route.of(1, 0, 1)),
            Networks.call("bc", 400, Route.of(1, 1, 2)),
            Networks.call("cd", 400, Route.of(1, 2, 3)),
            Networks.call("da", 400, Route.of(1, 3, 0)));
    return Stream.of(Networks.erlang(300, 2), ring, new BurstNetwork(3, 2, 500, 500, 1));
  }

  /** A right row lies beyond 5.5 standard errors once in 1.4 million. */
  @ParameterizedTest
  @MethodSource("overloaded")
  void everyMethodIsRightOrFlaggedInDeepOverloadAndStaysWithinOne(Model model) {
    List<Finding> exact = Solvers.exact(model);
    int trusted = 0;
    for (Method method : Methods.serving(model)) {
      List<Finding> findings = simulate(model, method.name());
      for (int row = 0; row < findings.size(); row++) {
        Finding found = findings.get(row);
        assertThat(Stream.of(found.estimate(), found.high())).allMatch(x -> x == null || x <= 1);
        if (found.status() == Status.OK) {
          trusted++;
          assertThat(Math.abs(found.estimate() - exact.get(row).estimate()))
              .as("%s", found)
              .isLessThanOrEqualTo(5.5 * found.standardError());
        }
      }
    }
    assertThat(trusted).isGreaterThanOrEqualTo(2 * exact.size());
  }

  private static List<Finding> simulate(Model model, String method) {
    try {
      Estimation estimation = new Estimation(Goal.allRows(model, method, 0.03, 1));
      estimation.advance(3_000_000, Deadline.NEVER);
      return estimation.findings();
    } catch (Refusal notForThisModel) {
      return List.of();
    }
  }

  @Test
  void onlyAProbabilityIsCutAtOne() {
    Row row = new Row("all", "loss");
    Finding share = new Finding(row, "mc", 1.02, 0.02, 9L, Status.OK, "", "", true);
    assertThat(List.of(share.estimate(), share.high())).containsOnly(1.0);
    assertThat(share.withFigures(1.03, 0.02).estimate()).isEqualTo(1);
    Finding work = new Finding(row, "mc", 0.99, 0.02, 9L, Status.OK, "", "", false);
    assertThat(work.high()).isGreaterThan(1.02);
  }

  /** Eight blocks have an error of about 4%, so that 25% is over six errors. */
  @Test
  void aRunThatEndsInItsFirstRoundGivesARoughEstimateAndAForecast() {
    Estimation estimation = new Estimation(Goal.allRows(PAIR, "mc", 0.01, 1));
    estimation.plan(Parallel.SERIAL, Deadline.NEVER);
    for (Block block : estimation.pending(8)) {
      estimation.accept(CpuClock.timed(estimation.sampler(), block, Deadline.NEVER));
    }
    Finding rough = estimation.findings().get(1);
    assertThat(rough.status()).isEqualTo(Status.IMPRECISE);
    assertThat(rough.estimate())
        .isCloseTo(Solvers.exact(PAIR).get(1).estimate(), withinPercentage(25));
    assertThat(rough.high()).isNull();
    assertThat(rough.message()).contains("8 of the first round's 64", "CPU seconds", "--target");
  }

  /** Its warm-up takes 1e14 events, so no machine ends it. */
  @Test
  void aRunThatEndsInItsWarmUpForecastsIt() {
    Model stiff =
        Networks.network(
            new int[] {6, 6},
            new Call("slow", 1e-6, 1e-6, List.of(Route.of(1, 0), Route.of(1, 1))),
            new Call("fast", 1e6, 1e6, List.of(Route.of(1, 1), Route.of(1, 0))));
    Goal goal = Goal.allRows(stiff, "mc", 0.01, 1);
    String message = "";
    for (int millis = 100; millis < 10_000 && !message.contains("warm-up"); millis *= 3) {
      Deadline soon = Deadline.after(Duration.ofMillis(millis));
      message = Estimation.locally(goal, soon).get(0).message();
    }
    assertThat(message).containsPattern("warm-up, which takes about \\d{6,10} CPU seconds");
  }

  @Test
  void theAdviceLeavesOutWhatWasAskedAlreadyAndNamesExactWhereItIsQuick() {
    Goal oneRow = new Goal(PAIR, "auto", BitSet.valueOf(new long[] {1}), 0.01, StreamKey.of(1));
    Estimation estimation = new Estimation(oneRow);
    estimation.advance(Long.MAX_VALUE, new Deadline(0));
    assertThat(estimation.findings().get(0).message()).doesNotContain("--target", "--method");
    assertThat(estimation.lastNotes(estimation.findings())).anyMatch(n -> n.contains("exact"));

    Model large = new BurstNetwork(30, 64, 5, 1, 1);
    Estimation hopeless = new Estimation(Goal.allRows(large, "auto", 0.01, 1));
    assertThat(hopeless.lastNotes(hopeless.findings())).isEmpty();
  }
}
