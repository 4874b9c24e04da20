package org.ribsim.analysis.optimize.search;

/**
 * A point on the search's path.
 *
 * @param error the standard error of the cost
 * @param limitRatio the highest ratio of a probability to its limit; NaN if none was estimated
 * @param accepted whether the search moved here
 */
public record Visit(
    int step,
    String phase,
    Choice choice,
    double cost,
    double error,
    double limitRatio,
    Provenance source,
    boolean accepted) {

  /** Where the numbers come from. */
  public enum Provenance {
    FRESH,
    REUSED,
    APPROXIMATION
  }

  Visit asAccepted() {
    return new Visit(step, phase, choice, cost, error, limitRatio, source, true);
  }
}
