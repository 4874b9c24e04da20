package org.ribsim.analysis.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ribsim.analysis.optimize.Problems.OPTIONS;
import static org.ribsim.analysis.optimize.Problems.limit;
import static org.ribsim.analysis.optimize.Problems.trueRatio;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.optimize.search.Answer;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Factor;
import org.ribsim.analysis.optimize.search.LossTarget;
import org.ribsim.analysis.optimize.search.Options;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;

/**
 * A wrong integer needs an estimate that is 3 or more standard errors off, at a capacity that is
 * within a few errors of its limit. Over this class, a false alarm has a probability below 0.01.
 */
class LimitsTest {
  private static Answer size(Problem problem) {
    return Strategy.suiting(problem).run(Search.local(problem, OPTIONS), surface -> {});
  }

  private static void assertLeastInteger(Problem problem) {
    int least =
        IntStream.iterate((int) problem.factor(0).min(), value -> value + 1)
            .filter(value -> trueRatio(problem, new Choice(value)) <= 1)
            .findFirst()
            .orElseThrow();
    assertThat(size(problem))
        .isEqualTo(new Answer(new Choice(least), Answer.Ending.OK, true, List.of()));
  }

  private static Problem link(List<LossTarget> targets, double load, int... demands) {
    return Problems.of(
        List.of(new Factor("capacity", 1, 5000, 0, 1)),
        targets,
        x -> Problems.link(x[0], load, demands),
        3000);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12})
  void aLinkAndAConverterPoolGetTheExactSolversInteger(double limit) {
    assertLeastInteger(link(List.of(limit("d1", limit)), 200, 1));
    assertLeastInteger(link(List.of(limit("d2", limit), limit("d6", limit)), 5, 2, 6));
    assertLeastInteger(
        Problems.of(
            List.of(new Factor("converters", 0, 500, 1, 1)),
            List.of(limit("converters", limit)),
            x -> new PacketSwitch(25, 20, (int) x[0], 0.2),
            0));
  }

  @Test
  void blockingThatRisesAndFallsDoesNotHideALowerCapacity() {
    assertLeastInteger(link(List.of(limit("d1", 1e-5)), 2, 1, 40));
  }

  @Test
  void aModelWithoutAnApproximationIsSizedBySimulationAlone() {
    assertLeastInteger(
        Problems.of(
            List.of(new Factor("wavelengths", 1, 40, 1, 1)),
            List.of(limit("through", 1e-4)),
            x -> new BurstNetwork(2, (int) x[0], 1, 0.5, 2),
            2));
  }

  @Test
  void linksOfUnequalPriceGetTheCheapestCapacities() {
    List<Call> calls =
        List.of(
            new Call("a", 6, 1, List.of(Route.of(1, 0))),
            new Call("b", 3, 1, List.of(Route.of(1, 1))),
            new Call("both", 4, 1, List.of(Route.of(1, 0, 1))));
    Problem problem =
        Problems.of(
            List.of(new Factor("x", 1, 200, 1, 1), new Factor("y", 1, 200, 7, 1)),
            List.of(limit("a", 1e-7), limit("b", 1e-7), limit("both", 1e-7)),
            x ->
                new LossNetwork(
                    List.of(new Resource("x", (int) x[0], 0), new Resource("y", (int) x[1], 0)),
                    calls),
            1,
            200);
    double least =
        IntStream.range(0, 400)
            .mapToObj(i -> new Choice(25 + i % 20, 15 + i / 20))
            .filter(choice -> trueRatio(problem, choice) <= 1)
            .mapToDouble(problem::outlay)
            .min()
            .orElseThrow();

    Choice answer = size(problem).choice();

    assertThat(trueRatio(problem, answer)).isLessThanOrEqualTo(1);
    assertThat(problem.outlay(answer)).isEqualTo(least);
  }

  /** The penalty alone would leave the loss near 0.02, so the limit decides. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 300})
  void aRateIsTradedAgainstABuffer(double penalty) {
    Problem problem =
        Problems.of(
            List.of(new Factor("rate", 1, 200, 1, 0), new Factor("room", 1, 80, 2, 1)),
            List.of(new LossTarget("in", penalty, 1e-8)),
            Problems::oneQueue,
            5,
            3);
    double least = Double.POSITIVE_INFINITY;
    for (int room = 1; room <= 80; room++) {
      for (double rate = 11; rate <= 200; rate *= 1.001) {
        double loss =
            (1 - 10 / rate) * Math.pow(10 / rate, room) / (1 - Math.pow(10 / rate, room + 1));
        least = loss <= 1e-8 ? Math.min(least, rate + 2 * room) : least;
      }
    }

    Answer answer = size(problem);

    assertThat(answer.confirmed()).isTrue();
    assertThat(trueRatio(problem, answer.choice())).isLessThanOrEqualTo(1);
    assertThat(problem.outlay(answer.choice())).isLessThan(1.01 * least);
  }

  @Test
  void aNegativeCostFindsTheHighestLoad() {
    Problem problem =
        Problems.of(
            List.of(new Factor("load", 0.01, 100, -1, 0)),
            List.of(limit("d1", 1e-6)),
            x -> Problems.link(30, x[0], 1),
            50);

    Choice answer = size(problem).choice();

    assertThat(trueRatio(problem, answer)).isLessThanOrEqualTo(1);
    assertThat(trueRatio(problem, new Choice(1.01 * answer.get(0)))).isGreaterThan(1);
  }

  @Test
  void anInfeasibleRequestNamesTheLimitAndHowNearItCame() {
    Problem problem =
        Problems.of(
            List.of(new Factor("capacity", 1, 10, 1, 1)),
            List.of(limit("d1", 1e-6)),
            x -> Problems.link(x[0], 5, 1),
            4);

    Answer answer = size(problem);

    assertThat(answer.ending()).isEqualTo(Answer.Ending.INFEASIBLE);
    assertThat(answer.choice()).isEqualTo(new Choice(10));
    // Erlang's formula gives 0.018385, and the estimate has a standard error of at most 2%.
    assertThat(answer.remarks().get(0))
        .containsPattern("d1 has about 0.01[789]\\d, which is 1.[789]\\de\\+04 times its limit");
  }

  /** At 95%, more than 7 of 40 would happen once in 1,400. The estimate alone would pass half. */
  @Test
  void aChoiceJustAboveItsLimitIsSeldomConfirmed() {
    Problem exact = link(List.of(limit("d1", 0.5)), 5, 1);
    double limit = 0.999 * Problems.truth(exact, new Choice(8))[0];
    Problem problem =
        Problems.of(
            List.of(new Factor("capacity", 8, 8, 1, 1)),
            List.of(limit("d1", limit)),
            x -> Problems.link(x[0], 5, 1),
            8);

    long confirmed =
        IntStream.range(0, 40)
            .mapToObj(seed -> Search.local(problem, new Options("mc", 0.1, 1, 0.95, seed)))
            .filter(search -> Strategy.LIMITS.run(search, surface -> {}).confirmed())
            .count();

    assertThat(confirmed).isLessThanOrEqualTo(7);
  }
}
