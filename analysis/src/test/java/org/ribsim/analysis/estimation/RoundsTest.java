package org.ribsim.analysis.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.solver.Networks;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Sampler;

/** The rounds and diagnostics, on scores of known laws. */
class RoundsTest {
  private static final int SAMPLES_PER_UNIT = 20;

  /** One row with a term for each law. A law gets the stream and the block's group. */
  private record Known(
      double logScale, double forecast, List<ToDoubleBiFunction<RandomStream, Integer>> laws)
      implements Sampler {
    @Override
    public Layout layout() {
      List<Layout.Term> terms =
          IntStream.range(0, laws.size()).mapToObj(s -> new Layout.Term(s, 0, logScale)).toList();
      return new Layout(laws.size(), terms, Map.of());
    }

    @Override
    public double logForecast(int term) {
      return Math.log(forecast);
    }

    @Override
    public BlockSums run(Block block, Deadline deadline) {
      BlockSums sums = new BlockSums(layout());
      RandomStream random = block.stream().open();
      for (int s = 0; s < laws.size(); s++) {
        int samples = SAMPLES_PER_UNIT * block.effort()[s];
        for (int i = 0; i < samples; i++) {
          sums.score(s, laws.get(s).applyAsDouble(random, block.group()));
        }
        sums.denominator[s] = samples;
        sums.samples[s] = samples;
        sums.events[s] = samples;
      }
      return sums;
    }
  }

  private static Goal goal(double precision) {
    return Goal.allRows(Networks.erlang(5, 30), "known", precision, 1);
  }

  private static Attempt advance(Rounds rounds, Goal goal, boolean replaceable, long mostEvents) {
    Attempt attempt = new Attempt(goal, rounds, 0, replaceable, Double.POSITIVE_INFINITY);
    attempt.reopen();
    while (!attempt.finished() && rounds.events() < mostEvents) {
      rounds
          .pending()
          .blocks()
          .forEach(block -> attempt.accept(rounds.sampler().run(block, Deadline.NEVER), 1));
    }
    return attempt;
  }

  private static Attempt attempt(Sampler sampler, Goal goal, long mostEvents) {
    return advance(
        new Rounds(new LedgerName("known"), sampler, goal, new int[] {0}), goal, false, mostEvents);
  }

  private static Rounds run(Sampler sampler, double precision, long mostEvents) {
    return attempt(sampler, goal(precision), mostEvents).own();
  }

  private static Finding verdict(Sampler sampler, double precision, long mostEvents) {
    Goal goal = goal(precision);
    return new Verdict(goal, new Advice(goal), 0).of(0, attempt(sampler, goal, mostEvents));
  }

  private static Known of(ToDoubleBiFunction<RandomStream, Integer> law) {
    return new Known(0, 0, List.of(law));
  }

  /** The same blocks, from a method that lets intervals widen. */
  private record Widening(Sampler inner) implements Sampler {
    @Override
    public Layout layout() {
      return inner.layout();
    }

    @Override
    public BlockSums run(Block block, Deadline deadline) {
      return inner.run(block, deadline);
    }

    @Override
    public boolean widensForTails() {
      return true;
    }
  }

  /** One score in 240 carries nearly all, so there are 240 hits for each effective sample. */
  @Test
  void veryUnevenScoresInflateTheError() {
    Sampler uneven = of((random, g) -> random.nextInt(240) == 0 ? 1e-3 : 1e-12);
    RowStatistics statistics = run(new Widening(uneven), 0.05, Long.MAX_VALUE).statistics(0);
    double plain = 1 / Math.sqrt(statistics.effectiveSampleSize());
    // The jackknife's own error is 9%, so the false-alarm rate is about 1 in 1,000.
    assertThat(statistics.relativeError() / plain).isBetween(1.4, 2.6);
    assertThat(statistics.relativeError()).isLessThanOrEqualTo(0.05);
  }

  /** One group moves the estimate by 1%, which no number of samples cures. */
  @Test
  void aDominantGroupWidensTheIntervalIfThePrecisionAllows() {
    Sampler lopsided = of((random, g) -> (g == 7 ? 1.64 : 1) * (0.1 + random.nextDouble() / 1000));
    Finding roomy = verdict(new Widening(lopsided), 0.05, 1_000_000);
    assertThat(roomy.status()).isEqualTo(Status.OK);
    assertThat(roomy.relativeError()).isBetween(0.032, 0.034);
    assertThat(roomy.withFigures(0.101, 0.01).relativeError()).isEqualTo(roomy.relativeError());
    assertThat(verdict(new Widening(lopsided), 0.02, 1_000_000).status())
        .isEqualTo(Status.UNRELIABLE);
    assertThat(verdict(lopsided, 0.05, 1_000_000).status()).isEqualTo(Status.UNRELIABLE);
  }

