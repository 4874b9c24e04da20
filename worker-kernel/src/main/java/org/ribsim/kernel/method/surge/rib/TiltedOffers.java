package org.ribsim.kernel.method.surge.rib;

import java.util.Arrays;
import java.util.BitSet;
import org.ribsim.kernel.model.traffic.Arrivals;
import org.ribsim.kernel.model.traffic.CallTrace;
import org.ribsim.kernel.model.traffic.HoldingSampler;
import org.ribsim.kernel.model.traffic.RegimePath;
import org.ribsim.kernel.random.RandomStream;

/**
 * Draws the offers of one band of ages under a tilt, in a trace whose clock starts with the band.
 * Where m is below 1, one of the model's own offers is kept with that chance. Where it is above 1,
 * a Poisson number with the mean A (m - 1) is added.
 */
final class TiltedOffers {
  private final TiltMixture mixture;
  private final AgeBand band;
  private final Cells cells;
  private final Arrivals arrivals;
  private final RandomStream random;
  private final CallTrace extra = new CallTrace();

  /** The rib's end, on the trace's clock. */
  private final double now;

  private long[] order = new long[0];

  TiltedOffers(TiltMixture mixture, AgeBand band, Arrivals arrivals) {
    this.mixture = mixture;
    this.band = band;
    this.arrivals = arrivals;
    cells = mixture.cells();
    random = arrivals.random();
    now = band.oldest;
  }

  /** Adds the offers to a trace that has none yet. The regimes are those of the band. */
  void draw(int tilt, CallTrace trace, RegimePath regimes) {
    arrivals.draw(trace, regimes, 1);
    if (!mixture.thinned(tilt).isEmpty()) {
      thin(tilt, trace);
    }
    drawExtra(band.extras[tilt], regimes);
    merge(trace);
  }

  /** An exponential call that lasts with chance p does so with chance pm / (1 + p (m - 1)). */
  void redrawCarried(int tilt, CallTrace trace) {
    for (int call = 0; call < trace.carried; call++) {
      int kind = trace.kind[call];
      double usual = mixture.survival(kind);
      double log = mixture.logFactor(tilt, kind * Cells.EACH + Cells.OLDEST);
      if (usual > 0 && log != 0) {
        double odds = usual * Math.exp(log);
        boolean lasts = random.nextDouble() * (1 - usual + odds) < odds;
        trace.departure[call] =
            lasts ? 2 * now : HoldingSampler.below(arrivals.holdingTime(kind), now);
      }
    }
  }

  /**
   * Draws again when the carried calls end, all of which do so before the rib does. That changes no
   * count if the time left lies within one cell, and needs no age if the holding time is
   * exponential.
   */
  void shuffleEnds(CallTrace trace) {
    for (int call = 0; call < trace.carried; call++) {
      int kind = trace.kind[call];
      if (mixture.survival(kind) > 0 && now <= cells.to(kind, Cells.LASTING)) {
        trace.departure[call] = HoldingSampler.below(arrivals.holdingTime(kind), now);
      }
    }
  }

  private void thin(int tilt, CallTrace trace) {
    BitSet thinned = mixture.thinned(tilt);
    int kept = trace.carried;
    for (int call = trace.carried; call < trace.size; call++) {
      int kind = trace.kind[call];
      int cell =
          thinned.get(kind)
              ? cells.cellOf(kind, now - trace.arrival[call], now - trace.departure[call])
              : Cells.NONE;
      double log = cell == Cells.NONE ? 0 : mixture.logFactor(tilt, kind * Cells.EACH + cell);
      if (log >= 0 || arrivals.exponential() > -log) {
        move(trace, call, trace, kept++);
      }
    }
    trace.size = kept;
  }

  /** Offers are proposed at the band's highest regime factor, and thinned to the one that holds. */
  private void drawExtra(AgeBand.AddedOffers added, RegimePath regimes) {
    double peak = 0;
    for (int spell = 0; spell < regimes.spells(); spell++) {
      peak = Math.max(peak, regimes.factor(spell));
    }
    extra.size = 0;
    double length = regimes.length();
    for (double left = peak * added.mean() - arrivals.exponential();
        left > 0;
        left -= arrivals.exponential()) {
      int index = added.cells()[added.choice().pick(random.nextDouble())];
      int kind = index / Cells.EACH;
      int cell = index % Cells.EACH;
      double from = cells.from(kind, cell);
      double to = Math.min(now, cells.to(kind, cell));
      double end = cell < Cells.LASTING ? 2 * now : now - from - (to - from) * random.nextDouble();
      double start =
          cell < Cells.LASTING
              ? now - arrivals.age(kind, Math.max(from, band.youngest), to)
              : end - arrivals.holdingTime(kind);
      if (start >= 0
          && start < length
          && (regimes.spells() == 1
              || random.nextDouble() * peak < regimes.factor(regimes.spellAt(start)))) {
        extra.add(kind, start, end);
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
