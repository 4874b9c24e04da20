package org.ribsim.kernel.engine;

import java.util.Arrays;
import org.ribsim.kernel.random.RandomStream;

/**
 * Shares one stretch of backbone among families of ribs. The backbone stops at random moments, and
 * each family looks at an even share of the stops. There it counts the state's holding time into
 * its denominators, and starts ribs in proportion to the state's entry weight.
 */
public final class Stops {
  private static final int MOST_RIBS_PER_STOP = 16;

  private final int stopsPerRib;
  private final long[] looks;
  private final long[] due;
  private final long stops;

  /** Systematic sampling: a rib starts whenever the summed expectations pass a whole number. */
  private final double[] credit;

  /**
   * Each family is to run about the given number of ribs.
   *
   * @param stopsPerRib more of them steady the entry rate, which pays where a stop is cheap
   */
  public Stops(double[] ribs, int stopsPerRib, RandomStream random) {
    this.stopsPerRib = stopsPerRib;
    looks = Arrays.stream(ribs).mapToLong(count -> (long) (stopsPerRib * count)).toArray();
    stops = Arrays.stream(looks).max().orElse(0);
    due = new long[ribs.length];
    credit = new double[ribs.length];
    Arrays.setAll(credit, family -> random.nextDouble());
  }

  public long count() {
    return stops;
  }

  /** Whether the family looks at this stop. To be asked once for each family and stop. */
  public boolean isDue(int family) {
    due[family] += looks[family];
    boolean now = due[family] >= stops;
    due[family] -= now ? stops : 0;
    return now;
  }

  /** The weight of each rib from a state, given its entry weight × holding time and their mean. */
  public double weight(double entry, double meanEntry) {
    return Math.max(stopsPerRib * meanEntry, entry / MOST_RIBS_PER_STOP);
  }

  /** A whole number of ribs with the given mean. */
  public int ribs(int family, double expected) {
    credit[family] += expected;
    int ribs = (int) credit[family];
    credit[family] -= ribs;
    return ribs;
  }
}
