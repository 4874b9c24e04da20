package org.ribsim.analysis.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.method.convolution.InverseConvolution;
import org.ribsim.kernel.method.published.issc.Overbiased;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/** The failure of section 2.3 of Hsu (2006): a measure that pushes too hard. */
class OverbiasingTest {
  private static final LossNetwork LINK =
      new LossNetwork(
          List.of(new Resource("link", 40, 0)),
          List.of(new Call("call", 15, 1, List.of(Route.of(1, 0)))));

  private static final Goal GOAL = Goal.allRows(LINK, "overbiased", 0.05, 1);

  private static Sampler plan(Method method) {
    StreamKey streams = GOAL.streams().child(method.name());
    return method.plan(
        LINK, new Planning(streams, GOAL.wanted(), 0.02, Parallel.SERIAL, Deadline.NEVER));
  }

  private static Attempt rounds(double factor) {
    Rounds own =
        new Rounds(new LedgerName("overbiased"), plan(new Overbiased(factor)), GOAL, new int[] {0});
    Attempt attempt = new Attempt(GOAL, own, 0, false, Double.POSITIVE_INFINITY);
    while (!attempt.finished() && own.events() < 10_000_000) {
      if (attempt.checkDue()) {
        attempt.checkBy("inverse-convolution", plan(new InverseConvolution()));
      }
      Rounds active = attempt.active();
      for (Block block : active.pending().blocks()) {
        attempt.accept(active.sampler().run(block, Deadline.NEVER), 1);
      }
    }
    return attempt;
  }

  private static Finding verdict(Attempt attempt) {
    return new Verdict(GOAL, new Advice(GOAL), 0).of(0, attempt);
  }

  @Test
  void aFittingFactorIsTrusted() {
    assertThat(verdict(rounds(2.2)).status()).isEqualTo(Status.OK);
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 100})
  void theSamplesOwnDiagnosticsCatchHeavyWeights(double factor) {
    Attempt rounds = rounds(factor);
    assertThat(Diagnostics.fault(rounds.own().statistics(0))).isPresent();
    assertThat(verdict(rounds).status()).isEqualTo(Status.UNRELIABLE);
    assertThat(verdict(rounds).relativeError()).isNull();
  }

  /** No rib ever sees a departure, so the weights are alike and only the cross-check can object. */
  @Test
  void aNarrowIntervalAroundAWrongValueIsWithheld() {
    Attempt rounds = rounds(1e12);
    Finding finding = verdict(rounds);
    assertThat(Diagnostics.fault(rounds.own().statistics(0))).isEmpty();
    assertThat(finding.estimate()).isLessThan(0.1 * Solvers.exact(LINK).get(0).estimate());
    assertThat(finding.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(finding.message()).contains("overbiased", "--method inverse-convolution");
  }
}
