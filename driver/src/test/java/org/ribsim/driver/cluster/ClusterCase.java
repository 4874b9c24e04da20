package org.ribsim.driver.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.store.StoreReader;
import org.ribsim.driver.study.Links;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Targets;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/** A scenario file, with the rows that one undisturbed thread gets for it without Spark. */
record ClusterCase(Path file, List<String> flags, double precision, List<Finding> expected) {

  /** A sweep of so many points, at a precision that makes each take about so long. */
  static ClusterCase of(Path directory, int points, double seconds) throws IOException {
    String sweep = "method: guided\nsweep: {seed: {from: 1, to: " + points + "}}";
    Path file =
        Files.writeString(directory.resolve("my net " + points + ".yaml"), Links.tandem(sweep));
    List<Point> all = ScenarioFiles.read(file).points(List.of());
    estimate(all.get(0), 0.005);
    double precision = 0.005 * Math.sqrt(estimate(all.get(0), 0.005).cpuSeconds() / seconds);
    Stream<Estimation> estimations = all.stream().map(point -> estimate(point, precision));
    return new ClusterCase(
        file, List.of(), precision, estimations.flatMap(e -> e.findings().stream()).toList());
  }

  /** An optical ring under a plug-in, which the driver compiles and the executors must be sent. */
  static ClusterCase withPlugin(Path directory) throws IOException {
    Path examples = Launch.ROOT.resolve("conf/examples/policies");
    Path plugin = examples.resolve("ExactFit.java");
    Path file =
        Files.writeString(
            directory.resolve("ring.yaml"),
            Files.readString(examples.resolve("ring.yaml")) + "policy: ExactFit\nmethod: mc\n");
    Point point =
        ScenarioFiles.read(file).using(Plugins.read(List.of(plugin))).points(List.of()).get(0);
    return new ClusterCase(
        file, List.of("--plugin=" + plugin), 0.1, estimate(point, 0.1).findings());
  }

  private static Estimation estimate(Point point, double precision) {
    StreamKey streams = StreamKey.of(Settings.DEFAULT.seedFor(point)).child(point.label());
    Goal goal =
        new Goal(
            point.model(),
            Settings.DEFAULT.methodFor(point),
            Targets.ALL.of(point.model()),
            precision,
            streams);
    Estimation estimation = new Estimation(goal);
    estimation.advance(Long.MAX_VALUE, Deadline.NEVER);
    return estimation;
  }

  /** The given start of a command, then the arguments that run this trial into a store. */
  Object[] command(Object out, Object... start) {
    return Stream.of(
            List.of(start), List.of("run", file, "--precision", precision, "--out", out), flags)
        .flatMap(List::stream)
        .toArray();
  }

  /** The launcher's command that runs this trial on the master. */
  Object[] on(String master, Object out) {
    return Stream.concat(Stream.of(command(out, Launch.RIBSIM)), Stream.of("--master", master))
        .toArray();
  }

  /** Equal counts of samples show that no block was lost or counted twice. */
  void assertStoredIn(Object out) {
    List<Table.Line> rows = StoreReader.open(out.toString()).read("estimates");
    assertThat(rows).hasSameSizeAs(expected);
    for (int row = 0; row < rows.size(); row++) {
      Finding finding = expected.get(row);
      assertThat(rows.get(row).integer("samples")).isEqualTo(finding.samples());
      assertThat(rows.get(row).real("estimate"))
          .isCloseTo(finding.estimate(), withinPercentage(1e-7));
      assertThat(rows.get(row).real("std_error"))
          .isCloseTo(finding.standardError(), withinPercentage(1e-7));
    }
  }
}
