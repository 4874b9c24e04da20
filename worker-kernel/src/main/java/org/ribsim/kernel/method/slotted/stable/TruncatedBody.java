package org.ribsim.kernel.method.slotted.stable;

import java.util.stream.DoubleStream;
import org.ribsim.kernel.model.stable.StableLaw;
import org.ribsim.kernel.numerics.Quadrature;

/** A stable innovation that counts as 0 when its size is beyond a cut. */
final class TruncatedBody implements Body {
  /** The largest tilt times the cut. It bounds the series' length and the number of tables. */
  private static final double REACH = 80;

  private static final int TERMS = 110;
  private static final Quadrature RULE = new Quadrature(3);

  private final StableLaw law;
  private final double cut;
  private final double[] edges;

  /** By j: E[(innovation / cut)^(2j + 2)]. */
  private final double[] moments = new double[TERMS];

  TruncatedBody(StableLaw law, double cut) {
    this.law = law;
    this.cut = cut;
    DoubleStream.Builder points = DoubleStream.builder();
    for (double from = 0; from < cut; ) {
      double to = Math.min(cut, from + Math.max(0.04, 0.01 * from));
      points.add(from);
      RULE.over(from, to, this::addMoments);
      from = to;
    }
    edges = points.add(cut).build().toArray();
  }

  /** The cut just beyond the point where the power tail overtakes the Gaussian bell. */
  static double leastCut(double alpha) {
    return 2 * Math.sqrt(6 - Math.log(2 - alpha));
  }

  private void addMoments(double point, double weight) {
    double term = 2 * weight * law.density(point);
    for (int j = 0; j < TERMS && term > 1e-200; j++) {
      term *= (point / cut) * (point / cut);
      moments[j] += term;
    }
  }

  double cut() {
    return cut;
  }

  @Override
  public double variance() {
    return moments[0] * cut * cut;
  }

  /** Sums the Taylor series, whose terms are all positive, so that tiny tilts stay accurate. */
  @Override
  public double cumulant(double tilt) {
    double square = tilt * cut * tilt * cut;
    double factor = 1;
    double sum = 0;
    for (int j = 0; j < TERMS; j++) {
      factor *= square / ((2 * j + 1) * (2 * j + 2));
      sum += factor * moments[j];
      if (factor * moments[j] <= 1e-13 * sum && square < 4.0 * (j + 1) * (j + 1)) {
        break;
      }
    }
    return Math.log1p(sum);
  }

  @Override
  public double largestTilt() {
    return REACH / cut;
  }

  @Override
  public Draws draws(double largestTilt) {
    return new TruncatedDraws(law, edges, largestTilt);
  }
}
