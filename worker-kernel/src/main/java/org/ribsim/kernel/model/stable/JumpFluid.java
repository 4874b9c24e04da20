package org.ribsim.kernel.model.stable;

/** What one innovation does to an empty queue that has no other noise and is not overloaded. */
public final class JumpFluid {
  /** A jump this many times the least that loses work loses in proportion to its size. */
  public static final double PROPORTIONAL = 1e9;

  /**
   * The effect of a jump.
   *
   * @param peak the largest backlog before clipping, which is negative if no work ever waits
   */
  public record JumpEffect(double lost, double peak) {}

  private final UnitQueue queue;

  public JumpFluid(UnitQueue queue) {
    this.queue = queue;
  }

  /** The jump may have either sign. */
  public JumpEffect follow(double jump) {
    ImpulseResponse response = queue.response();
    double level = 0;
    double lost = 0;
    double peak = -queue.drain();
    for (int lag = 0; lag == 0 || Math.abs(jump) * response.remaining(lag) > queue.drain(); lag++) {
      double backlog = level + jump * response.at(lag) - queue.drain();
      lost += queue.lost(backlog);
      peak = Math.max(peak, backlog);
      level = queue.kept(backlog);
    }
    return new JumpEffect(lost, peak);
  }

  /** The least size at which a jump of the sign loses work; infinite if none does. */
  public double threshold(int sign) {
    double high = PROPORTIONAL * (1 + queue.barrier(1));
    if (follow(sign * high).lost == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double low = 1e-9;
    while (high > low * (1 + 1e-12)) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (follow(sign * middle).lost > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }

  /** The big-jump asymptote: the mean work lost in a slot, were each innovation alone. */
  public double meanLoss() {
    return meanLoss(1) + meanLoss(-1);
  }

  /** The loss is piecewise linear in the size, so each piece integrates to two mean excesses. */
  private double meanLoss(int sign) {
    StableLaw law = queue.law();
    double size = threshold(sign);
    double end = PROPORTIONAL * Math.max(1, size);
    double mean = 0;
    double lost = 0;
    double slope = 0;
    while (size < end) {
      double nextSize = 1.03 * size;
      double nextLost = follow(sign * nextSize).lost;
      double nextSlope = (nextLost - lost) / (nextSize - size);
      mean += (nextSlope - slope) * Math.exp(law.logMeanExcess(size));
      size = nextSize;
      lost = nextLost;
      slope = nextSlope;
    }
    return mean;
  }
}