  /** An exponential score has relative error 1/sqrt(n). False alarm: 1 in 10,000. */
  @Test
  void theErrorOfTinyScoresIsThatOfTheirLaw() {
    Finding finding =
        verdict(
            new Known(-400, 0, List.of((random, g) -> 1e-100 * random.nextExponential())),
            0.005,
            Long.MAX_VALUE);
    assertThat(finding.status()).isEqualTo(Status.OK);
    assertThat(finding.estimate()).isCloseTo(1e-100 * Math.exp(-400), withinPercentage(2.5));
    assertThat(finding.relativeError())
        .isCloseTo(1 / Math.sqrt(finding.samples()), withinPercentage(37));
  }

  @Test
  void theJackknifeEqualsItsDefinition() {
    Sampler sampler =
        new Known(0, 0, List.of((r, g) -> r.nextExponential(), (r, g) -> 3 * r.nextDouble()));
    Rounds rounds = run(sampler, 0.004, Long.MAX_VALUE);
    List<GroupSum> sums = rounds.groupSums(0);
    double[] without =
        IntStream.range(0, Block.GROUPS).mapToDouble(g -> estimate(sums, g)).toArray();
    double mean = Arrays.stream(without).average().orElseThrow();
    double variance = Arrays.stream(without).map(v -> (v - mean) * (v - mean)).sum() * 63 / 64;
    assertThat(rounds.statistics(0).relativeError())
        .isCloseTo(Math.sqrt(variance) / estimate(sums, -1), withinPercentage(1e-7));
  }

  private static double estimate(List<GroupSum> sums, int deleted) {
    double total = 0;
    for (int term = 0; term < 2; term++) {
      double numerator = 0;
      double denominator = 0;
      for (GroupSum sum : sums) {
        numerator += sum.term() == term && sum.group() != deleted ? sum.numerator() : 0;
        denominator += sum.term() == term && sum.group() != deleted ? sum.denominator() : 0;
      }
      total += numerator / denominator;
    }
    return total;
  }

  /** False alarm: 1 in 30,000. */
  @Test
  void storedSumsAreConvertedToTheScaleOfANewPlan() {
    Rounds before = run(of((random, g) -> random.nextExponential()), 0.02, Long.MAX_VALUE);
    Sampler replanned = new Known(-5, 0, List.of((r, g) -> Math.exp(5) * r.nextExponential()));
    Goal goal = goal(0.01);
    Rounds after = new Rounds(new LedgerName("known"), replanned, goal, new int[] {0});
    after.restore(before.ledger());
    advance(after, goal, false, Long.MAX_VALUE);
    assertThat(after.events()).isGreaterThan(before.events());
    assertThat(Math.exp(after.statistics(0).ratio().logEstimate()))
        .isCloseTo(1, withinPercentage(4.5));
  }

  @Test
  void storedSumsOfAnotherPlanAreSetAside() {
    Goal goal = Goal.allRows(Networks.erlang(5, 30), "guided", 0.05, 1);
    Sampler other = new Known(0, 0, Collections.nCopies(7, (r, g) -> r.nextExponential()));
    Rounds before = new Rounds(new LedgerName("guided"), other, goal, new int[] {0});
    before.pending().blocks().forEach(b -> before.accept(other.run(b, Deadline.NEVER), 1));
    Checkpoint stored = new Checkpoint(List.of(before.ledger()), 0, 0);
    Estimation resumed = Estimation.resume(goal, stored, Parallel.SERIAL);
    resumed.advance(Long.MAX_VALUE, Deadline.NEVER);
    assertThat(resumed.findings()).isEqualTo(Estimation.locally(goal, Deadline.NEVER));
    assertThat(resumed.notes()).anyMatch(note -> note.contains("starts afresh"));
  }

  @Test
  void storedSumsDoNotFitAPlanWhoseTermsServeOtherRows() {
    Route link = Route.of(1, 0);
    Model model =
        Networks.network(new int[] {1}, Networks.call("a", 1, link), Networks.call("b", 1, link));
    IntFunction<Rounds> plan =
        first -> {
          List<Layout.Term> terms =
              List.of(new Layout.Term(0, first, 0), new Layout.Term(1, 1 - first, 0));
          Sampler sampler = new Ladder(new Layout(2, terms, Map.of()));
          return new Rounds(
              new LedgerName(""), sampler, Goal.allRows(model, "", 1, 1), new int[] {0, 1});
        };
    assertThat(plan.apply(0).fits(plan.apply(0).ledger())).isTrue();
    assertThat(plan.apply(1).fits(plan.apply(0).ledger())).isFalse();
  }

