package org.ribsim.kernel.method.published.issc;

/**
 * D-ISSC (Vázquez-Abad, Andrew and Everitt 2002): the high-capacity recursion λ*(n) = λ + n(μ -
 * μ*(n)), μ*(n + 1) = λμ / λ*(n), on the number n of calls in the whole cluster. It starts just
 * above the threshold, so a rib never leaves A unblocked, and on one link with one class every rib
 * blocks with the same weight.
 */
public final class DynamicIssc extends Issc {
  public DynamicIssc() {
    super("d-issc", DynamicIssc::steer);
  }

  private static ChangeOfMeasure steer(CallSets callSets, int call) {
    CallSet cluster = callSets.cluster(call);
    int first = cluster.threshold + 1;
    return ChangeOfMeasure.of(cluster, new Biasing.Recursion(cluster.load, first, first));
  }
}
