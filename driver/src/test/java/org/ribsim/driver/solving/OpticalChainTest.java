package org.ribsim.driver.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.optical.OpticalSolver;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The optical solver against values from independent chains, and against the simulator. A right row
 * lies beyond 5 standard errors once in 200,000, so the class fails falsely about once in 3,000.
 */
class OpticalChainTest {
  private static final Path REFERENCES = Path.of("src/test/resources/reference");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "link-first-fit",
        "link-best-fit",
        "link-random-fit",
        "line",
        "triangle",
        "link-320",
        "two-bottlenecks"
      })
  void meetsTheReferences(String name) throws IOException {
    Model model =
        ScenarioFiles.read(REFERENCES.resolve("optical-" + name + ".yaml")).model(Map.of());
    Map<String, Finding> found = new HashMap<>();
    Solvers.exact(model).forEach(finding -> found.put(finding.row().toString(), finding));
    List<String> lines = Files.readAllLines(REFERENCES.resolve("optical-" + name + ".csv"));
    assertThat(lines).hasSizeGreaterThan(1);
    for (String line : lines.subList(1, lines.size())) {
      String[] fields = line.split(",", -1);
      assertThat(found.get(fields[0] + " " + fields[1]).estimate())
          .as(line)
          .isCloseTo(Double.parseDouble(fields[2]), withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "policy: first-fit",
        "policy: last-fit",
        "policy: best-fit",
        "policy: random-fit",
        "policy: most-used",
        "policy: lowest-fit",
        "policy: least-loaded",
        "policy: least-loaded, conversion: full, fibres: shared",
        "policy: most-used, fibres: shared",
        "regimes: [{factor: 0, duration: 1}, {factor: 2, duration: 3}], fibres: shared",
        "holding: {law: hyperexponential, cv: 2}, guard: 1"
      })
  void agreesWithTheSimulator(String keys) {
    String yaml =
        """
        {model: optical-network, slots: 3, load: 2, paths: 2, rows: classes, %s,
         links: [{ends: [a, b], slots: 4}, {ends: [b, c]}, {ends: [c, a]}],
         demands: [{from: a, to: b}, {from: c, to: b}],
         classes: [{name: narrow, slots: 1}, {name: wide, slots: 2}]}
        """
            .formatted(keys);
    Model model = ScenarioFiles.parse("net", yaml).model(Map.of());
    List<Finding> exact = new OpticalSolver().solve(model);
    List<Finding> simulated =
        Estimation.locally(Goal.allRows(model, "mc", 0.01, 1), Deadline.NEVER);
    for (int row = 0; row < 2; row++) {
      assertThat(simulated.get(row).estimate())
          .isCloseTo(exact.get(row).estimate(), within(5 * simulated.get(row).standardError()));
    }
  }

  @Test
  void refusesARealNetwork() {
    Model model = ScenarioFiles.read(REFERENCES.resolve("optical-wdm-80.yaml")).model(Map.of());
    assertThatThrownBy(() -> Solvers.exact(model))
        .hasMessageContainingAll("at least", "states", "ribsim run");
  }

  /** Ties between paths move the published values by about 3%. */
  @ParameterizedTest
  @CsvSource({"deeprmsa-nsfnet, 0.0510", "deeprmsa-cost239, 0.0675"})
  void theExamplesMeetThePublishedValues(String example, double published) {
    Model model =
        ScenarioFiles.read(Path.of("../conf/examples/optical", example + ".yaml")).model(Map.of());
    Finding found = Estimation.locally(Goal.allRows(model, "mc", 0.004, 1), Deadline.NEVER).get(0);
    assertThat(found.estimate()).isCloseTo(published, withinPercentage(4));
  }
}
