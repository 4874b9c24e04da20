package org.ribsim.kernel.method.surge.rib;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ribsim.kernel.model.traffic.CallKind;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.CallTrace;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.RegimePath;

/**
 * Tilts from which ribs are drawn in given shares. A rib is weighted by 1 / Σ share × likelihood
 * ratio, over all of them, so a way that several cover is counted once (the balance heuristic of
 * Veach and Guibas 1995). It is immutable.
 */
public final class TiltMixture {
  /** In events: what a question costs, and a tilt's part in weighing an answer. */
  private static final double QUESTION_EVENTS = 0.4;

  private static final double TILT_EVENTS = 0.05;

  private final Cells cells;
  private final List<CellTilt> tilts;
  private final double[] shares;
  private final double[] logShares;
  private final double length;
  private final RowScorer scorer;
  private final Branching branching;
  private final List<AgeBand> bands = new ArrayList<>();

  /**
   * By time scale and cell: the mean offers of a rib in steady traffic, at an arrival rate of 1.
   */
  private final double[] masses;

  private final double[] survivorMasses;

  /** By cell: log m. */
  private final TiltTable logFactors;

  /** By kind: -log(1 + p (m - 1)), where a call of the first state lasts with chance p. */
  private final TiltTable logSurvivals;

  /** By kind: that p, or 0 where the holding time is not exponential, and so is not drawn again. */
  private final double[] survival;

  /** By tilt, then place in the masses: Σ arrival rate × (m - 1). */
  private final double[][] extraRates;

  /** By tilt: the kinds for which some m is below 1. */
  private final BitSet[] thinned;

  private final RegimeTilt[] regimeTilts;

  /** The shares need not add up to 1. */
  public TiltMixture(Cells cells, List<CellTilt> tilts, double[] shares, RowScorer scorer) {
    this.cells = cells;
    this.scorer = scorer;
    this.tilts = tilts;
    CallNetwork network = cells.network();
    double total = Arrays.stream(shares).sum();
    this.shares = Arrays.stream(shares).map(share -> share / total).toArray();
    logShares = Arrays.stream(this.shares).map(Math::log).toArray();
    boolean switches = network.regimes().size() > 1;
    double lead = switches ? network.regimeLead() : 0;
    double needed =
        tilts.stream().mapToDouble(tilt -> tilt.ribLength(cells)).reduce(lead, Math::max);
    length = needed > 0 ? needed : network.memory();

    masses = cells.masses(0, length);
    survival = network.kinds().stream().mapToDouble(this::survivalOf).toArray();
    survivorMasses = new double[masses.length];
    double meanFactor = Regime.meanFactor(network.regimes());
    for (int kind = 0; kind < survival.length; kind++) {
      survivorMasses[cells.place(kind * Cells.EACH + Cells.OLDEST)] =
          meanFactor * survival[kind] * cells.meanTime(kind);
    }
    TiltTable.Builder factors = new TiltTable.Builder(cells.size(), tilts.size());
    TiltTable.Builder survivals = new TiltTable.Builder(cells.kinds(), tilts.size());
    extraRates = new double[tilts.size()][masses.length];
    thinned = new BitSet[tilts.size()];
    for (int tilt = 0; tilt < tilts.size(); tilt++) {
      tabulate(tilt, factors, survivals);
    }
    logFactors = factors.build();
    logSurvivals = survivals.build();
    regimeTilts = switches ? regimeTilts() : new RegimeTilt[0];
    double endEvents = QUESTION_EVENTS * scorer.questions() + TILT_EVENTS * tilts.size();
    branching = Branching.of(traffic(), length, endEvents);
    double[] edges = branching.edges();
    for (int band = 0; band + 1 < edges.length; band++) {
      bands.add(new AgeBand(cells, tilts, edges[band + 1], edges[band]));
    }
  }

  /** The mean over the tilts, by their shares; for the holding time, the geometric one. */
  private Branching.TiltedTraffic traffic() {
    double logTime = 0;
    double extra = 0;
    for (int tilt = 0; tilt < shares.length; tilt++) {
      double time = tilts.get(tilt).holdingTime(cells);
      logTime += shares[tilt] * Math.log(time > 0 ? time : length);
      extra += shares[tilt] * Math.max(0, extraOffers(tilt, masses));
    }
    return new Branching.TiltedTraffic(cells.meanArrivalRate(), extra, Math.exp(logTime));
  }

  private double survivalOf(CallKind kind) {
    return kind.holding().isExponential() ? Math.exp(-kind.serviceRate() * length) : 0;
  }

