package org.ribsim.api;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.ribsim.analysis.comparison.MethodScore;
import org.ribsim.analysis.headroom.HeadroomGoal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.comparison.ComparisonTable;
import org.ribsim.driver.comparison.Contest;
import org.ribsim.driver.headroom.HeadroomStudy;
import org.ribsim.driver.output.Format;
import org.ribsim.driver.output.Messages;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.spark.Cluster;
import org.ribsim.driver.spark.Results;
import org.ribsim.driver.spark.Runner;
import org.ribsim.driver.spark.Workload;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Study;
import org.ribsim.kernel.model.Refusal;

/** The course of {@code run}, {@code compare} and {@code headroom}. */
final class SimulationCalls {
  private SimulationCalls() {}

  static Result<Estimate> run(RunningCommand call, Simulation simulation) {
    Inputs inputs = new Inputs(call, simulation);
    List<Study> studies = inputs.studies();
    Workload workload = new Workload(studies, inputs.charged(simulation.fields.settings));
    call.account(workload.refused()).forEach(call::warn);
    Results results = simulate(call, simulation, workload);
    Messages notes = new Messages();
    for (Results.PointReport point : results.outcomes()) {
      point
          .notes()
          .forEach(note -> notes.add(point.result().scenario(), point.result().point(), note));
    }
    notes.lines().forEach(call::say);
    List<String> failures = call.account(results.failures());
    call.remark(failures);
    if (results.interrupted()) {
      call.interrupted(simulation);
    } else if (results.outcomes().isEmpty()
        && !failures.isEmpty()
        && results.failures().stream().allMatch(failure -> failure.fault().refusal())) {
      throw new Refusal(String.join("\n", failures));
    }
    return call.finish(results.points());
  }

  /** Every point or none, for {@link Simulation#run}. */
  static Dataset<Row> runWhole(RunningCommand call, Simulation simulation, SparkSession spark) {
    Inputs inputs = new Inputs(call, simulation);
    List<Study> studies = inputs.studies();
    for (Study study : studies) {
      if (!study.rejected().isEmpty()) {
        throw new Refusal(study.rejected().get(0).reason());
      }
    }
    Workload workload = new Workload(studies, inputs.charged(simulation.fields.settings)).whole();
    List<PointResult> points = simulate(call, simulation, workload).whole().points();
    return ResultFrame.of(spark, call.swept.addAsMapTo(call.table(points)));
  }

  private static Results simulate(RunningCommand call, Simulation simulation, Workload workload) {
    Runner runner = new Runner(call.cluster(), call);
    try (Store store = call.store(simulation)) {
      return runner.run(workload, store);
    }
  }

  static Result<ComparedEstimate> compare(
      RunningCommand call, Simulation simulation, List<String> methods) {
    Inputs inputs = Inputs.single("compare", call, simulation);
    Study study = inputs.studies().get(0);
    Contest contest =
        new Contest(study, methods, inputs.charged(simulation.fields.settings).withMethod(null));
    Runner runner = new Runner(call.cluster(), call);
    Contest.ContestResult outcome;
    try (Store store = call.store(simulation)) {
      outcome = contest.run(runner, call, store);
    }
    outcome.byMethod().forEach((method, results) -> report(call, method, results));
    List<MethodScore> standings = outcome.standings();
    judge(call, study, standings);
    if (outcome.interrupted()) {
      call.interrupted(simulation);
    }
    Table table = ComparisonTable.of(standings);
    return new Result<>(
        call.finish(
            call.withMessages(table, standings.stream().map(MethodScore::finding).toList()),
            (format, out) ->
                format.print(
                    format == Format.TABLE ? ComparisonTable.brief(standings) : table, out)),
        ComparedEstimate::new);
  }

  private static void report(RunningCommand call, String method, Results results) {
    Messages notes = new Messages();
    Messages remarks = new Messages();
    for (Results.PointReport point : results.outcomes()) {
      String label = point.result().point();
      point.notes().forEach(note -> notes.add(method, label, note));
      for (Finding found : point.result().findings()) {
        if (!found.message().isEmpty()) {
          remarks.add(
              method,
              label,
              "%s is %s: %s".formatted(found.row(), found.status().label(), found.message()));
        }
      }
    }
    notes.lines().forEach(call::say);
    call.remark(remarks.lines());
  }

  private static void judge(RunningCommand call, Study study, List<MethodScore> standings) {
    Messages disagreements = new Messages();
    for (MethodScore standing : standings) {
      if (standing.finding().status() != Status.OK || !standing.disagreesWith().isEmpty()) {
        call.worsen(Outcome.NOT_OK);
      }
      if (!standing.disagreesWith().isEmpty()) {
        disagreements.add(
            study.name(),
            standing.point().point(),
            "%s disagrees with %s on %s, so one of the intervals is wrong; check with 'ribsim exact' or a third method"
                .formatted(
                    standing.requested(),
                    String.join(" and ", standing.disagreesWith()),
                    standing.finding().row()));
      }
    }
    call.remark(disagreements.lines());
  }

  static Result<Estimate> headroom(RunningCommand call, Simulation simulation, double blocking) {
    Settings given = simulation.fields.settings;
    Settings settings =
        simulation.fields.hasPrecision ? given : given.withPrecision(HeadroomGoal.USUAL_PRECISION);
    Inputs inputs = new Inputs(call, simulation);
    List<Study> studies = inputs.studies();
    List<HeadroomStudy> searches = new ArrayList<>();
    for (int i = 0; i < studies.size(); i++) {
      searches.add(
          new HeadroomStudy(
              inputs.scenarios.get(i), studies.get(i), blocking, inputs.charged(settings)));
    }
    Cluster cluster = call.cluster();
    List<PointResult> results = new ArrayList<>();
    call.keeping(
        results,
        simulation,
        () -> {
          try (Store store = call.store(simulation)) {
            searches.forEach(search -> search.run(cluster, call, store, results::add));
          }
        });
    return call.finish(results);
  }
}
