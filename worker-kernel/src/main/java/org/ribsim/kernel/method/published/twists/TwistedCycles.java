package org.ribsim.kernel.method.published.twists;

import org.ribsim.kernel.method.slotted.stable.LossStratum;
import org.ribsim.kernel.method.slotted.stable.StableBackbone;
import org.ribsim.kernel.model.stable.LindleyWalk;

/**
 * The paper's estimator, on A-cycles. The backbone supplies the share of slots that leave the queue
 * empty, and the memory at such slots; a rib runs twisted from there until it is empty again.
 */
record TwistedCycles(StableBackbone backbone, TwistedLaw twist) implements LossStratum {
  private static final int LOOKS_IN_UNIT = 256;
  private static final int SLOTS_BETWEEN_LOOKS = 4;

  @Override
  public double doubt() {
    return backbone.doubt();
  }

  @Override
  public void sample(int group, int units, StratumTally tally) {
    LindleyWalk walk = backbone.resume(group);
    for (int unit = 0; unit < units; unit++) {
      tally.deadline().check();
      for (int look = 0; look < LOOKS_IN_UNIT; look++) {
        walk.advance(SLOTS_BETWEEN_LOOKS, backbone.innovations(), tally.random(), tally.deadline());
        tally.sums().events[tally.index()] += SLOTS_BETWEEN_LOOKS;
        if (walk.level() == 0) {
          runCycle(new LindleyWalk(backbone.queue(), walk.state()), tally);
        } else {
          tally.sums().denominator[tally.index()]++;
        }
      }
    }
  }

  private void runCycle(LindleyWalk rib, StratumTally tally) {
    boolean twisted = true;
    double logWeight = 0;
    double score = 0;
    long slots = 0;
    do {
      double innovation =
          twisted ? twist.draw(tally.random()) : backbone.innovations().next(tally.random());
      if (twisted) {
        logWeight += twist.logRatio(backbone.queue().law(), innovation);
      }
      double lost = rib.step(innovation);
      if (lost > 0) {
        score += lost * Math.exp(logWeight);
        twisted = !twist.endsAtLoss();
      }
      if ((++slots & LindleyWalk.CLOCK_MASK) == 0) {
        tally.deadline().check();
      }
    } while (rib.level() > 0);
    tally.add(score, 1, slots);
  }
}