  private void tabulate(int tilt, TiltTable.Builder factors, TiltTable.Builder survivals) {
    CellTilt of = tilts.get(tilt);
    thinned[tilt] = new BitSet();
    for (int i = 0; i < of.cells().length; i++) {
      int index = of.cells()[i];
      int kind = index / Cells.EACH;
      extraRates[tilt][cells.place(index)] += cells.arrivalRate(kind) * of.excess()[i];
      factors.add(index, tilt, of.logFactors()[i]);
      if (of.excess()[i] < 0) {
        thinned[tilt].set(kind);
      }
      if (index % Cells.EACH == Cells.OLDEST && survival[kind] > 0) {
        survivals.add(kind, tilt, -Math.log1p(survival[kind] * of.excess()[i]));
      }
    }
  }

  private RegimeTilt[] regimeTilts() {
    double step = length / RegimeTilt.STEPS;
    double[][] stepMasses = new double[RegimeTilt.STEPS][];
    Arrays.setAll(stepMasses, s -> cells.masses(length - (s + 1) * step, length - s * step));
    RegimeTilt[] built = new RegimeTilt[tilts.size()];
    for (int tilt = 0; tilt < built.length; tilt++) {
      double[] gains = new double[tilts.get(tilt).movesRegimes() ? RegimeTilt.STEPS : 0];
      for (int s = 0; s < gains.length; s++) {
        gains[s] = extraOffers(tilt, stepMasses[s]) / step;
      }
      built[tilt] = new RegimeTilt(cells.network().regimes(), length, gains);
    }
    return built;
  }

  /** Σ A (m - 1), with the means A that follow from some masses. */
  private double extraOffers(int tilt, double[] ofMasses) {
    double sum = 0;
    for (int place = 0; place < ofMasses.length; place++) {
      sum += extraRates[tilt][place] * ofMasses[place];
    }
    return sum;
  }

  /** The tilt that a number in [0, 1) selects. */
  int pick(double uniform) {
    int tilt = 0;
    for (double rest = uniform; tilt < shares.length - 1 && rest >= shares[tilt]; ) {
      rest -= shares[tilt++];
    }
    return tilt;
  }

  /** Writes, by tilt, all of log(share × likelihood ratio) that does not depend on the offers. */
  void start(CallTrace first, RegimePath regimes, double[] ofMasses, double[] logs) {
    for (int tilt = 0; tilt < logs.length; tilt++) {
      logs[tilt] = logShares[tilt] - extraOffers(tilt, ofMasses);
      logs[tilt] += regimeTilts.length == 0 ? 0 : regimeTilts[tilt].logRatio(regimes);
    }
    for (int call = 0; call < first.carried; call++) {
      logSurvivals.addTo(logs, first.kind[call]);
    }
  }

  /** Adds, by tilt, what the counted offers of a section bring to the log likelihood ratio. */
  void addOffers(RibSection section, double[] logs) {
    for (int call = 0; call < section.size; call++) {
      logFactors.addTo(logs, section.counted[call]);
    }
    for (int tilt = 0; tilt < logs.length && section.unoffered.length > 0; tilt++) {
      CellTilt of = tilts.get(tilt);
      for (int i = 0; i < of.cells().length; i++) {
        logs[tilt] += section.unoffered[of.cells()[i]] * of.excess()[i];
      }
    }
  }

  /** The masses of a rib with these regimes. */
  double[] masses(RegimePath regimes) {
    if (cells.network().regimes().isEmpty()) {
      return masses;
    }
    double[] sum = new double[masses.length];
    for (int spell = 0; spell < regimes.spells(); spell++) {
      double[] part = cells.masses(length - regimes.end(spell), length - regimes.start(spell));
      for (int place = 0; place < sum.length; place++) {
        sum[place] += regimes.factor(spell) * part[place];
      }
    }
    return sum;
  }

  /** The masses, with those of the calls in the first state whose chance to last is tilted. */
  double[] withSurvivors(double[] ofOffers) {
    double[] sum = survivorMasses.clone();
    Arrays.setAll(sum, place -> sum[place] + ofOffers[place]);
    return sum;
  }

  /** About what a rib costs, with all its branches. */
  public double ribEvents() {
    return branching.events();
  }

  double logFactor(int tilt, int index) {
    return logFactors.get(index, tilt);
  }

  double survival(int kind) {
    return survival[kind];
  }

  BitSet thinned(int tilt) {
    return thinned[tilt];
  }

  double[] masses() {
    return masses;
  }

  RegimeTilt regimeTilt(int tilt) {
    return regimeTilts[tilt];
  }

  /** The bands of a rib, oldest first. */
  List<AgeBand> bands() {
    return bands;
  }

  int[] splits() {
    return branching.splits();
  }

  public RowScorer scorer() {
    return scorer;
  }

  Cells cells() {
    return cells;
  }

  public int size() {
    return shares.length;
  }

  /** The time from a rib's start to its end. */
  double length() {
    return length;
  }
}
