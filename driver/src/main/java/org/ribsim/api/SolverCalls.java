package org.ribsim.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.driver.output.Messages;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.solving.Solving;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.study.Study;
import org.ribsim.kernel.model.Refusal;

/** The course of {@code exact} and {@code approx}. */
final class SolverCalls {
  private final String command;
  private final Map<String, String> options;
  private final BiFunction<Solving, Point, List<PointResult>> solver;
  private final List<PointResult> solved = new ArrayList<>();

  private SolverCalls(
      String command,
      Map<String, String> options,
      BiFunction<Solving, Point, List<PointResult>> solver) {
    this.command = command;
    this.options = options;
    this.solver = solver;
  }

  static Result<Estimate> exact(RunningCommand call, Simulation simulation) {
    return new SolverCalls("exact", Map.of(), Solving::exact).run(call, simulation);
  }

  static Result<Estimate> approx(RunningCommand call, Simulation simulation, List<String> methods) {
    Solving.checkApproximations(methods);
    return new SolverCalls(
            "approx",
            Map.of("method", String.join(",", methods)),
            (solving, point) -> solving.approximate(point, methods))
        .run(call, simulation);
  }

  private Result<Estimate> run(RunningCommand call, Simulation simulation) {
    Inputs inputs = new Inputs(call, simulation);
    List<Study> studies = inputs.studies();
    Messages refusals = new Messages();
    Solving solving =
        new Solving(
            inputs.targets, refusals, inputs.charged(simulation.fields.settings).timeLeft());
    call.keeping(
        solved,
        simulation,
        () -> {
          try (Store store = call.store(simulation)) {
            studies.forEach(study -> solve(call, solving, study, store));
          }
        });
    if (solving.refused()) {
      if (solved.isEmpty()) {
        throw new Refusal(String.join("\n", refusals.lines()));
      }
      call.remark(refusals.lines());
      call.worsen(Outcome.REFUSED);
    }
    return call.finish(solved);
  }

  private void solve(RunningCommand call, Solving solving, Study study, @Nullable Store store) {
    int first = solved.size();
    try {
      int done = 0;
      for (Point point : study.points()) {
        call.show(
            "%s: %d of %d points done".formatted(study.name(), done++, study.points().size()),
            Double.NaN);
        List<PointResult> results = solver.apply(solving, point);
        // A solver that is interrupted gives the rows of one whose time ran out.
        RunningCommand.checkInterrupt();
        solved.addAll(results);
      }
    } finally {
      if (store != null && solved.size() > first) {
        store
            .begin(command, study, null, options)
            .putResults(List.copyOf(solved.subList(first, solved.size())));
        store.commit();
      }
    }
  }
}
