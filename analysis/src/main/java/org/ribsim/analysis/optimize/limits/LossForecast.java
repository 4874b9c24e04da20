package org.ribsim.analysis.optimize.limits;

import java.util.List;
import org.ribsim.analysis.optimize.search.Choice;

/** A cheap and rough source of probabilities. It steers the search, and decides nothing. */
interface LossForecast {
  /** For each choice, the probability of each target of the problem. */
  List<double[]> at(List<Choice> choices);

  default double[] at(Choice choice) {
    return at(List.of(choice)).get(0);
  }
}
