package org.ribsim.kernel.model.traffic;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.LogNormalSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Draws from a holding law, in units of 1 / service rate. The age of a call in progress has the
 * density P(time &gt; x) / mean, and so has the time that it has left: a uniform share of a time
 * drawn in proportion to its length (Cox 1962, section 5.4).
 */
public record HoldingSampler(ContinuousSampler time, ContinuousSampler age) {

  public static HoldingSampler of(Holding holding, UniformRandomProvider random) {
    ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
    double parameter = holding.parameter();
    return switch (holding.law()) {
      case EXPONENTIAL -> new HoldingSampler(exponential, exponential);
      case DETERMINISTIC -> new HoldingSampler(() -> 1, random::nextDouble);
      case LOGNORMAL -> {
        double sigma = holding.logDeviation();
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        ContinuousSampler time = LogNormalSampler.of(normal, -sigma * sigma / 2, sigma);
        double lengthBias = Math.exp(sigma * sigma);
        yield new HoldingSampler(time, () -> random.nextDouble() * lengthBias * time.sample());
      }
      case GAMMA -> {
        double scale = parameter * parameter;
        ContinuousSampler biased =
            AhrensDieterMarsagliaTsangGammaSampler.of(random, 1 / scale + 1, scale);
        yield new HoldingSampler(
            AhrensDieterMarsagliaTsangGammaSampler.of(random, 1 / scale, scale),
            () -> random.nextDouble() * biased.sample());
      }
      case HYPEREXPONENTIAL -> {
        double brief = holding.shortPhase();
        yield new HoldingSampler(
            () -> exponential.sample() / (2 * (random.nextDouble() < brief ? brief : 1 - brief)),
            () -> exponential.sample() / (2 * (random.nextBoolean() ? brief : 1 - brief)));
      }
      case TRUNCATED -> {
        // An exponential time, modulo a bound, is one conditioned to stay below the bound.
        ContinuousSampler time = () -> below(exponential.sample(), parameter);
        yield new HoldingSampler(time, () -> truncatedAge(time, parameter));
      }
    };
  }

  /** The time modulo the bound, without the cost of the remainder operator. */
  public static double below(double time, double bound) {
    return time - bound * Math.floor(time / bound);
  }

  /** An exponential x is kept with the chance that a second one keeps their sum below the bound. */
  private static double truncatedAge(ContinuousSampler time, double bound) {
    while (true) {
      double age = time.sample();
      if (age + time.sample() < bound) {
        return age;
      }
    }
  }
}
