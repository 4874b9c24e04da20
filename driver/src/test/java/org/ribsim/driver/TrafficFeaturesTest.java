package org.ribsim.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Every method and approximation against every feature of traffic: it is right, or it refuses and
 * names one that works. At 5.5 standard errors, all rows together raise a false alarm once in
 * 3,000.
 */
class TrafficFeaturesTest {
  private static final double ERRORS = 5.5;
  private static final double PRECISION = 0.03;
  private static final long MOST_EVENTS = 5_000_000;
  private static final long MOST_AUTO_EVENTS = 100_000_000;
  private static final String REMEDY = "; use --method ";

  private static final String LINK =
      """
      model: loss-network
      resources: [{name: a, capacity: 12}]
      calls:
        - {name: x, service_rate: 1, route: [a], %s}
        - {name: y, arrival_rate: 0.3, service_rate: 1, demand: 2, route: [a]}
      rows: [calls, network]
      """;
  private static final String OVERFLOW =
      """
      model: loss-network
      resources: [{name: a, capacity: 2}, {name: b, capacity: 4}, {name: c, capacity: 4}]
      calls:
        - {name: x, service_rate: 1, route: [a], alternates: [[b], [c]], %s}
        - {name: y, arrival_rate: 0.4, service_rate: 1, route: [b]}
      """;
  private static final String QUEUES =
      """
      model: queue-network
      queues:
        - {name: front, service_rate: 3, capacity: 4, next: pool}
        - {name: pool, service_rate: 0.9, capacity: 7, servers: 4, next: back}
        - {name: back, service_rate: 2, capacity: 6, servers: 2}
      sources:
        - {name: far, arrival_rate: 0.8, queue: front}
      """;

  static Stream<Named<Model>> features() {
    String regimes = "regimes: [{factor: 0.5, duration: 3}, {factor: 2, duration: 1}]";
    return Stream.of(
        feature("lognormal", LINK.formatted("arrival_rate: 3, holding: {law: lognormal, cv: 2}")),
        feature("gamma", LINK.formatted("arrival_rate: 3, holding: {law: gamma, cv: 0.5}")),
        feature("deterministic", LINK.formatted("arrival_rate: 3, holding: {law: deterministic}")),
        feature("truncated", LINK.formatted("arrival_rate: 5, holding: {law: truncated, at: 2}")),
        feature("regimes", LINK.formatted("arrival_rate: 3") + regimes),
        feature("sources", LINK.formatted("arrival_rate: 0.4, sources: 12")),
        feature(
            "hyperexponential",
            OVERFLOW.formatted("arrival_rate: 2.5, holding: {law: hyperexponential, cv: 4}")),
        feature("least-loaded", OVERFLOW.formatted("arrival_rate: 2.5") + "policy: least-loaded"),
        feature(
            "sources, regimes and least-loaded",
            OVERFLOW.formatted("arrival_rate: 0.3, sources: 12")
                + "policy: least-loaded\n"
                + regimes),
        feature("servers", QUEUES),
        feature(
            "servers that mix sources",
            QUEUES + "  - {name: near, arrival_rate: 0.6, queue: pool}"));
  }

  @ParameterizedTest
  @MethodSource("features")
  @Tag("long")
  void everyMethodIsRightOrNamesOneThatWorks(Model model) {
    List<Finding> exact = Solvers.exact(model);
    for (String method : Methods.names()) {
      try {
        Selector.candidates(method, model);
      } catch (Refusal refusal) {
        assertThat(refusal).hasMessageContaining(REMEDY);
        String remedy = refusal.getMessage().split(REMEDY, -1)[1];
        assertThat(Selector.candidates(remedy, model)).isNotEmpty();
        continue;
      }
      Estimation estimation = new Estimation(Goal.allRows(model, method, PRECISION, 1));
      estimation.advance(Selector.isAuto(method) ? MOST_AUTO_EVENTS : MOST_EVENTS, Deadline.NEVER);
      List<Finding> findings = estimation.findings();
      for (int row = 0; row < exact.size(); row++) {
        assertNotWrong(method, findings.get(row), exact.get(row).estimate());
      }
    }
  }

  private static void assertNotWrong(String method, Finding found, double truth) {
    if (Selector.isAuto(method)) {
      assertThat(found.status()).as("%s", found).isEqualTo(Status.OK);
    }
    if (found.status() == Status.OK || found.status() == Status.IMPRECISE) {
      assertThat(found.estimate())
          .as("%s: %s", method, found)
          .isCloseTo(truth, within(ERRORS * found.standardError() + 1e-6 * truth));
    }
  }

  /** One that takes a feature does so on one link, where it is exact. */
  @ParameterizedTest
  @MethodSource("features")
  void everyApproximationIsRightOrNamesACommandThatWorks(Model model) {
    List<Finding> exact = Solvers.exact(model);
    for (String name : Solvers.approximationNames()) {
      List<Finding> findings;
      try {
        findings = Solvers.approximation(name, model).solve(model);
      } catch (Refusal refusal) {
        assertThat(refusal).hasMessageFindingMatch("ribsim (exact|run)|reduced-load");
        continue;
      }
      for (Finding found : findings) {
        double truth = exact.get(model.rows().indexOf(found.row())).estimate();
        assertThat(found.estimate()).as("%s", found).isCloseTo(truth, within(1e-6 * truth));
      }
    }
  }

  private static Named<Model> feature(String name, String text) {
    return Named.of(name, ScenarioFiles.parse(name, text).points(List.of()).get(0).model());
  }
}
