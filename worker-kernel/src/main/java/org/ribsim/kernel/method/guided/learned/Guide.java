package org.ribsim.kernel.method.guided.learned;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.numerics.Quantiles;

/**
 * A target's guide h, its prior times the sum of a surface for each likely approach, with the rule
 * that ends its cycles. They end at a rate that is 0 wherever a coordinate or h itself is unusual:
 * that is the set A. Every other backbone state is an entry point, with weight rate × h.
 *
 * @param logTypical ln h at the edge of the usual states
 */
record Guide(Terrain terrain, List<Surface> surfaces, double logTypical) implements Serializable {
  private static final double TYPICAL_SHARE = 0.7;

  /** No cycle ends where ln h is this far above the typical. */
  private static final double FAR_ABOVE = 3;

  /** The points and times are those of the backbone's snapshots. */
  static Guide of(Terrain terrain, List<Surface> surfaces, int[][] points, double[] times) {
    Guide unscaled = new Guide(terrain, surfaces, 0);
    double[] logValues = Arrays.stream(points).mapToDouble(unscaled::logValue).toArray();
    return new Guide(terrain, surfaces, new Quantiles(logValues, times).at(TYPICAL_SHARE));
  }

  double logValue(int[] values) {
    double sum = surfaces.get(0).logValue(values);
    for (int i = 1; i < surfaces.size(); i++) {
      sum = LogSum.of(sum, surfaces.get(i).logValue(values));
    }
    return sum + terrain.prior().logValue(values, new double[terrain.prior().terms()]);
  }

  double endingRate(int[] values, double logValue) {
    double excess = logValue - logTypical;
    if (excess > FAR_ABOVE || !terrain.isTypical(values)) {
      return 0;
    }
    return terrain.endingRate() / (1 + Math.exp(2 * excess));
  }

  /** The entry weight, in units of the typical h. */
  double entry(int[] values) {
    double logValue = logValue(values);
    double rate = endingRate(values, logValue);
    return rate == 0 ? 0 : rate * Math.exp(logValue - logTypical);
  }
}
