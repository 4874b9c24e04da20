package org.ribsim.kernel.method.restart;

import java.util.Arrays;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.random.RandomStream;

/**
 * The jump chain of a network under first fit, with one service rate, as a list of the paths of its
 * calls. Each event is an arrival or the end of a call picked uniformly, and the only branch that
 * depends on chance is taken when a first route is full.
 */
final class CallList {
  private final PackedPaths paths;

  /** The arrival rate, with 32 bits after the point. */
  private final long arrivalRate;

  final long[] words;
  private char[] line = new char[0];
  private int count;

  CallList(PackedPaths paths) {
    this.paths = paths;
    arrivalRate = Math.round(Math.scalb(paths.arrivals.total(), Integer.SIZE));
    words = paths.emptyWords();
  }

  /** Starts with so many calls on each path. */
  CallList(PackedPaths paths, int[] calls) {
    this(paths);
    makeRoom(Arrays.stream(calls).sum());
    for (int path = 0; path < calls.length; path++) {
      for (int left = calls[path]; left > 0; left--) {
        line[count++] = (char) path;
        paths.apply(words, 2 * path);
      }
    }
  }

  private void makeRoom(int calls) {
    if (line.length <= calls) {
      line = Arrays.copyOf(line, calls + calls / 4 + 1);
    }
  }

  void copyFrom(CallList other) {
    count = other.count;
    makeRoom(count);
    System.arraycopy(other.line, 0, line, 0, count);
    System.arraycopy(other.words, 0, words, 0, words.length);
  }

  /** The hot loop. A call that ends leaves its place to the last one. */
  void run(int events, RandomStream random) {
    makeRoom(count + events);
    ArrivalTable arrivals = paths.arrivals;
    long[] changes = paths.changes;
    long[] words = this.words;
    char[] line = this.line;
    int n = count;
    for (long left = events; left > 0; left--) {
      long rate = ((long) n << Integer.SIZE) + arrivalRate;
      int slot = (int) (Math.multiplyHigh(random.nextLong() >>> 1, rate << 1) >>> Integer.SIZE);
      int ends = (slot - n) >> 31;
      line[n] = (char) arrivals.pick(random.nextLong());
      int at = n + ((slot - n) & ends);
      int path = line[at];
      line[at] = line[n + ends];
      n += ends | 1;
      int from = (2 * path - ends) * words.length;
      long over = 0;
      for (int word = 0; word < words.length; word++) {
        over |= words[word] += changes[from + word];
      }
      if ((over & paths.guards) != 0 && !overflow(path, n - 1)) {
        n--;
      }
    }
    count = n;
  }

  /** Moves a call that was put on its full first path to the next one with room, if any has. */
  private boolean overflow(int first, int at) {
    paths.apply(words, 2 * first + 1);
    for (int path = first + 1; path < paths.endOfPaths[first]; path++) {
      if (paths.fits(words, path)) {
        paths.apply(words, 2 * path);
        line[at] = (char) path;
        return true;
      }
    }
    return false;
  }

  double holdingTime() {
    return 1 / (count + paths.arrivals.total());
  }
}
