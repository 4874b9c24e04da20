package org.ribsim.kernel.method.surge.rib;

import java.util.Arrays;
import org.ribsim.kernel.model.traffic.Arrivals;
import org.ribsim.kernel.model.traffic.CallTrace;
import org.ribsim.kernel.model.traffic.RegimePath;
import org.ribsim.kernel.model.traffic.Replay;
import org.ribsim.kernel.random.RandomStream;

/** One band of a rib's offers on the branch that is being followed, replayed and counted. */
final class RibSection {
  final Replay replay;
  final TiltedOffers offers;
  private final TiltMixture mixture;
  private final AgeBand band;
  private final Cells cells;
  private final RegimePath regimes;
  private final boolean finiteSources;

  /** The cells of the offers that were last counted. */
  int[] counted = new int[0];

  int size;

  /** By cell: the mean offers that the section's calls kept their sources from making. */
  final double[] unoffered;

  RibSection(TiltMixture mixture, AgeBand band, Arrivals arrivals) {
    this.mixture = mixture;
    this.band = band;
    cells = mixture.cells();
    replay = new Replay(cells.network());
    offers = new TiltedOffers(mixture, band, arrivals);
    regimes = new RegimePath(cells.network().regimes());
    finiteSources = cells.network().hasFiniteSources();
    unoffered = new double[finiteSources ? cells.size() : 0];
  }

  /** Takes the band's part of a rib's regimes. */
  void follow(RegimePath whole) {
    regimes.copyPart(whole, whole.length() - band.oldest, whole.length() - band.youngest);
  }

  /** Draws and plays the offers, from the state that the replay has. Returns the events. */
  long play(int tilt, RandomStream random) {
    offers.draw(tilt, replay.trace(), regimes);
    replay.play(random, false);
    return 2L * replay.trace().size - replay.trace().carried + regimes.spells();
  }

  /**
   * Counts the offers by cell. One that found its source busy never happened.
   *
   * @param withCarried whether the calls in progress at the start are this section's to count
   */
  void count(boolean withCarried, RegimePath whole) {
    CallTrace trace = replay.trace();
    double now = band.oldest;
    if (counted.length < trace.size) {
      counted = new int[trace.kind.length];
    }
    size = 0;
    for (int call = 0; withCarried && call < trace.carried; call++) {
      if (trace.departure[call] >= now && mixture.survival(trace.kind[call]) > 0) {
        counted[size++] = trace.kind[call] * Cells.EACH + Cells.OLDEST;
      }
    }
    for (int call = trace.carried; call < trace.size; call++) {
      int kind = trace.kind[call];
      int cell = cells.cellOf(kind, now - trace.arrival[call], now - trace.departure[call]);
      if (cell != Cells.NONE && trace.placement[call] != CallTrace.SOURCE_BUSY) {
        counted[size++] = kind * Cells.EACH + cell;
      }
    }
    Arrays.fill(unoffered, 0);
    for (int call = withCarried ? 0 : trace.carried; finiteSources && call < trace.size; call++) {
      if (trace.placement[call] >= 0) {
        double age = call < trace.carried ? now : now - trace.arrival[call];
        silence(trace.kind[call], Math.max(0, now - trace.departure[call]), age, whole);
      }
    }
  }

  /** A source offers nothing while its call is in progress, between these times before the end. */
  private void silence(int kind, double youngest, double oldest, RegimePath whole) {
    int sources = cells.network().kinds().get(kind).sources();
    double end = whole.length();
    for (int spell = whole.spellAt(end - oldest);
        sources > 0 && spell < whole.spells() && whole.start(spell) < end - youngest;
        spell++) {
      double rate = whole.factor(spell) * cells.arrivalRate(kind) / sources;
      double from = Math.max(youngest, end - whole.end(spell));
      double to = Math.min(oldest, end - whole.start(spell));
      for (int index = kind * Cells.EACH; index < (kind + 1) * Cells.EACH; index++) {
        unoffered[index] += rate * cells.mass(index, from, to);
      }
    }
  }
}
