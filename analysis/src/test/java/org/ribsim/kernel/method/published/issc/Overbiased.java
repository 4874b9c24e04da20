package org.ribsim.kernel.method.published.issc;

/** A deliberately bad method, which multiplies the cluster's arrival rate by a given factor. */
public final class Overbiased extends Issc {
  public Overbiased(double factor) {
    super(
        "overbiased",
        (sets, call) -> ChangeOfMeasure.of(sets.cluster(call), new Biasing.Constant(factor, 1)));
  }
}