  @Test
  void effortGoesWhereTheVarianceIs() {
    Sampler sampler =
        new Known(0, 0, List.of((r, g) -> 1 + r.nextDouble() / 100, (r, g) -> r.nextExponential()));
    long[] spent = run(sampler, 0.001, Long.MAX_VALUE).ledger().spent();
    assertThat(spent[1]).isGreaterThan(10 * spent[0]);
  }

  /** A row for each stratum, whose value is its number + 1, and whose samples are costly. */
  private record Ladder(Layout layout) implements Sampler {
    @Override
    public BlockSums run(Block block, Deadline deadline) {
      BlockSums sums = new BlockSums(layout);
      RandomStream random = block.stream().open();
      for (int s = 0; s < layout.strata(); s++) {
        for (int i = 0; i < block.effort()[s]; i++) {
          sums.score(s, 1e-3 * (s + 1) * random.nextExponential());
          sums.denominator[s]++;
          sums.events[s] += 100_000;
        }
      }
      return sums;
    }
  }

  @Test
  void aLongRunServesItsLikeliestRowsFirstAndInTheEndAll() {
    int[] rows = IntStream.range(0, 300).toArray();
    List<Route> routes = List.of(Route.of(1, 0));
    List<Call> calls = IntStream.of(rows).mapToObj(r -> new Call("c" + r, 1, 1, routes)).toList();
    Goal goal = Goal.allRows(new LossNetwork(List.of(new Resource("r", 1, 0)), calls), "", 0.03, 1);
    List<Layout.Term> terms = IntStream.of(rows).mapToObj(r -> new Layout.Term(r, r, 0)).toList();
    Sampler sampler = new Ladder(new Layout(rows.length, terms, Map.of()));
    Rounds rounds = new Rounds(new LedgerName("ladder"), sampler, goal, rows);
    Attempt attempt = new Attempt(goal, rounds, 0, true, Double.POSITIVE_INFINITY);
    long lastWhenFirstIsDone = -1;
    while (!rounds.finished()) {
      rounds.pending().blocks().forEach(b -> attempt.accept(sampler.run(b, Deadline.NEVER), 1));
      if (lastWhenFirstIsDone < 0 && rounds.statistics(299).relativeError() <= 0.03) {
        lastWhenFirstIsDone = rounds.ledger().spent()[0];
      }
    }
    assertThat(lastWhenFirstIsDone).isEqualTo(1);
    assertThat(attempt.failedRows()).isEmpty();
    assertThat(IntStream.of(rows)).allMatch(row -> rounds.statistics(row).relativeError() <= 0.03);
  }

  @Test
  void scoresWithoutAMeanAreUnreliableAndShowNoInterval() {
    Finding finding =
        verdict(of((random, g) -> Math.pow(1 - random.nextDouble(), -1.1)), 0.02, 1_000_000);
    assertThat(finding.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(finding.low()).isNull();
    assertThat(finding.message()).contains("try");
  }

  @Test
  void aDriftAlongTheBackboneIsUnreliable() {
    Finding finding =
        verdict(of((random, g) -> (1 + g / 200.0 + random.nextDouble() / 10) / 2), 0.02, 1_000_000);
    assertThat(finding.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(finding.message()).contains("correlation");
  }

  @Test
  void anExpectedPartThatIsNeverSeenIsUnreliable() {
    Sampler sampler = new Known(0, 0.5, List.of((r, g) -> r.nextExponential(), (r, g) -> 0));
    Finding finding = verdict(sampler, 0.05, 1_000_000);
    assertThat(finding.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(finding.message()).contains("hardly been sampled");
  }

  @Test
  void equalScoresGetTheFloorAndStillReachAnyPrecision() {
    Finding finding = verdict(of((random, g) -> 0.25), 1e-4, Long.MAX_VALUE);
    assertThat(finding.status()).isEqualTo(Status.OK);
    assertThat(finding.relativeError())
        .isCloseTo(Math.pow((double) finding.samples(), -0.75), withinPercentage(1e-9));
  }

  @Test
  void noScoreIsNoHitsRatherThanZero() {
    Finding finding = verdict(of((random, g) -> 0), 0.02, 100_000);
    assertThat(finding.status()).isEqualTo(Status.NO_HITS);
    assertThat(finding.estimate()).isNull();
  }

  @Test
  void anEarlyEndIsImpreciseWithAForecast() {
    Finding finding = verdict(of((random, g) -> random.nextExponential()), 1e-5, 10_000);
    assertThat(finding.status()).isEqualTo(Status.IMPRECISE);
    assertThat(finding.message()).contains("CPU seconds");
  }
}
