package org.ribsim.analysis.optimize.limits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.analysis.solver.queue.QueueDecomposition;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;

/**
 * An analytic approximation, scaled so that it agrees with the latest simulation of each target.
 */
final class Approximation implements LossForecast {
  private static final int MOST_REMEMBERED_VALUES = 4_000_000;

  private static final int FEW_FACTORS = 8;

  private final Search search;
  private final Function<Choice, double[]> formula;
  private final double[] correction;
  private final Map<Choice, double[]> remembered = new HashMap<>();

  private Approximation(Search search, Function<Choice, double[]> formula) {
    this.search = search;
    this.formula = formula;
    correction = new double[search.problem().targets().size()];
    Arrays.fill(correction, 1);
  }

  /** The first approximation that gives every target at the start. */
  static Optional<Approximation> find(Search search) {
    Problem problem = search.problem();
    Optional<IndependentLinks> links =
        problem.free().length > FEW_FACTORS ? IndependentLinks.of(problem) : Optional.empty();
    if (links.isPresent()) {
      return Optional.of(new Approximation(search, links.get()::at));
    }
    Model model = problem.model(problem.start());
    return Stream.concat(
            Solvers.approximations(model).stream(), Stream.of(new QueueDecomposition()))
        .filter(solver -> model.offers(solver.needs()))
        .filter(solver -> Arrays.stream(solve(problem, solver, model)).noneMatch(Double::isNaN))
        .findFirst()
        .map(solver -> new Approximation(search, c -> solve(problem, solver, problem.model(c))));
  }

  @Override
  public List<double[]> at(List<Choice> choices) {
    return choices.stream().map(this::corrected).toList();
  }

  /** Where the solver has no answer, the search is told that all is lost, and so keeps away. */
  private double[] corrected(Choice choice) {
    double[] raw = raw(choice);
    double[] values = new double[raw.length];
    Arrays.setAll(values, t -> Double.isNaN(raw[t]) ? 1 : raw[t] * correction[t]);
    return values;
  }

  /** Scales each target to its simulated value, and returns the largest change, as a logarithm. */
  double correct(Choice choice, double[] simulated) {
    double[] raw = raw(choice);
    double largest = 0;
    for (int t = 0; t < raw.length; t++) {
      double ratio = simulated[t] / raw[t];
      if (ratio > 0 && Double.isFinite(ratio)) {
        largest = Math.max(largest, Math.abs(Math.log(ratio / correction[t])));
        correction[t] = ratio;
      }
    }
    return largest;
  }

  private double[] raw(Choice choice) {
    if ((long) remembered.size() * correction.length > MOST_REMEMBERED_VALUES) {
      remembered.clear();
    }
    search.deadline().check();
    return remembered.computeIfAbsent(choice, formula);
  }

  private static double[] solve(Problem problem, Solver solver, Model model) {
    Map<String, Double> found = new HashMap<>();
    try {
      for (Finding finding : solver.solve(model)) {
        if (Problem.isLoss(finding.row())) {
          found.put(finding.row().target(), Objects.requireNonNullElse(finding.estimate(), 0.0));
        }
      }
    } catch (Refusal doesNotFit) {
      found.clear();
    }
    int[] rows = problem.rows(model);
    double[] values = new double[rows.length];
    for (int t = 0; t < rows.length; t++) {
      String name = problem.targets().get(t).name();
      values[t] = rows[t] == Problem.ABSENT ? 0 : found.getOrDefault(name, Double.NaN);
    }
    return values;
  }
}
