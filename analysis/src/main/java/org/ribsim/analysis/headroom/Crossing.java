package org.ribsim.analysis.headroom;

import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.ribsim.analysis.headroom.LoadProbes.Probed;
import org.ribsim.kernel.sampling.Block;

/**
 * Where a row, or the worst of several, meets the blocking: u = log load, with its standard error.
 */
record Crossing(double u, double error) {
  private static final TDistribution JACKKNIFE = new TDistribution(null, Block.GROUPS - 1);
  private static final double TAIL = 0.025;

  /** A row's slope d log B / du, from two looks on either side of {@code u}. */
  record Slope(double u, double value, double relativeError) {
    static Slope of(int row, Probed lower, Probed upper) {
      double rise = upper.level(row).log() - lower.level(row).log();
      double error = Math.hypot(upper.level(row).error(), lower.level(row).error());
      return new Slope(
          (lower.u() + upper.u()) / 2, rise / (upper.u() - lower.u()), error / Math.abs(rise));
    }

    /**
     * One Newton step from a level that is independent of the slope. The error has three parts: the
     * level's, the slope's, and the bend between where the slope was taken and where it is used. A
     * slope s is taken to change at the relative rate 1 + s, that of the overload law 1 - 1/load.
     */
    Crossing step(double from, RowLevel level, double blocking) {
      double step = (Math.log(blocking) - level.log()) / value;
      double bend = (1 + value) * Math.abs(from + step / 2 - u);
      return new Crossing(
          from + step, Math.hypot(level.error() / value, step * Math.hypot(relativeError, bend)));
    }
  }

  /**
   * The first of several crossings. The least of k noisy values is too low where they tie, as in a
   * symmetric network. So the upper end of the interval takes Bonferroni's quantile for k, and the
   * result is the interval's middle.
   */
  static Crossing first(List<Crossing> crossings) {
    double plain = JACKKNIFE.inverseCumulativeProbability(1 - TAIL);
    double joint = JACKKNIFE.inverseCumulativeProbability(1 - TAIL / crossings.size());
    double low =
        crossings.stream().mapToDouble(one -> one.u - plain * one.error).min().orElseThrow();
    double high =
        crossings.stream().mapToDouble(one -> one.u + joint * one.error).min().orElseThrow();
    return new Crossing((low + high) / 2, (high - low) / (2 * plain));
  }
}
