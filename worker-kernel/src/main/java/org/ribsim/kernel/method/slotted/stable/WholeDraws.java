package org.ribsim.kernel.method.slotted.stable;

import org.ribsim.kernel.model.stable.Innovations;
import org.ribsim.kernel.model.stable.StableLaw;
import org.ribsim.kernel.random.RandomStream;

/**
 * Stable variates from a cut body's tables, several times faster than by formula. Where the body
 * gives 0, a big jump is drawn by rejection from a Pareto law.
 */
final class WholeDraws implements Innovations {
  private final StableLaw law;
  private final Innovations body;
  private final double cut;
  private final double logCeiling;

  WholeDraws(StableLaw law, Innovations body, double cut) {
    this.law = law;
    this.body = body;
    this.cut = cut;
    double most = Double.NEGATIVE_INFINITY;
    for (double size = cut; size < 1e4 * cut; size *= 1.1) {
      most = Math.max(most, logOverPareto(size));
    }
    logCeiling = most + 0.01;
  }

  private double logOverPareto(double size) {
    return law.logDensity(size) + (1 + law.alpha()) * Math.log(size);
  }

  @Override
  public double next(RandomStream random) {
    double value = body.next(random);
    while (value == 0) {
      double size = cut * Math.exp(random.nextExponential() / law.alpha());
      if (random.nextExponential() > logCeiling - logOverPareto(size)) {
        value = random.nextBoolean() ? size : -size;
      }
    }
    return value;
  }
}
