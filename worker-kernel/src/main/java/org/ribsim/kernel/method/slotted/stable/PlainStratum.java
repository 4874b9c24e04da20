package org.ribsim.kernel.method.slotted.stable;

import org.ribsim.kernel.model.stable.LindleyWalk;

/** Plain Monte Carlo: the backbone's own loss, in stretches that are nearly independent. */
record PlainStratum(StableBackbone backbone) implements LossStratum {
  private static final int STRETCHES_IN_UNIT = 8;

  @Override
  public double doubt() {
    return backbone.doubt();
  }

  @Override
  public void sample(int group, int units, StratumTally tally) {
    long slots = Math.max(256, Math.min(backbone.relaxation(), 50_000));
    LindleyWalk walk = backbone.resume(group);
    for (long i = 0; i < (long) units * STRETCHES_IN_UNIT; i++) {
      tally.deadline().check();
      tally.add(
          walk.advance(slots, backbone.innovations(), tally.random(), tally.deadline()),
          (double) slots,
          slots);
    }
  }
}
