package org.ribsim.kernel.method.slotted.stable;

import org.ribsim.kernel.model.stable.JumpFluid;
import org.ribsim.kernel.model.stable.UnitQueue;

/**
 * How long the queue takes to forget its level, and how much that level matters.
 *
 * @param slots may be far more than a run can afford
 * @param effect the share by which the loss may be off if the level is not given that long
 */
record Relaxation(double slots, double effect) {
  /** A relative effect on the loss that no run would resolve. */
  static final double UNRESOLVED = 1e-5;

  /** For noise without big jumps, whose innovations have the given variance. */
  static Relaxation ofBody(UnitQueue queue, double variance) {
    double spread = Math.sqrt(variance / 2);
    return new Relaxation(Math.min(crossing(queue, spread, 2), settling(queue, spread, 2)), 1);
  }

  /** For the true noise. */
  static Relaxation ofWhole(UnitQueue queue) {
    double alpha = queue.alpha();
    if (alpha == 2) {
      return ofBody(queue, 2);
    }
    // Jumps keep the queue high for about loss / drain of the time, and the next one loses more.
    double high = new JumpFluid(queue.withoutOverload()).meanLoss() / Math.abs(queue.drain());
    double levels = 1 + Math.min(1 / (2 - alpha), Math.log1p(queue.buffer()));
    double effect = Math.min(1, 3 * (alpha - 1) * high * levels);
    double slots = Math.min(crossing(queue, 1, alpha), draining(queue));
    return new Relaxation(
        effect < UNRESOLVED ? Math.min(slots, 100 + 25 * settling(queue, 1, alpha)) : slots,
        effect);
  }

  /** The slots that the drift alone takes to cross the buffer. */
  private static double draining(UnitQueue queue) {
    return queue.drain() == 0 ? Double.POSITIVE_INFINITY : queue.buffer() / Math.abs(queue.drain());
  }

  /** The slots that the noise alone takes to cross half the buffer. */
  private static double crossing(UnitQueue queue, double spread, double alpha) {
    return Math.pow(queue.buffer() / (2 * spread * queue.response().gain()), alpha);
  }

  /** The slots that the drift takes to outrun the noise. */
  private static double settling(UnitQueue queue, double spread, double alpha) {
    double reach = spread * Math.max(1, queue.response().gain());
    return 4 * Math.pow(reach / Math.abs(queue.drain()), alpha / (alpha - 1));
  }

  /** Whether a warm-up can afford these slots, each of which costs more with the order. */
  boolean affordable(UnitQueue queue) {
    return slots <= affordableSlots(queue);
  }

  double affordableSlots(UnitQueue queue) {
    return Math.min(slots, 1e6 / (1 + queue.noise().order() / 32.0));
  }
}
