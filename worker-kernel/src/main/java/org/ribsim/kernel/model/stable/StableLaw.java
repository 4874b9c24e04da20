package org.ribsim.kernel.model.stable;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.ribsim.kernel.numerics.Quadrature;
import org.ribsim.kernel.random.RandomStream;

/**
 * The law with characteristic function exp(-|u|^alpha), for alpha above 1 and at most 2.
 *
 * <p>Up to 20 the density, the tail and the mean excess come from tables of their logarithms;
 * beyond, from asymptotic series. The tables invert the difference from the Gaussian's transform,
 * so the power tail keeps its relative accuracy, about 1e-5 or better, however close alpha is to 2.
 */
public final class StableLaw implements Serializable {
  private static final double FAR = 20;
  private static final int CELLS = 800;
  private static final double STEP = FAR / CELLS;
  private static final int TERMS = 12;
  private static final double LOG_GAUSSIAN_PEAK = -Math.log(2 * Math.sqrt(Math.PI));

  private final double alpha;

  /** By times integrated: the series' coefficients, of powers of x^-alpha. */
  private final double[][] series = new double[3][TERMS];

  /** By times integrated: the logarithms of the density, the tail and the mean excess. */
  private final double[][] tables = new double[3][CELLS + 1];

  public StableLaw(double alpha) {
    this.alpha = alpha;
    for (int k = 1; k <= TERMS; k++) {
      double term = Gamma.gamma(alpha * k + 1) / Gamma.gamma(k + 1) / Math.PI;
      series[0][k - 1] = term * Math.sin(k * Math.PI * (2 - alpha) / 2);
      series[1][k - 1] = series[0][k - 1] / (alpha * k);
      series[2][k - 1] = series[1][k - 1] / (alpha * k - 1);
    }
    invertTransform();
    integrateInwards();
  }

  /** A variate by the formula of Chambers, Mallows and Stuck (1976). */
  public static double variate(double alpha, RandomStream random) {
    if (alpha == 2) {
      return Math.sqrt(2) * random.nextGaussian();
    }
    double angle = Math.PI * (random.nextDouble() - 0.5);
    double stretch = Math.cos((1 - alpha) * angle) / random.nextExponential();
    return Math.sin(alpha * angle)
        * Math.exp(((1 - alpha) * Math.log(stretch) - Math.log(Math.cos(angle))) / alpha);
  }

  public double alpha() {
    return alpha;
  }

  public double logDensity(double x) {
    return log(0, Math.abs(x));
  }

  public double density(double x) {
    return Math.exp(logDensity(x));
  }

  /** The logarithm of P(X > x), for x of 0 or more. */
  public double logTail(double x) {
    return log(1, x);
  }

  /** The logarithm of E[(X - x)⁺], for x of 0 or more. */
  public double logMeanExcess(double x) {
    return log(2, x);
  }

  private double log(int integrated, double x) {
    if (x > FAR) {
      return far(integrated, x);
    }
    double[] table = tables[integrated];
    int i = Math.max(1, Math.min(CELLS - 2, (int) (x / STEP)));
    double t = x / STEP - i;
    return t * (t - 1) * ((t + 1) * table[i + 2] - (t - 2) * table[i - 1]) / 6
        + (t + 1) * (t - 2) * ((t - 1) * table[i] - t * table[i + 1]) / 2;
  }

  private double far(int integrated, double x) {
    double sum = 0;
    if (alpha == 2) {
      double term = 1;
      for (int k = 0; k < TERMS; k++) {
        sum += term;
        term *= -(integrated + 2.0 * k) * (integrated + 2 * k + 1) / ((k + 1) * x * x);
      }
      return LOG_GAUSSIAN_PEAK - x * x / 4 + integrated * Math.log(2 / x) + Math.log(sum);
    }
    double power = Math.pow(x, -alpha);
    for (int k = TERMS - 1; k >= 0; k--) {
      sum = sum * power + series[integrated][k];
    }
    return Math.log(sum) + (integrated - 1 - alpha) * Math.log(x);
  }

  private void invertTransform() {
    double[] difference = new double[CELLS + 1];
    Quadrature.NodeConsumer node =
        (t, weight) -> {
          double power = Math.pow(t, alpha);
          double gap = power * Math.expm1((2 - alpha) * Math.log(t));
          double size = -weight * Math.exp(-power) * Math.expm1(-gap) / Math.PI;
          double turnCos = Math.cos(STEP * t);
          double turnSin = Math.sin(STEP * t);
          double cos = 1;
          double sin = 0;
          for (int i = 0; i <= CELLS; i++) {
            difference[i] += size * cos;
            double turned = cos * turnCos - sin * turnSin;
            sin = sin * turnCos + cos * turnSin;
            cos = turned;
          }
        };
    Quadrature rule = new Quadrature(10);
    for (int panel = 1; alpha < 2 && Math.pow(panel / 4.0, alpha) < 40; panel++) {
      rule.over(panel / 4.0, (panel + 1) / 4.0, node);
    }
    // The transform has a cusp at 0, which the panels close in on.
    for (double end = 0.25; alpha < 2 && end > 1e-8; end /= 2) {
      rule.over(end / 2, end, node);
    }
    Arrays.setAll(
        tables[0],
        i -> Math.log(Math.exp(LOG_GAUSSIAN_PEAK - Math.pow(i * STEP, 2) / 4) + difference[i]));
  }

  private void integrateInwards() {
    Quadrature rule = new Quadrature(3);
    double[] tailAndExcess = {Math.exp(far(1, FAR)), Math.exp(far(2, FAR))};
    for (int i = CELLS; i >= 0; i--) {
      double x = i * STEP;
      if (i < CELLS) {
        tailAndExcess[1] += STEP * tailAndExcess[0];
        rule.over(
            x,
            x + STEP,
            (point, weight) -> {
              double mass = weight * density(point);
              tailAndExcess[0] += mass;
              tailAndExcess[1] += mass * (point - x);
            });
      }
      tables[1][i] = Math.log(tailAndExcess[0]);
      tables[2][i] = Math.log(tailAndExcess[1]);
    }
  }
}
