package org.ribsim.kernel.method.mc;

import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.BlockSums;

/**
 * A run in which an event always held would report 1, with an interval of no width. So such a block
 * gets one observation's worth of noise with mean 0, which stands for the exception that it missed.
 */
final class Unbroken {
  private static final double ROUNDING = 1e-12;

  private Unbroken() {}

  /** The sums are those of one block, which made so many observations of the term. */
  static void blur(BlockSums sums, int term, double observations, RandomStream random) {
    double whole = sums.denominator[term];
    if (Math.abs(sums.numerator[term] - whole) < ROUNDING * whole) {
      sums.numerator[term] += (random.nextBoolean() ? whole : -whole) / observations;
    }
  }
}
