package org.ribsim.driver.topology;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.SortedMap;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.kernel.numerics.KaufmanRoberts;
import org.ribsim.kernel.numerics.LogSum;

/**
 * Sizes one link by {@link KaufmanRoberts}. Its weights do not depend on the capacity, so one pass
 * tries every smaller capacity too.
 */
final class LinkSizing {
  private static final int FIRST_BOUND = 64;

  private LinkSizing() {}

  /**
   * The least capacity at which no class is blocked more often than the target, if it is within the
   * limit. The largest calls are blocked most.
   *
   * @param loads the Erlangs offered by calls of each size
   */
  static OptionalInt capacity(SortedMap<Integer, Double> loads, double target) {
    int[] sizes = loads.keySet().stream().mapToInt(Integer::intValue).toArray();
    double[] logLoads = loads.values().stream().mapToDouble(Math::log).toArray();
    double[] q = {0};
    double logTotal = 0;
    for (int j = 1; j <= Limits.CAPACITY; j++) {
      if (j == q.length) {
        int bound = Math.min(Limits.CAPACITY, Math.max(FIRST_BOUND, 4 * j));
        q = KaufmanRoberts.logWeights(bound, sizes, logLoads);
      }
      logTotal = LogSum.of(logTotal, q[j]);
      double allowed = logTotal + Math.log(target);
      int firstBlocking = Math.max(0, j - loads.lastKey() + 1);
      if (q[j] <= allowed && LogSum.of(Arrays.copyOfRange(q, firstBlocking, j + 1)) <= allowed) {
        return OptionalInt.of(j);
      }
    }
    return OptionalInt.empty();
  }
}
