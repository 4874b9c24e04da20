package org.ribsim.analysis.optimize.search;

/**
 * A loss or blocking probability that the problem cares about.
 *
 * @param penalty the cost of a probability of 1
 * @param limit the highest probability allowed; infinite if there is none
 * @param failure the link that is down meanwhile, or {@link #INTACT}
 */
public record LossTarget(String name, double penalty, double limit, String failure) {
  public static final String INTACT = "";

  public LossTarget(String name, double penalty, double limit) {
    this(name, penalty, limit, INTACT);
  }

  public boolean limited() {
    return limit < 1;
  }

  /** The same limit while a link is down. Penalties are paid only in the intact network. */
  public LossTarget under(String link) {
    return new LossTarget(name, 0, limit, link);
  }

  /** The name, and the failure if there is one. */
  public String label() {
    return failure.equals(INTACT) ? name : name + " with failed=" + failure;
  }
}
