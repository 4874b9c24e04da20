package org.ribsim.kernel.method.published.issc;

import java.util.List;

/**
 * The change of measure for one call's ribs. Each step samples one of the sets as its target, and
 * biases that set alone. It serves one thread.
 *
 * @param biasings by set
 * @param importance how to weigh the sets; not consulted if there is only one
 */
record ChangeOfMeasure(List<CallSet> sets, List<Biasing> biasings, Importance importance) {

  /** Weighs the targets in a state. */
  interface Importance {
    double logWeight(int set, CallsInProgress state);
  }

  static ChangeOfMeasure of(CallSet set, Biasing biasing) {
    return new ChangeOfMeasure(List.of(set), List.of(biasing), (only, state) -> 0);
  }
}
