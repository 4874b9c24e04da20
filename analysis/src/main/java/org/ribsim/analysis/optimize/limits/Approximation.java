package org.ribsim.analysis.optimize.limits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Search;

/**
 * An analytic approximation, bent so that it agrees with the latest simulation of each target.
 *
 * <p>An approximation of a rare event mostly errs in the exponent, so its value s becomes e·(s/e)^α
 * with one α for each target. Counting from e, and not from 1, keeps α finite where s is near 1. A
 * target that was never simulated takes the median α of the others.
 */
final class Approximation implements LossForecast {
  private static final int MOST_REMEMBERED_VALUES = 4_000_000;

  private final Search search;
  private final Function<Choice, double[]> formula;

  /** By target: its α, or NaN if it was never simulated. */
  private final double[] powers;

  private final Map<Choice, double[]> remembered = new HashMap<>();
  private final Map<Choice, double[]> corrected = new HashMap<>();
  private double usualPower = 1;

  private Approximation(Search search, Function<Choice, double[]> formula) {
    this.search = search;
    this.formula = formula;
    powers = new double[search.problem().targets().size()];
    Arrays.fill(powers, Double.NaN);
  }

  static Optional<Approximation> find(Search search) {
    return TargetFormula.find(search.problem()).map(formula -> new Approximation(search, formula));
  }

  @Override
  public List<double[]> at(List<Choice> choices) {
    if ((long) remembered.size() * powers.length > MOST_REMEMBERED_VALUES) {
      remembered.clear();
      corrected.clear();
    }
    search.deadline().check();
    return choices.stream().map(choice -> corrected.computeIfAbsent(choice, this::bend)).toList();
  }

  /** Where the solver has no answer, the search is told that all is lost, and so keeps away. */
  private double[] bend(Choice choice) {
    double[] values = remembered.computeIfAbsent(choice, formula).clone();
    for (int t = 0; t < values.length; t++) {
      double power = Double.isNaN(powers[t]) ? usualPower : powers[t];
      if (Double.isNaN(values[t])) {
        values[t] = 1;
      } else if (power != 1) {
        values[t] = Math.exp(1 + power * (Math.log(values[t]) - 1));
      }
    }
    return values;
  }

  /** Makes the targets agree with their simulated values, which are NaN where there is none. */
  void correct(Choice choice, double[] simulated) {
    double[] raw = remembered.computeIfAbsent(choice, formula);
    for (int t = 0; t < raw.length; t++) {
      double power = (Math.log(simulated[t]) - 1) / (Math.log(raw[t]) - 1);
      if (power > 0 && Double.isFinite(power)) {
        powers[t] = power;
      }
    }
    double median = new Median().evaluate(powers);
    usualPower = Double.isNaN(median) ? 1 : median;
    corrected.clear();
  }
}
