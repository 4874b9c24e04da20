package org.ribsim.kernel.method.surge.rib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.traffic.CallBackbone;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Holding;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.RowGroup;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Ribs under arbitrary tilts, with nothing learnt, against what holds for the untilted network. A
 * right mean lies beyond 4.5 standard errors once in 150,000, so the class fails falsely once in
 * 5,000.
 */
class SurgeRibTest {
  private static final int CAPACITY = 30;
  private static final double LOAD = 20;
  private static final int RIBS = 3000;

  static Stream<Holding> laws() {
    return Stream.of(
        Holding.EXPONENTIAL,
        new Holding(Holding.Law.DETERMINISTIC, 0),
        new Holding(Holding.Law.LOGNORMAL, 1),
        new Holding(Holding.Law.GAMMA, 0.5),
        new Holding(Holding.Law.HYPEREXPONENTIAL, 1.5),
        new Holding(Holding.Law.TRUNCATED, 2));
  }

  /** Erlang's formula holds for every law. The two kinds have unlike time scales. */
  @ParameterizedTest
  @MethodSource("laws")
  void anyTiltGivesErlangB(Holding law) {
    double each = LOAD / 2 / law.mean();
    Model link = link(List.of(), call("slow", each, 1, law, 0), call("fast", 3 * each, 3, law, 0));
    double blocking = 1;
    for (int units = 1; units <= CAPACITY; units++) {
      blocking = LOAD * blocking / (units + LOAD * blocking);
    }
    assertMeanScore(link, law.law().name(), blocking);
  }

  /** A call that never fits always scores, so its mean is that of the weights. */
  @ParameterizedTest
  @MethodSource("laws")
  void theWeightsHaveMeanOneWithRegimesAndFiniteSources(Holding law) {
    Call tooLarge = new Call("too large", 1, 1, List.of(Route.of(CAPACITY + 1, 0)));
    List<Regime> regimes = List.of(new Regime(0.5, 2), new Regime(1.5, 0.7));
    assertMeanScore(link(regimes, tooLarge, call("few", 0.7, 1, law, 40)), law.law().name(), 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.3, 2, 30})
  void theTableOfATailIsItsFormula(double cv) {
    Random random = new Random(1);
    for (Holding.Law kind : List.of(Holding.Law.LOGNORMAL, Holding.Law.GAMMA)) {
      Holding law = new Holding(kind, cv);
      DoubleUnaryOperator table = TailTable.of(law);
      for (int look = 0; look < 500; look++) {
        double x = Math.exp(Math.min(cv, 6) * random.nextGaussian());
        assertThat(table.applyAsDouble(x)).isCloseTo(law.olderThan(x), within(1e-6));
      }
    }
  }

  private static void assertMeanScore(Model model, String seed, double truth) {
    CallNetwork network = model.as(CallNetwork.class);
    RandomStream random = StreamKey.of(1).child(seed).open();
    Cells cells = new Cells(network);
    List<CellTilt> tilts = new ArrayList<>();
    for (int tilt = 0; tilt < 3; tilt++) {
      double[] logs = new double[cells.size()];
      for (int index = 0; index < logs.length; index++) {
        boolean lasting = index % Cells.EACH < Cells.LASTING;
        double spread = 0.4 / Math.sqrt(1 + cells.usual(index));
        logs[index] = (lasting ? 0.1 * tilt : 0) + spread * (2 * random.nextDouble() - 1);
      }
      tilts.add(CellTilt.of(logs, tilt > 0));
    }
    RowScorer scorer = new RowScorer(network, new int[] {0});
    TiltMixture mixture = new TiltMixture(cells, tilts, new double[] {1, 2, 3}, scorer);
    CallBackbone backbone = new CallBackbone(network, random, Deadline.NEVER);
    backbone.run(30 * network.memory(), 1);
    SurgeRib rib = new SurgeRib(mixture, backbone);
    assertThat(rib.ends()).isGreaterThan(2);
    SummaryStatistics scores = new SummaryStatistics();
    for (int done = 0; done < RIBS; done++) {
      double[] sum = {0};
      rib.run((refused, logWeight) -> sum[0] += refused[0] * Math.exp(logWeight));
      scores.addValue(sum[0]);
    }
    double error = scores.getStandardDeviation() / Math.sqrt(RIBS);
    assertThat(error).isLessThan(0.06 * truth);
    assertThat(scores.getMean()).isCloseTo(truth, within(4.5 * error));
  }

  private static Call call(String name, double rate, double service, Holding law, int sources) {
    return new Call(name, rate, service, List.of(Route.of(1, 0)), "", law, sources);
  }

  private static Model link(List<Regime> regimes, Call... calls) {
    return new LossNetwork(
        List.of(new Resource("link", CAPACITY, 0)),
        List.of(calls),
        BuiltInPolicy.FIRST_FIT,
        regimes,
        Set.of(RowGroup.DEMANDS));
  }
}
