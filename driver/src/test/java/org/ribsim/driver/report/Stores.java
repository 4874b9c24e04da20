package org.ribsim.driver.report;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.cli.Main;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.study.Study;
import org.ribsim.driver.study.Targets;
import org.ribsim.kernel.model.Row;

/** Makes stores for reports: by commands, or from findings that a test dictates. */
public final class Stores {
  public record Outcome(int code, String out, String err) {}

  private Stores() {}

  public static Outcome ribsim(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
    int code = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Outcome(code, out.toString(), err.toString());
  }

  /** One link, with a call of each name. */
  public static String link(String... calls) {
    StringBuilder yaml =
        new StringBuilder("model: loss-network\nresources: [{name: link, capacity: 8}]\ncalls:\n");
    for (String call : calls) {
      yaml.append("  - {name: " + call + ", arrival_rate: 1, service_rate: 1, route: [link]}\n");
    }
    return yaml.toString();
  }

  public static Finding ok(Row row, double estimate) {
    return new Finding(row, "guided", estimate, 0.01, 1000L, Status.OK, "");
  }

  /** Stores a run of the scenario, as if {@code ribsim run NAME.yaml} had made these findings. */
  public static void put(
      Path directory, String name, String yaml, BiFunction<Point, Row, Finding> find) {
    Study study = Study.of(ScenarioFiles.parse("test.yaml", yaml), List.of(), Targets.ALL);
    List<PointResult> results =
        study.points().stream()
            .map(
                point -> {
                  List<Finding> findings =
                      point.model().rows().stream().map(row -> find.apply(point, row)).toList();
                  return new PointResult(name, point.label(), findings, 5000L, 0.5, 1L);
                })
            .toList();
    Study named = new Study(name, yaml, List.of(), Targets.ALL, study.points(), List.of());
    try (Store store = Store.open(directory.toString(), List.of("run", name + ".yaml"))) {
      store.begin("run", named, null, Map.of()).putResults(results);
      store.commit();
    }
  }
}
