package org.ribsim.kernel.method.slotted.stable;

import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.model.stable.ImpulseResponse;
import org.ribsim.kernel.model.stable.Innovations;
import org.ribsim.kernel.model.stable.LindleyWalk;
import org.ribsim.kernel.model.stable.NoiseFilter;
import org.ribsim.kernel.model.stable.UnitQueue;
import org.ribsim.kernel.random.RandomStream;

/**
 * The loss that big jumps add to the body's.
 *
 * <p>Switch the big jumps on one at a time, in order. Each adds the difference between two futures
 * that share the true past and all later small innovations, and have no later big jump. Those
 * differences add up to the whole effect, however many jumps a loss takes. A rib leaves the true
 * backbone and follows three such futures: with the jump, with its negative, and with neither.
 *
 * @param strides present where the buffer is too large for single slots to mix its level
 */
record JumpRibs(
    StableBackbone backbone,
    Innovations body,
    @Nullable CoarseSteps strides,
    JumpSizes sizes,
    double costRate)
    implements LossStratum {
  private static final int RIBS_IN_RELAXATION = 16;
  private static final int LONGEST_GAP = 6000;

  /** Cheap ribs come many to a unit, so that even a first round sees the queue's high spells. */
  private static final int SLOTS_IN_UNIT = 4000;

  private static final int LEAST_RIBS_IN_UNIT = 32;

  /** A rib plays Russian roulette once it can add less than this share of the mean score. */
  private static final double ROULETTE = 0.02;

  @Override
  public double doubt() {
    return strides == null ? backbone.doubt() : strides.doubt();
  }

  @Override
  public void sample(int group, int units, StratumTally tally) {
    long gap = Math.max(4, Math.min(LONGEST_GAP, backbone.relaxation() / RIBS_IN_RELAXATION));
    long ribs = Math.max(LEAST_RIBS_IN_UNIT, SLOTS_IN_UNIT / (4 * gap));
    LindleyWalk walk = backbone.resume(group);
    stride(walk, 4 * CoarseSteps.IN_RELAXATION, tally);
    for (long rib = 0; rib < units * ribs; rib++) {
      if (rib % LEAST_RIBS_IN_UNIT == 0) {
        tally.deadline().check();
      }
      stride(walk, CoarseSteps.IN_RELAXATION / RIBS_IN_RELAXATION, tally);
      walk.advance(gap, backbone.innovations(), tally.random(), tally.deadline());
      tally.sums().events[tally.index()] += gap;
      runRib(walk, tally);
    }
  }

  private void stride(LindleyWalk walk, int count, StratumTally tally) {
    if (strides != null) {
      walk.moveTo(strides.move(walk.level(), count, backbone.innovations(), tally.random()));
      tally.sums().events[tally.index()] += count;
    }
  }

  void runRib(LindleyWalk start, StratumTally tally) {
    UnitQueue queue = backbone.queue();
    ImpulseResponse response = queue.response();
    RandomStream random = tally.random();
    JumpSizes.Jump jump = sizes.draw(random);
    NoiseFilter memory = start.branch();
    double up = start.level();
    double down = up;
    double plain = up;
    double weight = jump.weight();
    double score = 0;
    long slot = 0;
    for (long review = 1; weight > 0; ) {
      double net = memory.next(slot == 0 ? 0 : body.next(random)) - queue.drain();
      double push = jump.size() * response.at(slot);
      up += net + push;
      down += net - push;
      plain += net;
      score += weight * (queue.lost(up) + queue.lost(down) - 2 * queue.lost(plain));
      up = queue.kept(up);
      down = queue.kept(down);
      plain = queue.kept(plain);
      if (++slot == review) {
        review += Math.min(1 + slot / 8, 1024);
        double apart = Math.abs(up - plain) + Math.abs(down - plain);
        double room = queue.buffer() - Math.max(plain, Math.max(up, down));
        double survival =
            weight * prospect(jump.size(), slot, apart, room) / (ROULETTE * sizes.fluidLoss());
        if (survival < 1) {
          weight = random.nextDouble() < survival ? weight / survival : 0;
        }
        if (slot > LindleyWalk.CLOCK_MASK) {
          tally.deadline().check();
        }
      }
    }
    tally.add(score, 1, slot);
  }

  /**
   * A generous guess at what the futures can still add to the score: by the rest of the jump, by a
   * climb, or by what the noise remembers from before the rib.
   */
  private double prospect(double jump, long slot, double apart, double room) {
    ImpulseResponse response = backbone.queue().response();
    double ahead = jump * response.remaining(slot);
    double stake = apart + 2 * ahead;
    double climb = 3 / costRate + 6 * response.remaining(0);
    double chance = room <= ahead ? 1 : Math.exp(-costRate * (room - ahead) / 3);
    double remembered = Math.pow(response.remaining(slot) / response.remaining(0), 0.75);
    return Math.max(stake * remembered, Math.min(stake, climb + 2 * ahead) * chance);
  }
}
