package org.ribsim.analysis.optimize.rsis;

import org.ribsim.analysis.optimize.search.Choice;

/** An estimate of a choice's outlay plus penalties, with its standard error. */
public record CostEstimate(Choice choice, double value, double error) {
  /** Whether this is lower than the other by more than so many standard errors. */
  boolean below(CostEstimate other, double errors) {
    return value + errors * Math.hypot(error, other.error) < other.value;
  }
}
