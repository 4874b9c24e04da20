package org.ribsim.driver.headroom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.headroom.Headroom;
import org.ribsim.analysis.headroom.HeadroomGoal;
import org.ribsim.analysis.optimize.search.Workers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.study.Targets;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/** The search against load factors that exact solvers give by bisection. */
class HeadroomTest {
  private static final Map<String, String> SCENARIOS =
      Map.of(
          "link",
          "{model: optical-network, links: [{ends: [a, b]}], slots: 16, load: 6, fibres: shared}",
          "ties",
          """
          model: loss-network
          service_rate: 1
          resources: [{name: a, capacity: 4}, {name: b, capacity: 4}, {name: c, capacity: 4},
                      {name: d, capacity: 4}, {name: roomy, capacity: 60}]
          calls:
            - {name: a, arrival_rate: 1, route: [a]}
            - {name: b, arrival_rate: 1, route: [b]}
            - {name: c, arrival_rate: 1, route: [c]}
            - {name: d, arrival_rate: 1, route: [d]}
            - {name: unseen, arrival_rate: 1, route: [roomy]}
          """,
          "overtaken",
          """
          model: loss-network
          service_rate: 1
          resources: [{name: big, capacity: 200}, {name: small, capacity: 6}]
          calls:
            - {name: steep, arrival_rate: 200, route: [big]}
            - {name: flat, arrival_rate: 0.3, route: [small]}
          """,
          "queue",
          """
          model: queue-network
          queues: [{name: q, service_rate: 1, capacity: 20}]
          sources: [{name: s, arrival_rate: 0.01, queue: q}]
          """,
          "switch",
          "{model: packet-switch, fibres: 4, wavelengths: 6, converters: 8, load: 1}",
          "oversized",
          """
          model: optical-network
          links: [{ends: [a, b]}]
          slots: 4
          load: 1
          classes: [{name: fits, slots: 1, share: 9}, {name: never, slots: 5}]
          """);

  private static HeadroomGoal goal(
      String name, double blocking, String method, double precision, long seed) {
    Scenario scenario = ScenarioFiles.parse(name, SCENARIOS.get(name));
    DoubleFunction<Model> models = load -> scenario.model(Map.of("load_factor", load));
    List<Integer> rows =
        new Targets(List.of(), List.of("blocking", "loss"))
            .of(models.apply(1)).stream().boxed().toList();
    return new HeadroomGoal(models, rows, blocking, 1, method, precision, StreamKey.of(seed));
  }

  private static Finding find(HeadroomGoal goal) {
    return new Headroom(goal, Workers.SERIAL, Deadline.NEVER).find();
  }

  private static double truth(HeadroomGoal goal, double highest) {
    double low = 1e-6;
    double high = highest;
    while (high / low > 1 + 1e-7) {
      double middle = Math.sqrt(low * high);
      List<Finding> rows = Solvers.exact(goal.models().apply(middle));
      if (goal.rows().stream()
          .anyMatch(
              row -> Objects.requireNonNullElse(rows.get(row).estimate(), 0.0) > goal.blocking())) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }

  /** Each case misses by 4.5 standard errors about once in 30,000 seeds. */
  @ParameterizedTest
  @CsvSource({
    "link, 1e-12, auto, 10",
    "link, 0.6, mc, 100",
    "ties, 0.02, mc, 10",
    "overtaken, 1e-9, auto, 10",
    "queue, 1e-6, auto, 1000",
    "switch, 1e-7, auto, 1"
  })
  void findsTheLoadOfTheWorstRow(String name, double blocking, String method, double highest) {
    HeadroomGoal goal = goal(name, blocking, method, HeadroomGoal.USUAL_PRECISION, 1);
    Finding found = find(goal);
    assertThat(found.status()).as(found.message()).isEqualTo(Status.OK);
    assertThat(found.relativeError()).isLessThanOrEqualTo(HeadroomGoal.USUAL_PRECISION);
    assertThat(found.estimate())
        .isCloseTo(truth(goal, highest), within(4.5 * found.standardError()));
  }

  @ParameterizedTest
  @CsvSource({"oversized, 0.01", "switch, 0.9"})
  void aBlockingThatNoLoadGivesHasNoEstimate(String name, double blocking) {
    Finding found = find(goal(name, blocking, "auto", 0.01, 1));
    assertThat(found.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(found.estimate()).isNull();
    assertThat(found.message()).startsWith("no load gives");
  }

  /** True 95% intervals cover fewer than 86 times in 100 about once in 7,000 runs. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"switch, 1e-7, auto", "link, 0.1, mc", "ties, 0.05, mc"})
  void intervalsCover(String name, double blocking, String method) {
    double truth = truth(goal(name, blocking, method, 0.01, 0), name.equals("switch") ? 1 : 10);
    long covered =
        IntStream.rangeClosed(1, 100)
            .mapToObj(seed -> find(goal(name, blocking, method, 0.01, seed)))
            .filter(
                found ->
                    found.status() == Status.OK && found.low() <= truth && truth <= found.high())
            .count();
    assertThat(covered).isGreaterThanOrEqualTo(86);
  }
}
