package org.ribsim.kernel.method.surge;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The calls in progress, each named by its path: those that may end, by bucket, and those that
 * last.
 */
final class Calls {
  private final Pace pace;

  /** By bucket. The last list holds the calls that last. Each list has room for one more. */
  private final int[][] lists;

  private final int[] count;
  private final int buckets;

  Calls(Pace pace) {
    this.pace = pace;
    buckets = pace.topRate.length;
    lists = new int[buckets + 1][16];
    count = new int[buckets + 1];
  }

  void clear() {
    Arrays.fill(count, 0);
  }

  void copy(Calls other) {
    for (int list = 0; list < count.length; list++) {
      count[list] = other.count[list];
      if (lists[list].length <= count[list]) {
        lists[list] = new int[other.lists[list].length];
      }
      System.arraycopy(other.lists[list], 0, lists[list], 0, count[list]);
    }
  }

  void add(int path, boolean lasts) {
    int list = lasts ? buckets : pace.bucket[path];
    lists[list][count[list]++] = path;
    if (count[list] == lists[list].length) {
      lists[list] = Arrays.copyOf(lists[list], 2 * count[list]);
    }
  }

  /** Takes out the calls that last. */
  int[] removeLasting() {
    int[] lasting = Arrays.copyOf(lists[buckets], count[buckets]);
    count[buckets] = 0;
    return lasting;
  }

  /** The number of calls that may end. */
  int mortal() {
    int sum = 0;
    for (int bucket = 0; bucket < buckets; bucket++) {
      sum += count[bucket];
    }
    return sum;
  }

  /** Removes the call with this place among those that may end, if its path passes the test. */
  int removeIf(int place, IntPredicate test) {
    int bucket = 0;
    int slot = place;
    while (slot >= count[bucket]) {
      slot -= count[bucket++];
    }
    int path = lists[bucket][slot];
    if (!test.test(path)) {
      return -1;
    }
    lists[bucket][slot] = lists[bucket][--count[bucket]];
    return path;
  }

  /** The rate at which their clocks tick. */
  double tickRate() {
    double rate = 0;
    for (int bucket = 0; bucket < buckets; bucket++) {
      rate += count[bucket] * pace.topRate[bucket];
    }
    return rate;
  }

  /**
   * Starts a call on the arriving path if the draw is negative, and otherwise ends the call that a
   * draw below the tick rate picks. Returns the path, or -1 if nothing happens. Masks stand in for
   * the branches that chance would decide.
   */
  int tick(double draw, int arriving) {
    int starts = signMask(draw);
    if ((arriving & starts) < 0) {
      return -1;
    }
    int bucket = 0;
    double rest = Math.abs(draw);
    for (int next = 0, past = -1; next < buckets - 1; next++) {
      double rate = count[next] * pace.topRate[next];
      past &= ~signMask(rest - rate);
      rest += past * rate;
      bucket -= past;
    }
    double place = rest * pace.meanTime[bucket];
    bucket ^= (bucket ^ pace.bucket[arriving & starts]) & starts;
    int[] calls = lists[bucket];
    int listed = count[bucket];
    int slot = ((int) place & ~starts) | (listed & starts);
    calls[listed] = arriving;
    // Rounding can pick one past the last call.
    if (slot + starts >= listed) {
      return -1;
    }
    int path = calls[slot];
    if (pace.uneven && starts == 0 && place - slot >= pace.ending[path]) {
      return -1;
    }
    calls[slot] = calls[listed - 1 - starts];
    count[bucket] = listed - 1 - 2 * starts;
    if (count[bucket] == calls.length) {
      lists[bucket] = Arrays.copyOf(calls, 2 * calls.length);
    }
    return path;
  }

  /** -1 for a negative value, and otherwise 0. */
  static int signMask(double value) {
    return (int) (Double.doubleToRawLongBits(value) >> 63);
  }
}
