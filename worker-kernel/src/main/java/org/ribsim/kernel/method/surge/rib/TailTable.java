package org.ribsim.kernel.method.surge.rib;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.ribsim.kernel.model.traffic.Holding;

/**
 * {@link Holding#olderThan} as a cubic spline in log x, for the laws whose formula takes
 * microseconds. It is off by less than 1e-6 of the mean.
 */
final class TailTable {
  private static final double LEAST_LOG = -20;
  private static final double MOST_LOG = 15;

  private TailTable() {}

  static DoubleUnaryOperator of(Holding law) {
    if (law.law() != Holding.Law.LOGNORMAL && law.law() != Holding.Law.GAMMA) {
      return law::olderThan;
    }
    double step = Math.min(0.02, law.parameter() / 8);
    double[] logs = new double[(int) ((MOST_LOG - LEAST_LOG) / step)];
    Arrays.setAll(logs, knot -> LEAST_LOG + knot * step);
    double[] values = Arrays.stream(logs).map(log -> law.olderThan(Math.exp(log))).toArray();
    PolynomialSplineFunction spline = new SplineInterpolator().interpolate(logs, values);
    return x -> {
      double log = Math.log(x);
      return log > LEAST_LOG && log < MOST_LOG - 1 ? spline.value(log) : law.olderThan(x);
    };
  }
}
