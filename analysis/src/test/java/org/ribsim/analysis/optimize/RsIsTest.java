package org.ribsim.analysis.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ribsim.analysis.optimize.Problems.OPTIONS;
import static org.ribsim.analysis.optimize.Problems.penalty;
import static org.ribsim.analysis.optimize.Problems.trueCost;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.analysis.optimize.rsis.CostEstimate;
import org.ribsim.analysis.optimize.rsis.CostSampler;
import org.ribsim.analysis.optimize.rsis.ResponseSurface;
import org.ribsim.analysis.optimize.search.Answer;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Factor;
import org.ribsim.analysis.optimize.search.Job;
import org.ribsim.analysis.optimize.search.Options;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.analysis.optimize.search.Visit;
import org.ribsim.analysis.optimize.search.Workers;
import org.ribsim.kernel.sampling.Deadline;

class RsIsTest {
  private static final Options COARSE = new Options("auto", 0.04, 2, 0.95, 1);

  private static Problem oneQueue(double penalty) {
    return Problems.of(
        List.of(new Factor("rate", 1, 200, 1, 0), new Factor("room", 1, 80, 2, 1)),
        List.of(penalty("in", penalty)),
        Problems::oneQueue,
        150,
        60);
  }

  private static Answer run(Search search) {
    return Strategy.RS_IS.run(search, surface -> {});
  }

  /** The cost has a standard error of 0.2% in the last designs, so 1% is five of them. */
  @ParameterizedTest
  @CsvSource({"20", "300", "1e11"})
  void findsTheOptimumOfOneQueueWhetherLossIsCommonOrRare(double penalty) {
    double least = Double.POSITIVE_INFINITY;
    for (int room = 1; room <= 80; room++) {
      for (double rate = 1; rate <= 200; rate *= 1.002) {
        double load = 10 / rate;
        double loss = (1 - load) * Math.pow(load, room) / (1 - Math.pow(load, room + 1));
        least = Math.min(least, rate + 2 * room + penalty * loss);
      }
    }
    Problem problem = oneQueue(penalty);
    List<ResponseSurface> surfaces = new ArrayList<>();

    Answer answer = Strategy.RS_IS.run(Search.local(problem, OPTIONS), surfaces::add);

    assertThat(answer.ending()).isEqualTo(Answer.Ending.OK);
    assertThat(trueCost(problem, answer.choice())).isLessThan(1.01 * least);
    assertThat(answer.choice().get(1) % 1).isZero();
    assertThat(surfaces).extracting(ResponseSurface::degree).contains(1, 2);
  }

  @Test
  void aWholeFactorEndsOnTheBestInteger() {
    Problem problem =
        Problems.of(
            List.of(new Factor("capacity", 0, 500, 1, 1)),
            List.of(penalty("d1", 1e9)),
            x -> Problems.link(x[0], 8, 1),
            400);
    double least =
        IntStream.range(10, 60)
            .mapToDouble(c -> trueCost(problem, new Choice(c)))
            .min()
            .orElseThrow();

    assertThat(trueCost(problem, run(Search.local(problem, OPTIONS)).choice())).isEqualTo(least);
  }

  @Test
  void aDesignReusesTracesOnlyForNearbyRatesAndEqualCapacities() {
    Problem problem = Problems.thesis(1e5, 1e4, 475, 656, 655, 4, 4, 4);
    Search search = Search.local(problem, new Options("auto", 0.02, 1, 0.95, 1));
    CostSampler sampler = new CostSampler(search);
    sampler.design("first", List.of(problem.start()), 0.005);
    List<Choice> near =
        List.of(
            problem.start().with(0, 460),
            problem.start().with(0, 490),
            problem.start().with(1, 680));
    List<Choice> design = new ArrayList<>(near);
    design.add(problem.start().with(0, 1800));
    design.add(problem.start().with(3, 5));

    List<CostEstimate> costs = sampler.design("second", design, 0.005);

    assertThat(
            search.path().stream()
                .filter(v -> v.source() == Visit.Provenance.REUSED)
                .map(Visit::choice))
        .containsExactlyInAnyOrderElementsOf(near);
    // Five costs, each within 4.5 standard errors: a false alarm once in 30,000.
    assertThat(costs)
        .allMatch(
            cost -> Math.abs(cost.value() - trueCost(problem, cost.choice())) < 4.5 * cost.error());
  }

  @Test
  void aSearchThatIsCutShortResumesOnTheSamePath() {
    Problem problem = oneQueue(300);
    AtomicInteger whole = new AtomicInteger();
    Search straight = search(problem, new HashMap<>(), whole, Integer.MAX_VALUE);
    Answer expected = run(straight);
    assertThat(straight.path()).anyMatch(visit -> visit.source() == Visit.Provenance.REUSED);

    Map<String, double[]> journal = new HashMap<>();
    for (int cut = 0; cut < 3; cut++) {
      assertThat(run(search(problem, journal, new AtomicInteger(), whole.get() / 4)).ending())
          .isEqualTo(Answer.Ending.IMPRECISE);
    }
    AtomicInteger rest = new AtomicInteger();
    Search resumed = search(problem, journal, rest, Integer.MAX_VALUE);

    assertThat(run(resumed)).isEqualTo(expected);
    assertThat(resumed.path()).isEqualTo(straight.path());
    assertThat(rest.get()).isLessThan(whole.get() * 2 / 3);
  }

  /** A search whose time runs out after so many simulations. */
  private static Search search(
      Problem problem, Map<String, double[]> journal, AtomicInteger count, int most) {
    Workers workers =
        orders ->
            orders.stream()
                .map(
                    order ->
                        count.incrementAndGet() <= most
                            ? order.fill()
                            : new Job.Receipt(null, null))
                .toList();
    return new Search(problem, COARSE, workers, Deadline.NEVER, journal, search -> {});
  }

  /** The optima come from a search over exact solutions. The last has the penalties exchanged. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "1e5, 1e4, 50, 1, 50, 1, 41729",
    "1e5, 1e4, 2000, 30, 2000, 30, 41729",
    "1e5, 1e4, 50, 30, 2000, 1, 41729",
    "1e4, 1e5, 2000, 30, 2000, 30, 31429"
  })
  void solvesTheThesisProblemFromDistantStarts(
      double requests,
      double events,
      double rate,
      double room,
      double middleRate,
      double middleRoom,
      double optimum) {
    Problem problem =
        Problems.thesis(requests, events, rate, middleRate, rate, room, middleRoom, room);

    assertThat(trueCost(problem, run(Search.local(problem, OPTIONS)).choice()))
        .isLessThan(1.01 * optimum);
  }
}
