package org.ribsim.kernel.method.slotted.stable;

import org.ribsim.kernel.model.stable.Innovations;
import org.ribsim.kernel.random.RandomStream;

/** The innovations without their big jumps: a symmetric law that has exponential tilts. */
interface Body {
  double variance();

  /** The logarithm of E[exp(tilt × innovation)]. */
  double cumulant(double tilt);

  /** The largest tilt that the other methods accept. */
  double largestTilt();

  /** Prepares to draw under tilts up to the given size. */
  Draws draws(double largestTilt);

  /** Draws from the body, tilted or not. */
  interface Draws extends Innovations {
    double tilted(double tilt, RandomStream random);

    @Override
    default double next(RandomStream random) {
      return tilted(0, random);
    }
  }

  /** The stable law at alpha 2, which is all body. */
  record Gaussian() implements Body, Draws {
    @Override
    public double variance() {
      return 2;
    }

    @Override
    public double cumulant(double tilt) {
      return tilt * tilt;
    }

    @Override
    public double largestTilt() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public Draws draws(double largestTilt) {
      return this;
    }

    @Override
    public double tilted(double tilt, RandomStream random) {
      return 2 * tilt + Math.sqrt(2) * random.nextGaussian();
    }
  }
}
