package org.ribsim.kernel.model.traffic;

import java.io.Serializable;

/**
 * How the calls of one kind arrive and stay.
 *
 * @param arrivalRate of the whole kind while all its sources are idle, at a regime factor of 1
 * @param sources 0 for Poisson arrivals
 */
public record CallKind(double arrivalRate, double serviceRate, Holding holding, int sources)
    implements Serializable {

  /** The mean number in progress, if none were blocked and no source were ever busy. */
  public double load() {
    return arrivalRate * holding.mean() / serviceRate;
  }
}
