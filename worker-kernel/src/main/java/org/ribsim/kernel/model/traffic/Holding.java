package org.ribsim.kernel.model.traffic;

import java.io.Serializable;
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

  /** For the hyperexponential law: the chance of the short phase, whose rate is twice that. */
  public double shortPhase() {
    double square = parameter * parameter;
    return (1 + Math.sqrt((square - 1) / (square + 1))) / 2;
  }
}
