package org.ribsim.analysis.optimize.limits;

import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Problem;

/**
 * Judges choices by a forecast.
 *
 * @param margin the logarithm of the factor by which a probability must stay below its limit
 */
record Outlook(Problem problem, Prices tokens, LossForecast forecast, double margin)
    implements Judge {
  /** How far below its limit a probability can count, as a logarithm. It keeps 0 finite. */
  private static final double DEEPEST = -700;

  /** For each limited target, the logarithm of its probability over what is allowed. */
  double[] excesses(double[] probabilities) {
    return IntStream.range(0, probabilities.length)
        .filter(t -> problem.targets().get(t).limited())
        .mapToDouble(t -> Math.log(probabilities[t] / problem.targets().get(t).limit()) + margin)
        .map(excess -> Math.max(DEEPEST, excess))
        .toArray();
  }

  /** The sum of the excesses that are positive. */
  double violation(Choice choice) {
    double sum = 0;
    for (double excess : excesses(forecast.at(choice))) {
      sum += Math.max(0, excess);
    }
    return sum;
  }

  @Override
  public List<Boolean> meets(List<Choice> choices) {
    forecast.at(choices);
    return choices.stream().map(choice -> violation(choice) == 0).toList();
  }

  @Override
  public List<Double> prices(List<Choice> choices) {
    if (!problem.hasPenalties()) {
      return choices.stream().map(c -> problem.outlay(c) + tokens.token(c)).toList();
    }
    forecast.at(choices);
    return choices.stream().map(choice -> problem.cost(choice, forecast.at(choice))).toList();
  }
}
