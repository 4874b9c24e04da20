package org.ribsim.analysis.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ribsim.analysis.methods.KnownNetworks.call;
import static org.ribsim.analysis.methods.KnownNetworks.network;

import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.method.published.issc.StaticIssc;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/** The cross-check rejects a right row once in 8,000, so the class fails by chance under 1%. */
class IsscTest {
  /** Of the plain sum, against which a certain row has no error of its own. */
  private static final double ROUNDING = 1e-12;

  private static LossNetwork light(double scale) {
    return network(
        new int[] {6, 7},
        call(0.02 * scale, 1, 1),
        call(0.01 * scale, 2),
        call(0.01 * scale, 0, 3),
        call(0.005 * scale, 2, 1));
  }

  private static void assertRight(String method, LossNetwork network) {
    double[] truth = KnownNetworks.logBlocking(network);
    List<Finding> findings =
        Estimation.locally(Goal.allRows(network, method, 0.04, 1), Deadline.NEVER);
    for (int row = 0; row < truth.length; row++) {
      Finding finding = findings.get(row);
      assertThat(finding.status()).as("%s", finding).isEqualTo(Status.OK);
      assertThat(finding.estimate())
          .isCloseTo(
              Math.exp(truth[row]),
              within(4.5 * finding.standardError() + ROUNDING * finding.estimate()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"s-issc", "d-issc", "a-issc", "adaptive-biasing"})
  void isRightAtLightLoad(String method) {
    assertRight(method, light(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"d-issc", "a-issc", "adaptive-biasing"})
  void isRightWhereTheClusterIsNeverEmpty(String method) {
    assertRight(method, network(new int[] {52, 50}, call(20, 1, 1), call(3, 1), call(2, 0, 1)));
    assertRight(method, network(new int[] {120}, call(2, 1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"d-issc", "a-issc"})
  void isRightInOverloadAndWithCallsThatNeverFitOrArrive(String method) {
    assertRight(method, network(new int[] {8, 5}, call(30, 1), call(1, 9), call(0, 2, 1)));
  }

  /** Ordinary simulation's error would grow by 10^6, as the probability falls by 10^12. */
  @Test
  void staticIsscHasBoundedRelativeError() {
    double[] errors =
        DoubleStream.of(1, 1e-1, 1e-2, 1e-3, 1e-4).map(IsscTest::errorOfAMillionRibs).toArray();
    for (double error : errors) {
      assertThat(error).isBetween(errors[0] / 1.5, errors[0] * 1.5).isLessThan(0.02);
    }
  }

  private static double errorOfAMillionRibs(double scale) {
    BitSet first = new BitSet();
    first.set(0);
    Planning planning = new Planning(StreamKey.of(1), first, 0.02, Parallel.SERIAL, Deadline.NEVER);
    Sampler sampler = new StaticIssc().plan(light(scale), planning);
    BlockSums sums = sampler.run(new Block(StreamKey.of(2), 0, new int[] {2000}), Deadline.NEVER);
    double squares = sums.squares[0] * Math.pow(sums.largest[0] / sums.numerator[0], 2);
    return Math.sqrt((sums.samples[0] * squares - 1) / 1e6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"s-issc", "d-issc", "a-issc", "adaptive-biasing"})
  void neverCallsAWrongValueOkOnRandomNetworks(String method) {
    int trusted = 0;
    for (int seed = 1; seed <= 8; seed++) {
      LossNetwork network = KnownNetworks.random(seed, -3, -1);
      double[] truth = KnownNetworks.logBlocking(network);
      Estimation estimation = new Estimation(Goal.allRows(network, method, 0.05, seed));
      estimation.advance(1_000_000, Deadline.NEVER);
      List<Finding> findings = estimation.findings();
      for (int row = 0; row < truth.length; row++) {
        Finding finding = findings.get(row);
        if (finding.status() == Status.OK) {
          trusted++;
          assertThat(finding.estimate())
              .isCloseTo(
                  Math.exp(truth[row]),
                  within(5 * finding.standardError() + ROUNDING * finding.estimate()));
        }
      }
    }
    assertThat(trusted).isPositive();
  }

  @Test
  void refusesWhatTheMethodsAreNotDefinedFor() {
    LossNetwork busy = network(new int[] {30}, call(10, 1));
    assertThatThrownBy(() -> new Estimation(Goal.allRows(busy, "s-issc", 0.1, 1)))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("less than 1 Erlang", "a-issc", "--method inverse-convolution");
    Call twoRoutes = new Call("c", 0.1, 1, List.of(Route.of(1, 0), Route.of(1, 1)));
    LossNetwork alternates = network(new int[] {3, 3}, twoRoutes);
    assertThatThrownBy(() -> new Estimation(Goal.allRows(alternates, "a-issc", 0.1, 1)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("fixed routes");
  }
}
