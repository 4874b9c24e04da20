package org.ribsim.kernel.method.published.issc;

/** A deliberately bad method, which multiplies the cluster's arrival rate by a given factor. */
public final class Overbiased extends Issc {
  private static final long serialVersionUID = 1L;

  private final double factor;

  public Overbiased(double factor) {
    this.factor = factor;
  }

  @Override
  public String name() {
    return "overbiased";
  }

  @Override
  ChangeOfMeasure steer(CallSets traffic, int call) {
    return ChangeOfMeasure.of(traffic.cluster(call), new Biasing.Constant(factor, 1));
  }
}
