package org.ribsim.analysis.optimize.limits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.optimize.links.CapacityForecast;
import org.ribsim.analysis.optimize.links.CutForecast;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.analysis.solver.queue.QueueDecomposition;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.model.loss.ProductForm;
import org.ribsim.kernel.model.traffic.CallNetwork;

/** Picks the formula that approximates a problem's targets. It gives NaN where it has no answer. */
final class TargetFormula {
  private TargetFormula() {}

  /** A solver is closer than the sum over cuts for fixed routes, but too slow for many choices. */
  static Optional<Function<Choice, double[]>> find(Problem problem) {
    Model start = problem.model(problem.start());
    boolean small =
        start.offers(ProductForm.class)
            && problem.hasFewFactors()
            && problem.failures().size() == 1;
    Optional<CapacityForecast> links = small ? Optional.empty() : CapacityForecast.of(problem);
    if (links.isPresent()) {
      return Optional.of(links.get()::at);
    }
    Stream<Function<Model, double[]>> solvers =
        Stream.concat(Solvers.approximations(start).stream(), Stream.of(new QueueDecomposition()))
            .filter(solver -> start.offers(solver.needs()))
            .map(solver -> model -> solve(solver, model));
    Stream<Function<Model, double[]>> cuts =
        start.offers(CallNetwork.class) ? Stream.of(TargetFormula::sumCuts) : Stream.empty();
    return Stream.concat(solvers, cuts)
        .map(byRow -> byTarget(problem, byRow))
        .filter(formula -> Arrays.stream(formula.apply(problem.start())).noneMatch(Double::isNaN))
        .findFirst();
  }

  private static Function<Choice, double[]> byTarget(
      Problem problem, Function<Model, double[]> byRow) {
    return choice -> {
      double[] values = new double[problem.targets().size()];
      for (String failure : problem.failures()) {
        Model model = problem.model(choice, failure);
        double[] found = byRow.apply(model);
        int[] rows = problem.rows(model);
        for (int t : problem.targetsUnder(failure)) {
          values[t] = rows[t] == Problem.ABSENT ? 0 : found[rows[t]];
        }
      }
      return values;
    };
  }

  private static double[] sumCuts(Model model) {
    CutForecast forecast = new CutForecast(model.as(CallNetwork.class));
    return forecast.at(forecast.capacities());
  }

  private static double[] solve(Solver solver, Model model) {
    Map<Row, Double> found = new HashMap<>();
    try {
      for (Finding finding : solver.solve(model)) {
        found.put(finding.row(), Objects.requireNonNullElse(finding.estimate(), 0.0));
      }
    } catch (Refusal doesNotFit) {
      found.clear();
    }
    return model.rows().stream().mapToDouble(row -> found.getOrDefault(row, Double.NaN)).toArray();
  }
}
