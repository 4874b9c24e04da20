package org.ribsim.kernel.method.published.twists;

import java.io.Serializable;
import java.util.Locale;
import java.util.Optional;
import org.ribsim.kernel.model.stable.StableLaw;
import org.ribsim.kernel.model.stable.UnitQueue;
import org.ribsim.kernel.numerics.Quadrature;
import org.ribsim.kernel.random.RandomStream;

/**
 * A stable law that replaces the innovations' own (Gallardo, Makrakis and Orozco-Barbosa, section
 * 7).
 *
 * @param endsAtLoss whether a cycle returns to the true law at its first loss, so that it can end
 */
record TwistedLaw(StableLaw law, double scale, double shift, boolean endsAtLoss)
    implements Serializable {
  private static final double SCALE_FACTOR = 1.25;

  /** The paper's step from 1.95 to 1.6, made longer where that keeps one slot's variance finite. */
  static TwistedLaw ofAlpha(UnitQueue queue) {
    double alpha = Math.min(queue.alpha() - 0.35, 2 * queue.alpha() - 2.1);
    return new TwistedLaw(
        new StableLaw(Math.max(Math.min(1.05, queue.alpha()), alpha)), 1, 0, false);
  }

  /** The shift that turns the queue's drift round. */
  static TwistedLaw ofMean(UnitQueue queue) {
    return new TwistedLaw(queue.law(), 1, 2 * queue.drain() / queue.response().gain(), true);
  }

  static TwistedLaw ofScale(UnitQueue queue) {
    return new TwistedLaw(queue.law(), SCALE_FACTOR, 0, true);
  }

  double draw(RandomStream random) {
    return shift + scale * StableLaw.variate(law.alpha(), random);
  }

  /** The logarithm of one slot's likelihood ratio (equation 29). */
  double logRatio(StableLaw truth, double innovation) {
    return truth.logDensity(innovation)
        - law.logDensity((innovation - shift) / scale)
        + Math.log(scale);
  }

  String describe() {
    return String.format(
        Locale.ROOT,
        "twisted innovations have alpha %.3g, %.3g times the scale and a shift of %.3g scales",
        law.alpha(),
        scale,
        shift);
  }

  /** Why the scores of cycles under this twist have no finite variance, if that is so. */
  Optional<String> infiniteVariance(UnitQueue queue) {
    double alpha = queue.alpha();
    if (alpha < 2 && law.alpha() >= 2 * alpha - 2) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "the variance is infinite, as the twisted alpha %.3g is not below 2 × alpha - 2 = %.3g",
              law.alpha(),
              2 * alpha - 2));
    }
    if (alpha < 2 && queue.response().rebounds()) {
      return Optional.of(
          "the variance is infinite, as an untwisted negative jump before a cycle rebounds within it");
    }
    // A shift is the cycle's own optimal tilt. Other twists pay for each slot and must end soon.
    if (shift == 0 && logGrowth(queue.law()) > cycleDecay(queue)) {
      return Optional.of(
          "the variance may be infinite, as the weights' spread grows faster than cycles end");
    }
    return Optional.empty();
  }

  /** The logarithm of the factor by which each slot multiplies the weight's second moment. */
  private double logGrowth(StableLaw truth) {
    double[] moment = {0};
    Quadrature rule = new Quadrature(8);
    for (double from = 0; from < 1e4; from = 1.5 * from + 0.5) {
      rule.over(
          from,
          1.5 * from + 0.5,
          (u, weight) ->
              moment[0] += 2 * weight * Math.exp(truth.logDensity(u) + logRatio(truth, u)));
    }
    return Math.log(moment[0]);
  }

  /** Roughly the rate at which long cycles die out, kept alive by the body or by repeated jumps. */
  private static double cycleDecay(UnitQueue queue) {
    double gain = queue.response().gain();
    double byBody =
        Math.pow(queue.drain() / (2 * gain), 2)
            + Math.pow(Math.PI * gain / (2 * queue.buffer()), 2);
    double byJumps =
        -queue.law().logTail(queue.barrier(1) / gain) * queue.drain() / queue.barrier(1);
    return queue.alpha() == 2 ? byBody : Math.min(byBody, byJumps);
  }
}
