package org.ribsim.kernel.model.traffic;

import java.io.Serializable;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.ribsim.kernel.model.Require;

/**
 * The law of a call's holding time, in units of 1 / service rate.
 *
 * @param parameter the coefficient of variation, or the point of truncation; otherwise 0
 */
public record Holding(Law law, double parameter) implements Serializable {
  public static final Holding EXPONENTIAL = new Holding(Law.EXPONENTIAL, 0);

  private static final double LEAST_PARAMETER = 0.01;
  private static final double MOST_CV = 30;
  private static final int TAIL_NATS = 5;

  /** The values of {@code law}. */
  public enum Law {
    EXPONENTIAL,
    DETERMINISTIC,
    LOGNORMAL,
    GAMMA,
    /** Two exponential phases that carry equal shares of the mean. */
    HYPEREXPONENTIAL,
    /** An exponential time, drawn again while it reaches the parameter. */
    TRUNCATED
  }

  public Holding {
    switch (law) {
      case EXPONENTIAL, DETERMINISTIC -> Require.that(parameter == 0, "this law has no parameter");
      case LOGNORMAL, GAMMA -> requireCv(parameter, LEAST_PARAMETER);
      case HYPEREXPONENTIAL -> requireCv(parameter, 1);
      case TRUNCATED ->
          Require.that(
              parameter >= LEAST_PARAMETER && Double.isFinite(parameter),
              "at is %s; give a finite number, %s or more".formatted(parameter, LEAST_PARAMETER));
    }
  }

  private static void requireCv(double cv, double least) {
    Require.that(
        cv >= least && cv <= MOST_CV,
        "cv is %s; give this law one from %s to %s".formatted(cv, least, MOST_CV));
  }

  public boolean isExponential() {
    return law == Law.EXPONENTIAL;
  }

  /** The mean, which only truncation makes less than 1. */
  public double mean() {
    return law == Law.TRUNCATED ? 1 - parameter / Math.expm1(parameter) : 1;
  }

  /**
   * E[(time - x)⁺]. At an arrival rate of 1, it is the mean number of calls in progress that are
   * older than x.
   */
  public double olderThan(double x) {
    if (x <= 0) {
      return mean() - x;
    }
    return switch (law) {
      case EXPONENTIAL -> Math.exp(-x);
      case DETERMINISTIC -> Math.max(0, 1 - x);
      case LOGNORMAL -> {
        double sigma = logDeviation();
        double z = Math.log(x) / sigma;
        yield normalTail(z - sigma / 2) - x * normalTail(z + sigma / 2);
      }
      case GAMMA -> {
        double shape = 1 / (parameter * parameter);
        yield Gamma.regularizedGammaQ(shape + 1, shape * x)
            - x * Gamma.regularizedGammaQ(shape, shape * x);
      }
      case HYPEREXPONENTIAL ->
          (Math.exp(-2 * shortPhase() * x) + Math.exp(-2 * (1 - shortPhase()) * x)) / 2;
      case TRUNCATED ->
          x >= parameter
              ? 0
              : (Math.exp(-x) - (1 + parameter - x) * Math.exp(-parameter))
                  / -Math.expm1(-parameter);
    };
  }

  private static double normalTail(double z) {
    return Erf.erfc(z / Math.sqrt(2)) / 2;
  }

  /** The age that only the given share of the calls in progress exceed, to within 2%. */
  public double ageExceededBy(double share) {
    double age = mean() / 16;
    while (olderThan(age) > share * mean()) {
      age *= 1.02;
    }
    return age;
  }

  /** The mean, or for a long tail the time in which its calls die out by a factor e. */
  public double memory() {
    return isExponential() ? 1 : Math.max(mean(), ageExceededBy(Math.exp(-TAIL_NATS)) / TAIL_NATS);
  }

  /** For the lognormal law: the standard deviation of the time's logarithm. */
  public double logDeviation() {
    return Math.sqrt(Math.log1p(parameter * parameter));
  }

  /** For the hyperexponential law: the chance of the short phase, whose rate is twice that. */
  public double shortPhase() {
    double square = parameter * parameter;
    return (1 + Math.sqrt((square - 1) / (square + 1))) / 2;
  }
}
