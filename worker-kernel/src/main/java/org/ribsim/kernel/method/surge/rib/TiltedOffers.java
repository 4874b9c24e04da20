package org.ribsim.kernel.method.surge.rib;

import java.util.Arrays;
import org.ribsim.kernel.model.traffic.Arrivals;
import org.ribsim.kernel.model.traffic.CallKind;
import org.ribsim.kernel.model.traffic.CallTrace;
import org.ribsim.kernel.model.traffic.HoldingSampler;
import org.ribsim.kernel.model.traffic.RegimePath;
import org.ribsim.kernel.random.RandomStream;

/**
 * Turns the model's own offers into those of a tilt. Where m is below 1, an offer is kept with that
 * chance. Where it is above 1, a Poisson number with the mean A (m - 1) is added.
 */
final class TiltedOffers {
  private final TiltMixture mixture;
  private final Cells cells;
  private final Arrivals arrivals;
  private final RandomStream random;
  private final double length;
  private final CallTrace extra = new CallTrace();

  /** By tilt, once it has been used: the running sum over its cells of the offers to propose. */
  private final double[][] proposals;

  private final boolean[] thins;
  private long[] order = new long[0];

  TiltedOffers(TiltMixture mixture, Arrivals arrivals) {
    this.mixture = mixture;
    this.arrivals = arrivals;
    cells = mixture.cells();
    random = arrivals.random();
    length = mixture.length();
    proposals = new double[mixture.size()][0];
    thins = new boolean[mixture.size()];
  }

  /** Adds a rib's offers to a trace that has none yet, and draws its carried calls' ends again. */
  void draw(int tilt, CallTrace trace, RegimePath regimes) {
    if (proposals[tilt].length == 0) {
      prepare(tilt);
    }
    redrawCarried(tilt, trace);
    arrivals.draw(trace, regimes, 1);
    if (thins[tilt]) {
      thin(tilt, trace);
    }
    drawExtra(tilt, regimes);
    merge(trace);
  }

  private void prepare(int tilt) {
    int[] moved = mixture.tilt(tilt).cells();
    double[] excess = mixture.excess(tilt);
    proposals[tilt] = new double[moved.length + 1];
    for (int i = 0; i < moved.length; i++) {
      int kind = moved[i] / Cells.EACH;
      int cell = moved[i] % Cells.EACH;
      double span = Math.min(length, cells.to(kind, cell)) - cells.from(kind, cell);
      double usual =
          cell < Cells.LASTING
              ? cells.mean(moved[i], mixture.masses())
              : cells.arrivalRate(kind) * Math.max(0, span);
      proposals[tilt][i + 1] = proposals[tilt][i] + usual * Math.max(0, excess[i]);
      thins[tilt] |= excess[i] < 0;
    }
  }

  /** An exponential call that lasts with chance p does so with chance pm / (1 + p (m - 1)). */
  private void redrawCarried(int tilt, CallTrace trace) {
    for (int call = 0; call < trace.carried; call++) {
      int kind = trace.kind[call];
      double usual = mixture.survival(kind);
      if (usual > 0) {
        double log = mixture.logFactor(tilt, kind * Cells.EACH + Cells.OLDEST);
        double odds = log == 0 ? usual : usual * Math.exp(log);
        boolean lasts = random.nextDouble() * (1 - usual + odds) < odds;
        trace.departure[call] =
            lasts ? 2 * length : HoldingSampler.below(arrivals.holdingTime(kind), length);
      }
    }
  }

  private void thin(int tilt, CallTrace trace) {
    int kept = trace.carried;
    for (int call = trace.carried; call < trace.size; call++) {
      int kind = trace.kind[call];
      int cell = cells.cellOf(kind, length - trace.arrival[call], length - trace.departure[call]);
      double log = cell == Cells.NONE ? 0 : mixture.logFactor(tilt, kind * Cells.EACH + cell);
      if (log >= 0 || arrivals.exponential() > -log) {
        move(trace, call, trace, kept++);
      }
    }
    trace.size = kept;
  }

  /** Offers are proposed at the rib's highest regime factor, and thinned to the one that holds. */
  private void drawExtra(int tilt, RegimePath regimes) {
    int[] moved = mixture.tilt(tilt).cells();
    double[] sums = proposals[tilt];
    double peak = 0;
    for (int spell = 0; spell < regimes.spells(); spell++) {
      peak = Math.max(peak, regimes.factor(spell));
    }
    extra.size = 0;
    int entry = 0;
    for (double at = arrivals.exponential() / peak;
        at < sums[moved.length];
        at += arrivals.exponential() / peak) {
      while (sums[entry + 1] <= at) {
        entry++;
      }
      int kind = moved[entry] / Cells.EACH;
      int cell = moved[entry] % Cells.EACH;
      double from = cells.from(kind, cell);
      double to = Math.min(length, cells.to(kind, cell));
      double end =
          cell < Cells.LASTING ? 2 * length : length - from - (to - from) * random.nextDouble();
      double start =
          cell < Cells.LASTING ? length - age(kind, from, to) : end - arrivals.holdingTime(kind);
      if (start >= 0
          && (regimes.spells() == 1
              || random.nextDouble() * peak < regimes.factor(regimes.spellAt(start)))) {
        extra.add(kind, start, end);
      }
    }
  }

  private double age(int kind, double from, double to) {
    CallKind calls = cells.network().kinds().get(kind);
    if (calls.holding().isExponential()) {
      return from + HoldingSampler.below(arrivals.holdingTime(kind), to - from);
    }
    while (true) {
      double age = arrivals.age(kind);
      if (age >= from && age < to) {
        return age;
      }
    }
  }

  /** Sorts the extra offers by the leading bits of their times, and merges them in from the end. */
  private void merge(CallTrace trace) {
    int count = extra.size;
    if (order.length < count) {
      order = new long[2 * count];
    }
    long indexBits = 2L * Integer.highestOneBit(count | 1) - 1;
    for (int call = 0; call < count; call++) {
      long bits = Double.doubleToRawLongBits(extra.arrival[call]) & ~indexBits;
      extra.arrival[call] = Double.longBitsToDouble(bits);
      order[call] = bits | call;
    }
    Arrays.sort(order, 0, count);
    trace.reserve(count);
    int usual = trace.size - 1;
    trace.size += count;
    for (int to = trace.size - 1, left = count; left > 0; to--) {
      int call = (int) (order[left - 1] & indexBits);
      if (usual >= trace.carried && trace.arrival[usual] > extra.arrival[call]) {
        move(trace, usual--, trace, to);
      } else {
        move(extra, call, trace, to);
        left--;
      }
    }
  }

  private static void move(CallTrace from, int call, CallTrace to, int place) {
    to.kind[place] = from.kind[call];
    to.arrival[place] = from.arrival[call];
    to.departure[place] = from.departure[call];
  }
}
