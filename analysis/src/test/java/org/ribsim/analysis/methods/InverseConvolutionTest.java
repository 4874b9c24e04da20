package org.ribsim.analysis.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ribsim.analysis.methods.KnownNetworks.call;
import static org.ribsim.analysis.methods.KnownNetworks.network;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.sampling.Deadline;

/** Rows must lie within 5.5 standard errors: a false alarm in 1e6 rows, or 0.2% for the class. */
class InverseConvolutionTest {
  private static List<Finding> estimate(LossNetwork network, double precision, long seed) {
    return Estimation.locally(
        Goal.allRows(network, "inverse-convolution", precision, seed), Deadline.NEVER);
  }

  private static void assertRight(LossNetwork network) {
    double[] truth = KnownNetworks.logBlocking(network);
    List<Finding> findings = estimate(network, 0.02, 1);
    for (int row = 0; row < truth.length; row++) {
      Finding finding = findings.get(row);
      assertThat(finding.status()).as("%s", finding).isEqualTo(Status.OK);
      assertThat(finding.estimate())
          .as("%s", finding)
          .isCloseTo(Math.exp(truth[row]), within(5.5 * finding.standardError()));
    }
  }

  static Stream<LossNetwork> hardNetworks() {
    return Stream.of(
        network(new int[] {120}, call(2, 1)),
        network(new int[] {10_000}, call(9300, 1), call(1e-3, 50)),
        // Every link is overloaded.
        network(new int[] {30, 20, 25}, call(90, 1, 1), call(40, 0, 2, 1), call(500, 0, 0, 1)),
        // A very rare call needs most of two links.
        network(new int[] {100, 90}, call(5, 1), call(1e-14, 95, 80), call(3, 1, 2)),
        // The calls that would most easily fill the wide link must also pass a narrow one.
        network(new int[] {60, 12}, call(9, 1, 1), call(0.5, 1), call(0.1, 0, 3)),
        // Whole numbers decide: one call of the last kind fits, but not the 1.25 a price allows.
        network(new int[] {8, 5}, call(7e-9, 1, 1), call(1e-17, 1), call(8e-18, 4, 4)),
        // Demands with a common divisor, and a call that never arrives.
        network(new int[] {1050}, call(2, 100), call(0, 250), call(0.3, 200)));
  }

  @ParameterizedTest
  @MethodSource("hardNetworks")
  void matchesTheStationaryLaw(LossNetwork network) {
    assertRight(network);
  }

  @Property(tries = 150, seed = "1")
  void matchesRandomNetworksFromLightLoadToOverload(@ForAll long seed) {
    assertRight(KnownNetworks.random(seed, -5, 3));
  }

  @Test
  void reportsCertainRowsWithoutSampling() {
    LossNetwork network =
        network(new int[] {4, 50, 9}, call(1, 5), call(1, 1, 1), call(0, 0, 1), call(0, 0, 0, 1));
    List<Finding> findings = estimate(network, 0.02, 1);
    assertThat(findings).allMatch(finding -> finding.status() == Status.OK);
    assertThat(List.of(findings.get(0), findings.get(2), findings.get(3)))
        .extracting(Finding::estimate)
        .containsExactly(1.0, 0.0, 0.0);
  }

  @Test
  void givesTheMagnitudeOfAnUnderflow() {
    // Erlang B for 1 Erlang on 400 circuits is 1 / (e·400!), or 10^-869.24.
    Finding finding = estimate(network(new int[] {400}, call(1, 1)), 0.02, 1).get(0);
    assertThat(finding.status()).isEqualTo(Status.UNDERFLOW);
    assertThat(finding.message()).contains("10^-869.2");
  }

  /**
   * The error's floor decides here. If it covers 95%, 1,000 seeds cover under 92% once in 30,000.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.02})
  void coversTheTruthWhereExceptionsAreTooRareToBeSeen(double precision) {
    LossNetwork network = network(new int[] {12, 8}, call(0.5, 1), call(0.1, 1, 1), call(1, 0, 1));
    double truth = Math.exp(KnownNetworks.logBlocking(network)[0]);
    int covered = 0;
    for (int seed = 1; seed <= 1000; seed++) {
      Finding finding = estimate(network, precision, seed).get(0);
      covered += finding.low() <= truth && truth <= finding.high() ? 1 : 0;
    }
    assertThat(covered).isGreaterThanOrEqualTo(920);
  }

  @Test
  void refusesAlternateRoutes() {
    Call twoRoutes = new Call("c", 1, 1, List.of(Route.of(1, 0), Route.of(1, 1)));
    assertThatThrownBy(() -> estimate(network(new int[] {3, 3}, twoRoutes), 0.1, 1))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("product-form", "alternate", "--method tabulated");
  }

  @Test
  void refusesTablesThatWouldExhaustMemory() {
    assertThatThrownBy(() -> estimate(network(new int[] {500_000_000}, call(4e8, 1)), 0.1, 1))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("tables");
  }
}
