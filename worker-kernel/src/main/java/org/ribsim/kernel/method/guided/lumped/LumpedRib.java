package org.ribsim.kernel.method.guided.lumped;

import static org.ribsim.kernel.method.guided.lumped.GuideTable.CLASSES;
import static org.ribsim.kernel.method.guided.lumped.GuideTable.INLINE_CLASSES;
import static org.ribsim.kernel.method.guided.lumped.GuideTable.OWN_RATE;
import static org.ribsim.kernel.method.guided.lumped.GuideTable.SCORE;

import java.util.Arrays;
import org.ribsim.kernel.engine.BranchingRib;
import org.ribsim.kernel.engine.Guide;
import org.ribsim.kernel.engine.StratumSums;
import org.ribsim.kernel.engine.WeightWindow;
import org.ribsim.kernel.model.loss.PackedNetwork;
import org.ribsim.kernel.model.loss.StandardClock;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Runs one resource's ribs on the whole network. An event that takes the resource from cell x to x'
 * has its rate multiplied by h(x')/h(x), and all others keep theirs. The importance, weight × h,
 * then changes only by the ratio of the total rates, which is 1 where the guide is exact.
 */
final class LumpedRib extends BranchingRib<LumpedRib.SavedCalls>
    implements Guide.Ribs<StandardClock> {
  /** The calls in progress, class by class, with their counts, packed occupancies and cell. */
  record SavedCalls(int[] active, int[] count, long[] words, int cell) {}

  static final WeightWindow WINDOW = new WeightWindow(0.2, 0.5, 3);
  private static final int STEPS_PER_STRETCH = 1 << 14;

  /**
   * The factor on both rates of the calls that avoid the resource. It leaves the stationary law as
   * it is, and so the estimate, while far fewer events go to calls that seldom matter.
   */
  static final double PACE_OF_OTHERS = 0.125;

  private final PackedNetwork network;
  private final LumpedGuide guide;
  private final GuideTable tilts;

  /** Classes as the loop numbers them: the other calls are 0, and size class c is c + 1. */
  private final ArrivalTable[] arrivals;

  /** By event: its class, -1 if it ends a call or else 0, and what it adds to the cell. */
  private final int[] classOf;

  private final int[] endsOf;
  private final int[] stepOf;
  private final int[] segment;
  private final int[] count;

  private final long[] words;

  /** Each class's calls in progress, from its segment's start. The other calls come last. */
  private int[] active;

  private int cell;

  private final double[] bandTime;
  private final double[] shareTime;

  /** At b·bands + t, for b ≥ t: band b's unit of time in band t's. */
  private final double[] conversion;

  private double weight;

  private long stepsAtFlush;

  LumpedRib(LumpedGuide guide, long patience, RandomStream random, Deadline deadline) {
    super(WINDOW, patience, random, deadline);
    network = guide.backbone().network();
    this.guide = guide;
    tilts = guide.tilts();
    Lumping lumping = tilts.lumping;
    int sizes = lumping.sizes().length;
    int classes = 1 + Math.max(INLINE_CLASSES, sizes);
    arrivals = new ArrivalTable[classes];
    segment = new int[classes];
    count = new int[classes];
    arrivals[0] = guide.arrivals()[sizes];
    for (int c = 0; c < sizes; c++) {
      arrivals[c + 1] = guide.arrivals()[c];
      segment[c + 1] = segment[0] + 1;
      segment[0] += lumping.capacity() / lumping.sizes()[c] + 2;
    }
    // Events in the order of their intervals: each size's arrival, then each size's departure.
    // Padding ends a call of a class that has none, which the loop skips.
    classOf = new int[2 * classes - 2];
    endsOf = new int[classOf.length];
    stepOf = new int[classOf.length];
    Arrays.fill(classOf, classes - 1);
    Arrays.fill(endsOf, -1);
    for (int c = 0; c < sizes; c++) {
      classOf[c] = c + 1;
      classOf[classes - 1 + c] = c + 1;
      endsOf[c] = 0;
      stepOf[c] = lumping.step(c);
      stepOf[classes - 1 + c] = -lumping.step(c);
    }
    active = new int[++segment[0] + 64];
    words = network.emptyWords();
    int bands = tilts.logBlocking.length;
    bandTime = new double[bands];
    shareTime = new double[guide.shares().length];
    conversion = new double[bands * bands];
    Arrays.setAll(
        conversion,
        i -> Math.exp(Math.min(0, tilts.logBlocking[i / bands] - tilts.logBlocking[i % bands])));
  }

  @Override
  public void run(StandardClock clock, double startWeight, StratumSums sums) {
    Arrays.fill(count, 0);
    makeRoom(clock.count());
    int others = tilts.lumping.sizes().length;
    for (int i = 0; i < clock.count(); i++) {
      int call = clock.call(i);
      int c = guide.classOf()[call] == others ? 0 : guide.classOf()[call] + 1;
      active[segment[c] + count[c]++] = call;
    }
    System.arraycopy(clock.words(), 0, words, 0, words.length);
    cell = guide.cell(clock);
    weight = startWeight;
    runBranches(1);
    // Ribs are scored together until they have cost more than scoring does.
    if (steps - stepsAtFlush >= 3L * shareTime.length) {
      flush(sums);
    }
  }

  private void makeRoom(int others) {
    if (segment[0] + others + 2 >= active.length) {
      active = Arrays.copyOf(active, segment[0] + 2 * others + 64);
    }
  }

  /** The hot loop: steps until the importance leaves the window, or the stretch ends. */
  @Override
  protected double advance(double importance, WeightWindow window) {
    makeRoom(count[0]);
    double floor = window.floor();
    double ceiling = window.ceiling();
    double[] table = tilts.table;
    int[] count = this.count;
    int[] active = this.active;
    long[] words = this.words;
    RandomStream random = this.random;
    int rowLength = tilts.rowLength;
    int classes = count.length;
    int room = active.length - segment[0] - 2;
    int firstOther = segment[0];
    ArrivalTable otherArrivals = arrivals[0];
    double otherLoad = otherArrivals.total();
    boolean inline = classes == INLINE_CLASSES + 1;
    int cell = this.cell;

    int others = count[0];
    int own = -others;
    for (int n : count) {
      own += n;
    }
    int done = 0;
    stretch:
    while (importance >= floor && importance <= ceiling) {
      int row = cell * rowLength;
      int at = row + CLASSES;
      double arriving = table[row + rowLength - 2];
      double end1 = table[at + 1] * count[1];
      double end2 = end1 + table[at + 3] * count[2];
      double end3 = end2 + table[at + 5] * count[3];
      double tilted = arriving + (inline ? end3 + table[at + 7] * count[4] : endingRate(at));
      double untilted = table[row + OWN_RATE] + own;
      double score = table[row + SCORE];
      double u;
      // Calls that avoid the resource change none of the above, so they get a loop of their own.
      while (true) {
        if (done == STEPS_PER_STRETCH || others == room) {
          break stretch;
        }
        done++;
        double otherRate = PACE_OF_OTHERS * (otherLoad + others);
        double time = importance / (untilted + otherRate);
        if (score != 0) {
          score(cell, time * score);
        }
        importance = time * (tilted + otherRate);
        u = random.nextDouble() * (tilted + otherRate);
        if (u >= otherRate) {
          u -= otherRate;
          break;
        }
        int slot = Math.min((int) (u / PACE_OF_OTHERS), others);
        int ends = (slot - others) >> 31;
        active[firstOther + others] = otherArrivals.pick(random.nextLong());
        int call = active[firstOther + slot];
        active[firstOther + slot] = active[firstOther + others + ends];
        if (network.add(words, call, ends | 1)) {
          others += ends | 1;
        } else {
          network.add(words, call, -1);
        }
        if (importance < floor) {
          break stretch;
        }
      }
      double v = u - arriving;
      int event;
      if (inline) {
        int up = below(u, table[at]) + below(u, table[at + 2]) + below(u, table[at + 4]);
        event = 7 - up - below(v, 0) - below(v, end1) - below(v, end2) - below(v, end3);
      } else {
        event = search(at, u);
      }
      int c = classOf[event];
      int ends = endsOf[event];
      int n = count[c];
      if (n + ends < 0) {
        continue; // Rounding picked an empty interval.
      }
      long bits = random.nextLong();
      int base = segment[c];
      // An arrival is written just past the active calls, so that one index serves both events.
      active[base + n] = arrivals[c].pick(bits);
      int slot = base + n + (((int) (((bits & 0xffffffffL) * n) >>> 32) - n) & ends);
      int call = active[slot];
      active[slot] = active[base + n + ends];
      if (network.add(words, call, ends | 1)) {
        count[c] = n + (ends | 1);
        own += ends | 1;
        cell += stepOf[event];
      } else {
        network.add(words, call, -1);
        importance /= arrivalTilt(at, c);
      }
    }
    count[0] = others;
    steps += done;
    this.cell = cell;
    return importance;
  }

  /** 1 if a is below b, else 0, without a branch. */
  private static int below(double a, double b) {
    return (int) (Double.doubleToRawLongBits(a - b) >>> 63);
  }

  private double endingRate(int at) {
    double rate = 0;
    for (int c = 1; c < count.length; c++) {
      rate += tilts.table[at + 2 * c - 1] * count[c];
    }
    return rate;
  }

  /** The plain way to find the event, for any number of classes. */
  private int search(int at, double u) {
    int classes = count.length;
    for (int c = 1; c < classes; c++) {
      if (u < tilts.table[at + 2 * c - 2]) {
        return c - 1;
      }
    }
    double rest = u - tilts.table[at + 2 * classes - 4];
    int c = 0;
    do {
      c++;
      rest -= tilts.table[at + 2 * c - 1] * count[c];
    } while (rest >= 0 && c < classes - 1);
    return classes - 2 + c;
  }

  /** When another resource blocks a call, its tilt has been paid for though h has not grown. */
  private double arrivalTilt(int at, int c) {
    double smaller = c == 1 ? 0 : tilts.table[at + 2 * c - 4];
    return (tilts.table[at + 2 * c - 2] - smaller) / arrivals[c].total();
  }

  private void score(int cell, double time) {
    int band = tilts.bandOf[cell];
    if (guide.rivals().fits(words)) {
      bandTime[band] += weight * time;
      return;
    }
    LumpedGuide.CallTerm[] shares = guide.shares();
    for (int i = 0; i < shares.length; i++) {
      if (shares[i].band() <= band && shares[i].earlier().fits(words)) {
        shareTime[i] += weight * time * conversion[band * bandTime.length + shares[i].band()];
      }
    }
  }

  /** Scores the ribs run since the last flush as one sample. */
  @Override
  public void flush(StratumSums sums) {
    LumpedGuide.CallTerm[] shares = guide.shares();
    stepsAtFlush = steps;
    int bands = bandTime.length;
    for (int band = bands - 1; band > 0; band--) {
      bandTime[band - 1] += bandTime[band] * conversion[band * bands + band - 1];
    }
    for (int i = 0; i < shares.length; i++) {
      sums.score(i, shareTime[i] + bandTime[shares[i].band()]);
      shareTime[i] = 0;
    }
    Arrays.fill(bandTime, 0);
  }

  @Override
  protected SavedCalls save() {
    int[] calls = new int[Arrays.stream(count).sum()];
    for (int c = 0, at = 0; c < count.length; at += count[c++]) {
      System.arraycopy(active, segment[c], calls, at, count[c]);
    }
    return new SavedCalls(calls, count.clone(), words.clone(), cell);
  }

  @Override
  protected void restore(SavedCalls saved) {
    System.arraycopy(saved.count(), 0, count, 0, count.length);
    for (int c = 0, at = 0; c < count.length; at += count[c++]) {
      System.arraycopy(saved.active(), at, active, segment[c], count[c]);
    }
    System.arraycopy(saved.words(), 0, words, 0, words.length);
    cell = saved.cell();
  }
}
