package org.ribsim.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.solver.optical.OpticalSolver;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Reduction;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Sums of a loss network's rows against the optical solver, which shares no code with them. A right
 * row lies beyond 5 standard errors once in 200,000, so the class fails falsely about once in
 * 5,000.
 */
class ReductionTest {
  private static final String TRIANGLE =
      """
      model: optical-network
      links:
        - {ends: [a, b], length: 100}
        - {ends: [b, c], length: 110, slots: 7}
        - {ends: [c, a], length: 130}
      slots: 6
      fibres: shared
      conversion: full
      load: 0.02
      rows: [network, classes, demands]
      demands: [{from: a, to: b}, {from: b, to: a, share: 2}, {from: b, to: c}, {from: a, to: c}]
      classes:
        - {name: narrow, slots: 1, share: 3}
        - {name: wide, bit_rate: 5, formats: [{slots: 2, reach: 200}, {slots: 3, reach: 300}]}
        - {name: huge, slots: 9, share: 1e-7}
      """;

  private static Model model(String yaml, String... overrides) {
    return ScenarioFiles.parse("net", yaml).points(List.of(overrides)).get(0).model();
  }

  private static void assertSame(List<Finding> found, List<Finding> truth) {
    assertThat(found).hasSameSizeAs(truth);
    for (int row = 0; row < truth.size(); row++) {
      Finding finding = found.get(row);
      double value = truth.get(row).estimate();
      double error = Objects.requireNonNullElse(finding.standardError(), 0.0);
      assertThat(finding.status()).as(finding.toString()).isEqualTo(Status.OK);
      assertThat(finding.estimate())
          .as(finding.toString())
          .isCloseTo(value, within(5 * error + 1e-7 * value));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, inverse-convolution", "2, tabulated"})
  void fullConversionGetsTheLossNetworksMethodsAndSolvers(int paths, String method) {
    Model model = model(TRIANGLE, "paths=" + paths);
    List<Finding> truth = new OpticalSolver().solve(model);
    assertThat(model.offers(Reduction.class)).isTrue();
    assertSame(Solvers.exact(model), truth);
    List<Finding> found = Estimation.locally(Goal.allRows(model, method, 0.02, 1), Deadline.NEVER);
    assertSame(found, truth);
    assertThat(found)
        .filteredOn(row -> row.row().target().equals("huge"))
        .extracting(Finding::estimate)
        .containsExactly(1.0);
  }

  @ParameterizedTest
  @CsvSource({
    "first-fit, true",
    "last-fit, true",
    "best-fit, true",
    "lowest-fit, true",
    "least-loaded, true",
    "random-fit, false",
    "most-used, false"
  })
  void oneWidthOnOneLinkReducesUnlessThePolicyCanFragment(String policy, boolean reduces) {
    String link =
        "{model: optical-network, links: [{ends: [a, b]}], slots: 11, load: 2, classes: [{name: w, slots: 3}]}";
    Model model = model(link, "policy=" + policy);
    assertThat(model.offers(Reduction.class)).isEqualTo(reduces);
    assertSame(Solvers.exact(model), new OpticalSolver().solve(model));
  }

  @Test
  void aPolicyThatComparesPathsDoesNotReduce() {
    assertThat(model(TRIANGLE, "paths=2", "policy=least-loaded").offers(Reduction.class)).isFalse();
    assertThat(model(TRIANGLE, "conversion=none").offers(Reduction.class)).isFalse();
  }

  /** Kaufman and Roberts by hand: the weights of 0, 1 and 2 busy units are 1, 1 and 1/2 + 3. */
  @Test
  void aLossNetworkWeighsItsCallsByRateAndDemand() {
    Model model =
        model(
            """
            model: loss-network
            service_rate: 1
            resources: [{name: a, capacity: 2}]
            classes: [{name: one}, {name: two, demand: 2, share: 3}]
            routes: [{name: r, route: [a], arrival_rate: 1}]
            rows: [classes, network]
            """);
    double one = 3.5 / 5.5;
    double two = 4.5 / 5.5;
    assertThat(Solvers.exact(model).stream().mapToDouble(Finding::estimate).toArray())
        .containsExactly(
            new double[] {one, two, (one + 3 * two) / 4, (one + 6 * two) / 7}, within(1e-12));
    assertSame(Solvers.approximation("reduced-load", model).solve(model), Solvers.exact(model));
  }

  /** Equal scores leave only the floor on the error, which depends on the count of hits. */
  @Test
  void aSampleThatScoresManyCallsCountsOnce() {
    Model model =
        model(
            """
            model: loss-network
            service_rate: 1
            resources: [{name: a, capacity: 20}]
            classes: [{name: p}, {name: q}, {name: r}, {name: s}]
            routes: [{name: r, route: [a], arrival_rate: 0.5}]
            rows: [calls, network]
            """);
    List<Finding> found =
        Estimation.locally(Goal.allRows(model, "inverse-convolution", 0.02, 1), Deadline.NEVER);
    assertThat(found.get(4).relativeError())
        .isCloseTo(found.get(0).relativeError(), withinPercentage(1));
  }

  @Test
  void aSumKeepsTheMagnitudeOfAnUnderflow() {
    Model model = model("{model: optical-network, links: [{ends: [a, b]}], slots: 200, load: 2}");
    // Erlang B is 1 / (e 200!) here.
    assertThat(Solvers.exact(model).get(0).message()).contains("10^-375.3");
  }
}
