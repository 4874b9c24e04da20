package org.ribsim.kernel.method.published.tilted;

import java.io.Serializable;
import java.util.Arrays;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Planning;

/**
 * The weights above which a rib is split, by its distance from the losses. Under constant factors a
 * rib that lingers gains weight without bound, and the variance is often infinite. Splitting keeps
 * the mean and cuts that tail.
 *
 * @param logWeights by distance; there is no ceiling beyond them
 */
public record SplitThresholds(double[] logWeights) implements Serializable {
  public static final SplitThresholds NONE = new SplitThresholds(new double[0]);

  private static final int RIBS = 2000;
  private static final long EVENTS = 400_000;
  private static final double LOG_HEADROOM = Math.log(4);

  /** Some times the geometric mean of the weights with which a pilot's ribs reach each distance. */
  static SplitThresholds piloted(CycleEntries entries, double[] factors, Planning planning) {
    CycleSet cycle = entries.cycle();
    StreamKey stream = planning.stream("ceilings").child(cycle.index());
    TiltedRib rib = new TiltedRib(cycle, factors, NONE, stream.open(), planning.deadline());
    int furthest = cycle.site().distance(cycle.chain().emptyState());
    double[] sum = new double[furthest + 1];
    int[] count = new int[furthest + 1];
    for (int done = 0; done < RIBS && rib.steps() < EVENTS; done++) {
      rib.start(entries.state(done));
      do {
        sum[rib.nearest] += rib.weight.log();
        count[rib.nearest]++;
      } while (rib.nearest > 0 && rib.resume(rib.nearest - 1));
    }
    planning.charge(rib.steps());
    double[] logWeights = new double[furthest + 1];
    Arrays.fill(logWeights, LOG_HEADROOM);
    for (int distance = furthest - 1; distance >= 0; distance--) {
      logWeights[distance] =
          count[distance] > 0
              ? LOG_HEADROOM + sum[distance] / count[distance]
              : logWeights[distance + 1];
    }
    return new SplitThresholds(logWeights);
  }
}
