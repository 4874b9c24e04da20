package org.ribsim.driver.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.driver.output.Messages;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.solving.Solving;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Study;
import org.ribsim.kernel.model.Refusal;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin: the flags of {@code exact} and {@code approx}, and the course that both take. */
final class SolverOptions {
  @Mixin ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin OutOption out = new OutOption();
  @Mixin FormatOption format = new FormatOption();

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = SimulationOptions.TimeLimit.class,
      description = "For each scenario point, such as 90s, 10m or 8h. Default: 10m.")
  Duration timeLimit = Settings.DEFAULT.timeLimit();

  /** The names of the approximations, for help and completion. */
  static final class ApproximationNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Solvers.approximationNames().iterator();
    }
  }

  /** Solves, stores and prints every point, and returns the exit code. */
  int run(
      String command,
      Map<String, String> options,
      BiFunction<Solving, Point, List<PointResult>> solver) {
    if (timeLimit.isZero()) {
      throw new Refusal("the time limit is 0; give a longer one, such as 90s");
    }
    List<Study> studies = scenarios.studies();
    Messages refusals = new Messages();
    Solving solving = new Solving(studies.get(0).targets(), refusals, timeLimit);
    List<PointResult> all = new ArrayList<>();
    int code = ExitCode.OK;
    try (Store store = out.open()) {
      for (Study study : studies) {
        List<PointResult> results = new ArrayList<>();
        study.points().forEach(point -> results.addAll(solver.apply(solving, point)));
        all.addAll(results);
        if (store != null && !results.isEmpty()) {
          store.begin(command, study, null, options).putResults(results);
          store.commit();
        }
      }
    } finally {
      // What was solved is shown even if the store then fails.
      if (!all.isEmpty()) {
        code = format.printResults(all);
      }
      refusals.print(format.err());
    }
    return scenarios.exitCode(solving.refused() ? ExitCode.REFUSED : code);
  }
}
