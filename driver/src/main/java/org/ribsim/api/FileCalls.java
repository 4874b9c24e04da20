package org.ribsim.api;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.report.ReportPage;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.plot.Plot;
import org.ribsim.driver.plot.PlotChoice;
import org.ribsim.driver.plot.PlotLook;
import org.ribsim.driver.report.ReportFile;
import org.ribsim.driver.report.StoredReport;
import org.ribsim.driver.spark.StoreQuery;
import org.ribsim.driver.store.OneCommit;
import org.ribsim.driver.topology.ImportOptions;
import org.ribsim.driver.topology.Importer;
import org.ribsim.driver.topology.NodeOrder;
import org.ribsim.driver.topology.OpticalOptions;
import org.ribsim.driver.topology.TrafficClass;
import org.ribsim.kernel.model.Refusal;

/** The course of the commands that start from a topology or a store, and not from a scenario. */
final class FileCalls {
  private FileCalls() {}

  static String importTopology(RunningCommand call, Path file, TopologyOptions.Fields given) {
    OpticalOptions spectrum =
        new OpticalOptions(given.slots, given.guard, given.routes, given.rates, given.bitRates);
    if (!given.optical
        && (given.slots != null
            || given.guard > 0
            || given.routes != null
            || given.rates != null)) {
      throw new Refusal("--slots, --guard, --routes and --rates need --optical; add it");
    }
    ImportOptions options =
        new ImportOptions(
            given.capacity,
            given.sizeFor,
            given.traffic,
            given.erlangsPerUnit,
            given.alternates,
            given.classes.stream().map(TrafficClass::parse).toList(),
            given.directed,
            given.columns,
            nodeOrder(given.nodeOrder),
            given.paths,
            given.load,
            given.optical ? spectrum : null);
    Importer.ImportedScenario result = Importer.run(file, options);
    // After what was read and what was written come the things left out or changed.
    List<String> report = result.report();
    report.stream().limit(2).forEach(call::say);
    report.stream().skip(2).forEach(call::warn);
    return result.scenario();
  }

  private static @Nullable NodeOrder nodeOrder(@Nullable String name) {
    return name == null
        ? null
        : Stream.of(NodeOrder.values())
            .filter(order -> order.toString().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(
                () -> new Refusal("--node-order is '" + name + "'; give listed or sorted"));
  }

  static Result<ResultRow> query(RunningCommand call, String location, String sql) {
    OneCommit store = call.read(location);
    Table table = StoreQuery.run(call.clusterForQueries().session(), store, sql);
    return new Result<>(
        call.finish(table, (format, out) -> format.print(table, out)), ResultRow::new);
  }

  static Path report(String location, @Nullable Path output) {
    String html = ReportPage.html(StoredReport.read(location));
    Path file = output == null ? ReportFile.defaultFor(location) : output;
    ReportFile.write(file, html.getBytes(StandardCharsets.UTF_8));
    return file;
  }

  static Path plot(RunningCommand call, String location, Path file, PlotOptions.Fields given) {
    PlotChoice choice =
        new PlotChoice(
            given.scenarios,
            given.targets,
            given.measures,
            given.methods,
            given.at,
            given.x,
            given.series);
    PlotLook look = PlotLook.of(given.size, given.title, given.xLabel, given.yLabel);
    Plot.write(location, choice, look, file, call::warn);
    return file;
  }
}
