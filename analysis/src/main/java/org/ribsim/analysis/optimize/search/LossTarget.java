package org.ribsim.analysis.optimize.search;

/**
 * A loss or blocking probability that the problem cares about.
 *
 * @param penalty the cost of a probability of 1
 * @param limit the highest probability allowed; infinite if there is none
 */
public record LossTarget(String name, double penalty, double limit) {
  public boolean limited() {
    return limit < 1;
  }
}
