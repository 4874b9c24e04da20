package org.ribsim.kernel.model.loss;

import java.util.Arrays;
import org.ribsim.kernel.engine.JumpChain;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.random.RandomStream;

/**
 * The plain kernel for fixed routes. One clock ticks at the total rate, and each tick is an arrival
 * from an alias table or the end of a call picked uniformly. The work does not depend on the number
 * of call types, and the only branch that depends on chance is taken when a call is blocked.
 */
public final class StandardClock implements JumpChain {
  /** Arrivals are drawn this far ahead, in a loop of their own, which leaves registers free. */
  static final int BATCH = 256;

  private final PackedNetwork network;
  private final ArrivalTable arrivals;
  private final long[] words;
  private final long[] blocked;

  /** By call: how often it was drawn, whether or not it has arrived yet. */
  private final long[] drawn;

  /** From the head on: {@code count} calls in progress, then {@code ahead} that are to arrive. */
  private int[] line;

  /** By number of calls in progress: the chance that the next event ends one, out of 2^63. */
  private long[] endsBelow = new long[0];

  private int head;
  private int count;
  private int ahead;

  /** Starts with the given calls in progress. */
  public StandardClock(PackedNetwork network, ArrivalTable arrivals, int[] calls) {
    this.network = network;
    this.arrivals = arrivals;
    words = network.emptyWords();
    drawn = new long[network.load.length];
    blocked = new long[network.load.length];
    count = calls.length;
    line = Arrays.copyOf(calls, 2 * (count + BATCH));
    for (int call : calls) {
      network.add(words, call, 1);
    }
  }

  /** The arrival table of all the network's calls. */
  public static ArrivalTable arrivals(PackedNetwork network) {
    return new ArrivalTable(network.load);
  }

  /** Runs the given number of events: arrivals, blocked or not, and departures. */
  @Override
  public void run(long events, RandomStream random) {
    for (long left = events; left > 0; ) {
      int batch = (int) Math.min(left, BATCH);
      if (ahead < batch) {
        drawArrivals(random);
      }
      if (endsBelow.length < count + batch) {
        endsBelow = new long[2 * (count + batch)];
        Arrays.setAll(endsBelow, n -> (long) (0x1p63 * n / (n + arrivals.total())));
      }
      runBatch(batch, random);
      left -= batch;
    }
  }

  private void drawArrivals(RandomStream random) {
    if (head + count + BATCH > line.length) {
      int[] moved = 3 * (count + BATCH) > 2 * line.length ? new int[2 * (count + BATCH)] : line;
      System.arraycopy(line, head, moved, 0, count + ahead);
      line = moved;
      head = 0;
    }
    for (int i = head + count + ahead; i < head + count + BATCH; i++) {
      int call = arrivals.pick(random.nextLong());
      line[i] = call;
      drawn[call]++;
    }
    ahead = BATCH;
  }

  /** The hot loop. A call that ends leaves its place to the head; else the next in line arrives. */
  private void runBatch(int events, RandomStream random) {
    PackedNetwork network = this.network;
    int[] line = this.line;
    long[] endsBelow = this.endsBelow;
    long firstGuards = network.guards(0);
    long secondGuards = network.guards(1);
    long first = words[0];
    long second = words[1];
    int head = this.head;
    int n = count;
    // With an int as the counter, HotSpot compiles a loop that is up to a half slower.
    for (long left = events; left > 0; left--) {
      long bits = random.nextLong();
      int ends = (int) (((bits >>> 1) - endsBelow[n]) >> 63);
      int slot = head + n + (((int) (((bits & 0xffffffffL) * n) >>> 32) - n) & ends);
      int call = line[slot];
      line[slot] = line[head + (n & ~ends)];
      head -= ends;
      int sign = ends | 1;
      n += sign;
      first += sign * network.delta(call, 0);
      long over = first & firstGuards;
      if (secondGuards != 0) {
        second += sign * network.delta(call, 1);
        over |= (second & secondGuards) | network.addFurther(words, call, sign);
      }
      if (over != 0) {
        first -= network.delta(call, 0);
        second -= network.delta(call, 1);
        network.addFurther(words, call, -1);
        blocked[call]++;
        line[slot] = line[head++];
        n--;
      }
    }
    words[0] = first;
    words[1] = second;
    ahead -= head + n - this.head - count;
    this.head = head;
    count = n;
  }

  @Override
  public double holdingTime() {
    return 1 / (count + arrivals.total());
  }

  /** The number of calls in progress. */
  public int count() {
    return count;
  }

  /** One of the calls in progress, counted from 0. */
  public int call(int index) {
    return line[head + index];
  }

  public int[] calls() {
    return Arrays.copyOfRange(line, head, head + count);
  }

  /** The live occupancy words, which the caller must not change. */
  public long[] words() {
    return words;
  }

  /** Arrivals of the call since the counts were cleared. */
  public long offered(int call) {
    forgetAhead();
    return drawn[call];
  }

  /** Those of them that were blocked. */
  public long blocked(int call) {
    return blocked[call];
  }

  public void clearCounts() {
    forgetAhead();
    Arrays.fill(drawn, 0);
    Arrays.fill(blocked, 0);
  }

  /** Nothing has depended on the calls that are still to arrive, so they can be drawn afresh. */
  private void forgetAhead() {
    while (ahead > 0) {
      drawn[line[head + count + --ahead]]--;
    }
  }
}
