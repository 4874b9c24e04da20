package org.ribsim.analysis.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.solver.Networks;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.CrossCheck;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Sampler;

/** The verification step: on scores of known means, and then on real methods. */
class VerificationTest {
  private static final Model LINK = Networks.erlang(5, 30);
  private static final Model OVERFLOW =
      Networks.network(
          new int[] {14, 14},
          Networks.call("a", 3, Route.of(1, 0), Route.of(1, 1)),
          Networks.call("b", 3, Route.of(1, 1)));

  /** Exponential scores, each of which costs so many events. */
  private record Scores(double mean, long cost, CrossCheck crossCheck) implements Sampler {
    @Override
    public Layout layout() {
      return new Layout(1, List.of(new Layout.Term(0, 0, 0)), Map.of());
    }

    @Override
    public BlockSums run(Block block, Deadline deadline) {
      BlockSums sums = new BlockSums(1, 1);
      RandomStream random = block.stream().open();
      sums.samples[0] = 4L * block.effort()[0];
      for (long i = 0; i < sums.samples[0]; i++) {
        sums.score(0, mean * random.nextExponential());
      }
      sums.denominator[0] = (double) sums.samples[0];
      sums.events[0] = cost * sums.samples[0];
      return sums;
    }
  }

  private record Outcome(Finding finding, Attempt attempt) {}

  private static Outcome check(Sampler own, Sampler checker, double precision, long seed) {
    Goal goal = Goal.allRows(LINK, "own", precision, seed);
    Rounds rounds = new Rounds(new LedgerName("own"), own, goal, new int[] {0});
    Attempt attempt = new Attempt(goal, rounds, 0, false, Double.POSITIVE_INFINITY);
    while (!attempt.finished()) {
      if (attempt.checkDue()) {
        attempt.checkBy("other", checker);
      }
      Rounds active = attempt.active();
      active
          .pending()
          .blocks()
          .forEach(block -> attempt.accept(active.sampler().run(block, Deadline.NEVER), 1));
    }
    return new Outcome(new Verdict(goal, new Advice(goal), 0).of(0, attempt), attempt);
  }

  private static Sampler truth(long cost) {
    return new Scores(0.01, cost, CrossCheck.NONE);
  }

  /**
   * The right rows are rejected less than once in 8,000 seeds; the wrong ones lie 10 errors off.
   */
  @ParameterizedTest
  @CsvSource({
    "SHORTFALL, 1, OK",
    "SHORTFALL, 0.7, UNRELIABLE",
    "SHORTFALL, 1.4, OK",
    "CONFIRMATION, 1, OK",
    "CONFIRMATION, 0.7, UNRELIABLE",
    "CONFIRMATION, 1.4, UNRELIABLE"
  })
  void aRowThatTheSecondRunContradictsIsWithheld(CrossCheck kind, double bias, Status status) {
    Finding finding = check(new Scores(0.01 * bias, 1, kind), truth(10), 0.02, 1).finding();
    assertThat(finding.status()).isEqualTo(status);
    assertThat(finding.checkedBy()).isEqualTo("other");
    assertThat(finding.message().contains("use --method other")).isEqualTo(status != Status.OK);
  }

  /** At the stated rate, 2,000 right rows have more than two rejections once in 400 seeds. */
  @Test
  void rightRowsAreHardlyEverRejected() {
    Sampler own = new Scores(0.01, 100, CrossCheck.SHORTFALL);
    assertThat(IntStream.range(0, 2000).mapToObj(s -> check(own, truth(100), 0.05, s).finding()))
        .filteredOn(finding -> finding.status() != Status.OK)
        .hasSizeLessThanOrEqualTo(2);
  }

  @Test
  void aSearchForAShortfallAddsAboutATenthAtMost() {
    Attempt attempt =
        check(new Scores(0.01, 100, CrossCheck.SHORTFALL), truth(1000), 0.002, 1).attempt();
    double share = (double) attempt.all().get(1).events() / (double) attempt.own().events();
    assertThat(share).isBetween(0.06, 0.11);
  }

  @Test
  void anIntervalTooNarrowForItsConfirmationIsWithheld() {
    Sampler narrow = new Scores(0.01, 1, CrossCheck.CONFIRMATION);
    Finding finding = check(narrow, truth(1_000_000), 0.02, 1).finding();
    assertThat(finding.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(finding.message()).contains("could not confirm");
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "OWN_REPLICAS"})
  void aMethodThatVouchesForItselfGetsNoSecondRun(CrossCheck kind) {
    Outcome outcome = check(new Scores(0.01, 1, kind), truth(1), 0.02, 1);
    assertThat(outcome.attempt().all()).hasSize(1);
    assertThat(outcome.finding().checkedBy())
        .isEqualTo(kind == CrossCheck.NONE ? "" : "own replicas");
  }

  @ParameterizedTest
  @CsvSource({"guided, tabulated", "surge, tabulated", "tabulated, ''"})
  void theRowSaysWhatCheckedIt(String method, String checker) {
    assertThat(Estimation.locally(Goal.allRows(OVERFLOW, method, 0.05, 1), Deadline.NEVER))
        .allMatch(finding -> finding.status() == Status.OK)
        .extracting(Finding::checkedBy)
        .containsOnly(checker);
  }

  @Test
  void aRunIsNeverOkBeforeItsCheckAndResumesToTheSameResultFromAnyBlock() {
    Goal goal = Goal.allRows(OVERFLOW, "surge", 0.05, 1);
    Estimation whole = new Estimation(goal);
    whole.advance(Long.MAX_VALUE, Deadline.NEVER);
    Estimation broken = new Estimation(goal);
    while (!broken.finished()) {
      broken.plan(Parallel.SERIAL, Deadline.NEVER);
      for (Block block : broken.pending(40)) {
        broken.accept(broken.sampler().run(block, Deadline.NEVER));
      }
      assertThat(broken.findings())
          .noneMatch(finding -> finding.status() == Status.OK && finding.checkedBy().isEmpty());
      broken = Estimation.resume(goal, broken.checkpoint(), Parallel.SERIAL);
    }
    assertThat(broken.events()).isEqualTo(whole.events());
    assertThat(broken.findings())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-9 * a, Double.class)
        .isEqualTo(whole.findings());
  }
}
