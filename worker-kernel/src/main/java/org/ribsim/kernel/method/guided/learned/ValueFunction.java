package org.ribsim.kernel.method.guided.learned;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.numerics.Quantiles;

/**
 * A target's guide h, its prior times the sum of a spline for each likely approach, with the rule
 * that ends its cycles. They end at a rate that is 0 wherever a coordinate or h itself is unusual:
 * that is the set A. Every other backbone state is an entry point, with weight rate × h.
 *
 * @param logTypical ln h at the edge of the usual states
 */
record ValueFunction(Projection projection, List<Spline> splines, double logTypical)
    implements Serializable {
  private static final double TYPICAL_SHARE = 0.7;

  /** No cycle ends where ln h is this far above the typical. */
  private static final double FAR_ABOVE = 3;

  /** The points and times are those of the backbone's snapshots. */
  static ValueFunction of(
      Projection projection, List<Spline> splines, int[][] points, double[] times) {
    ValueFunction unscaled = new ValueFunction(projection, splines, 0);
    double[] logValues = Arrays.stream(points).mapToDouble(unscaled::logValue).toArray();
    return new ValueFunction(
        projection, splines, new Quantiles(logValues, times).at(TYPICAL_SHARE));
  }

  double logValue(int[] values) {
    double sum = splines.get(0).logValue(values);
    for (int i = 1; i < splines.size(); i++) {
      sum = LogSum.of(sum, splines.get(i).logValue(values));
    }
    return sum + projection.prior().logValue(values, new double[projection.prior().terms()]);
  }

  double endingRate(int[] values, double logValue) {
    double excess = logValue - logTypical;
    if (excess > FAR_ABOVE || !projection.isTypical(values)) {
      return 0;
    }
    return projection.endingRate() / (1 + Math.exp(2 * excess));
  }

  /** The entry weight, in units of the typical h. */
  double entry(int[] values) {
    double logValue = logValue(values);
    double rate = endingRate(values, logValue);
    return rate == 0 ? 0 : rate * Math.exp(logValue - logTypical);
  }
}
