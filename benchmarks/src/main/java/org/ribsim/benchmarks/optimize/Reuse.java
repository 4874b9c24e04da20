package org.ribsim.benchmarks.optimize;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.CpuClock;
import org.ribsim.analysis.optimize.Strategy;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Factor;
import org.ribsim.analysis.optimize.search.Options;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.analysis.optimize.search.Visit;
import org.ribsim.analysis.result.Finding;
import org.ribsim.driver.optimize.Task;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Model;

/**
 * What the reuse of traces saves on the three servers, beside the true cost of the answers: with
 * all six factors, and with the rates alone. Run it from the project's root; its argument is the
 * number of seeds.
 */
public final class Reuse {
  private static final String SCENARIO = "conf/examples/optimize/three-servers.yaml";
  private static final Choice OPTIMUM = new Choice(475, 656, 655, 4, 4, 4);
  private static final int[] FRESH = {Options.ALL_FRESH, 1};

  private Reuse() {}

  public static void main(String[] arguments) {
    int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10;
    Task task = Task.of(ScenarioFiles.read(Path.of(SCENARIO)), List.of(), List.of());
    Problem rates = withBestCapacities(task);
    // The compiler warms up on a search that is not counted.
    Strategy.RS_IS.run(search(rates, 1, 0), surface -> {});
    System.out.println(
        "factors  fresh  reused  events   CPU s  CPU/all  mean excess  worst excess");
    for (Problem problem : List.of(rates, task.problem())) {
      double baseline = Double.NaN;
      for (int fresh : FRESH) {
        double seconds = measure(problem, fresh, seeds, baseline);
        baseline = Double.isNaN(baseline) ? seconds : baseline;
      }
    }
  }

  private static Problem withBestCapacities(Task task) {
    Problem whole = task.problem();
    List<Factor> factors =
        IntStream.range(0, whole.size())
            .mapToObj(
                i -> {
                  Factor factor = whole.factor(i);
                  return factor.integer()
                      ? new Factor(factor.key(), OPTIMUM.get(i), OPTIMUM.get(i), factor.cost(), 1)
                      : factor;
                })
            .toList();
    return new Problem(factors, whole.targets(), task.scenario()::model, whole.start());
  }

  private static Search search(Problem problem, int fresh, long seed) {
    return Search.local(problem, new Options("auto", 0.02, fresh, 0.95, seed));
  }

  /** Prints one line, and returns the mean CPU seconds of a search. */
  private static double measure(Problem problem, int fresh, int seeds, double baseline) {
    SummaryStatistics seconds = new SummaryStatistics();
    SummaryStatistics events = new SummaryStatistics();
    SummaryStatistics excess = new SummaryStatistics();
    SummaryStatistics reused = new SummaryStatistics();
    for (int seed = 1; seed <= seeds; seed++) {
      Search search = search(problem, fresh, seed);
      long start = CpuClock.nanos();
      Choice answer = Strategy.RS_IS.run(search, surface -> {}).choice();
      seconds.addValue(1e-9 * (CpuClock.nanos() - start));
      events.addValue((double) search.events());
      excess.addValue(100 * (trueCost(problem, answer) / trueCost(problem, OPTIMUM) - 1));
      search
          .path()
          .forEach(visit -> reused.addValue(visit.source() == Visit.Provenance.REUSED ? 100 : 0));
    }
    System.out.printf(
        Locale.ROOT,
        "%7d  %5s  %5.0f%%  %.1e  %5.1f  %7.2f  %10.2f%%  %11.2f%%%n",
        problem.free().length,
        fresh == Options.ALL_FRESH ? "all" : Integer.toString(fresh),
        reused.getMean(),
        events.getMean(),
        seconds.getMean(),
        Double.isNaN(baseline) ? 1 : seconds.getMean() / baseline,
        excess.getMean(),
        excess.getMax());
    return seconds.getMean();
  }

  private static double trueCost(Problem problem, Choice choice) {
    Model model = problem.model(choice);
    List<Finding> exact = Solvers.exact(model);
    return problem.cost(
        choice,
        IntStream.of(problem.rows(model))
            .mapToDouble(row -> Objects.requireNonNull(exact.get(row).estimate()))
            .toArray());
  }
}
