package org.ribsim.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Deadline;

/**
 * {@code guided} and {@code surge} against independently solved values. A right row lies beyond 5.5
 * standard errors once in 1.4 million, so the false-alarm rate of this class is about 1 in 2,000.
 */
class ReferenceTest {
  private static final double PRECISION = 0.03;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "loss-erlang-8",
        "loss-erlang-deep",
        "loss-link-mixed-holding",
        "loss-ross-wang",
        "loss-server",
        "loss-star",
        "loss-tandem-12-case1",
        "loss-tandem-24",
        "loss-tandem-128",
        "overflow-first-fit",
        "overflow-lightpaths",
        "overflow-triangle",
        "overflow-triangle-reserved",
        "overflow-two-level",
        "burst-1",
        "burst-5",
        "burst-5-rare",
        "queue-mm1k",
        "queue-balanced-pair",
        "queue-three-servers"
      })
  void guidedIsRight(String name) throws IOException {
    assertRight(name, "guided", PRECISION);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "optical-line",
        "optical-link-best-fit",
        "optical-triangle",
        "optical-two-bottlenecks",
        "optical-wdm-80",
        "traffic-regimes",
        "traffic-sources"
      })
  void surgeIsRight(String name) throws IOException {
    assertRight(name, "surge", 0.05);
  }

  /** The values for NSFNET are from long ordinary runs of another simulator, down to 8e-7. */
  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "optical-classes",
        "optical-elastic",
        "optical-elastic-least-loaded",
        "optical-elastic-lowest-fit",
        "overflow-hunting"
      })
  void surgeIsRightOnLargeNetworks(String name) throws IOException {
    assertRight(name, "surge", PRECISION);
  }

  private static void assertRight(String name, String method, double precision) throws IOException {
    Path file = Path.of("src/test/resources/reference", name + ".yaml");
    Model model = ScenarioFiles.read(file).points(List.of()).get(0).model();
    Map<String, Finding> found =
        Estimation.locally(Goal.allRows(model, method, precision, 1), Deadline.NEVER).stream()
            .collect(Collectors.toMap(finding -> finding.row().toString(), finding -> finding));
    assertThat(found.values()).allMatch(finding -> finding.status() == Status.OK);
    List<String> lines = Files.readAllLines(file.resolveSibling(name + ".csv"));
    assertThat(lines).hasSizeGreaterThan(1);
    for (String line : lines.subList(1, lines.size())) {
      String[] fields = line.split(",", -1);
      Finding finding = found.get(fields[0] + " " + fields[1]);
      double truth = Double.parseDouble(fields[2]);
      double error = Math.hypot(finding.standardError() / truth, Double.parseDouble(fields[3]));
      assertThat(finding.relativeError()).isLessThanOrEqualTo(precision);
      assertThat(Math.abs(finding.estimate() / truth - 1)).as(line).isLessThan(5.5 * error);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "loss-erlang-10000",
        "loss-tandem-12-case2",
        "loss-tandem-256",
        "loss-tandem-512",
        "loss-tandem-1024",
        "overflow-hunting",
        "queue-long-line"
      })
  void guidedIsRightOnLargeNetworks(String name) throws IOException {
    guidedIsRight(name);
  }
}
