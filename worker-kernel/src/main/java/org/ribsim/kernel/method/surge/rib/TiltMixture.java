package org.ribsim.kernel.method.surge.rib;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.model.traffic.CallKind;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.CallTrace;
import org.ribsim.kernel.model.traffic.RegimePath;
import org.ribsim.kernel.model.traffic.WarmStates;

/**
 * Tilts from which ribs are drawn in given shares. A rib is weighted by 1 / Σ share × likelihood
 * ratio, over all of them, so a way that several cover is counted once (the balance heuristic of
 * Veach and Guibas 1995). It is immutable.
 */
public final class TiltMixture {
  private final Cells cells;
  private final List<CellTilt> tilts;
  private final double[] shares;
  private final double[] logShares;
  private final double length;

  /**
   * By time scale and cell: the mean offers of a rib in steady traffic, at an arrival rate of 1.
   */
  private final double[] masses;

  /** By cell, then tilt: log m. A cell that no tilt moves has no array. */
  private final double[] @Nullable [] logFactors;

  /**
   * By kind, then tilt: log(1 + p (m - 1)), where a call of the first state lasts with chance p.
   */
  private final double[] @Nullable [] logSurvivals;

  /** By kind: that p, or 0 where the holding time is not exponential, and so is not drawn again. */
  private final double[] survival;

  /** By tilt, then entry: m - 1. */
  private final double[][] excess;

  /** By tilt: Σ A (m - 1), in steady Poisson traffic. */
  private final double[] compensators;

  private final RegimeTilt[] regimeTilts;

  /** The shares need not add up to 1. */
  public TiltMixture(Cells cells, List<CellTilt> tilts, double[] shares) {
    this.cells = cells;
    this.tilts = tilts;
    CallNetwork network = cells.network();
    double total = Arrays.stream(shares).sum();
    this.shares = Arrays.stream(shares).map(share -> share / total).toArray();
    logShares = Arrays.stream(this.shares).map(Math::log).toArray();
    boolean switches = network.regimes().size() > 1;
    double lead = switches ? WarmStates.REGIME_LEAD * network.memory() : 0;
    double needed =
        tilts.stream().mapToDouble(tilt -> tilt.ribLength(cells)).reduce(lead, Math::max);
    length = needed > 0 ? needed : network.memory();
    masses = cells.masses(0, length);
    survival = network.kinds().stream().mapToDouble(this::survivalOf).toArray();
    logFactors = new double[cells.size()][];
    logSurvivals = new double[cells.kinds()][];
    excess = new double[tilts.size()][];
    compensators = new double[tilts.size()];
    for (int tilt = 0; tilt < tilts.size(); tilt++) {
      tabulate(tilt);
    }
    regimeTilts = switches ? regimeTilts() : new RegimeTilt[0];
  }

  private double survivalOf(CallKind kind) {
    return kind.holding().isExponential() ? Math.exp(-kind.serviceRate() * length) : 0;
  }

  private void tabulate(int tilt) {
    CellTilt of = tilts.get(tilt);
    excess[tilt] = new double[of.cells().length];
    for (int i = 0; i < excess[tilt].length; i++) {
      int index = of.cells()[i];
      excess[tilt][i] = Math.exp(of.logFactors()[i]) - 1;
      compensators[tilt] += cells.mean(index, masses) * excess[tilt][i];
      row(logFactors, index)[tilt] = of.logFactors()[i];
      int kind = index / Cells.EACH;
      if (index % Cells.EACH == Cells.OLDEST && survival[kind] > 0) {
        row(logSurvivals, kind)[tilt] = Math.log1p(survival[kind] * excess[tilt][i]);
      }
    }
  }

  private double[] row(double[] @Nullable [] table, int index) {
    double[] row = table[index];
    if (row == null) {
      row = new double[tilts.size()];
      table[index] = row;
    }
    return row;
  }

  private RegimeTilt[] regimeTilts() {
    double step = length / RegimeTilt.STEPS;
    double[][] stepMasses = new double[RegimeTilt.STEPS][];
    Arrays.setAll(stepMasses, s -> cells.masses(length - (s + 1) * step, length - s * step));
    RegimeTilt[] built = new RegimeTilt[tilts.size()];
    for (int tilt = 0; tilt < built.length; tilt++) {
      int[] moved = tilts.get(tilt).cells();
      double[] extraRates = new double[masses.length];
      for (int i = 0; i < moved.length; i++) {
        extraRates[cells.place(moved[i])] +=
            cells.arrivalRate(moved[i] / Cells.EACH) * excess[tilt][i];
      }
      double[] gains = new double[tilts.get(tilt).movesRegimes() ? RegimeTilt.STEPS : 0];
      for (int s = 0; s < gains.length; s++) {
        for (int place = 0; place < masses.length; place++) {
          gains[s] += extraRates[place] * stepMasses[s][place] / step;
        }
      }
      built[tilt] = new RegimeTilt(cells.network().regimes(), length, gains);
    }
    return built;
  }

  /** The tilt that a number in [0, 1) selects. */
  public int pick(double uniform) {
    int tilt = 0;
    for (double rest = uniform; tilt < shares.length - 1 && rest >= shares[tilt]; ) {
      rest -= shares[tilt++];
    }
    return tilt;
  }

  /** By tilt: the logarithm of its share times its likelihood ratio, for a rib that has run. */
  double[] logDensities(CellCounts counts, CallTrace trace, RegimePath regimes) {
    double[] logs = logShares.clone();
    for (int index : counts.calls()) {
      add(logs, logFactors[index], 1);
    }
    for (int call = 0; call < trace.carried; call++) {
      add(logs, logSurvivals[trace.kind[call]], -1);
    }
    boolean steady = cells.network().regimes().isEmpty() && counts.unoffered().length == 0;
    for (int tilt = 0; tilt < logs.length; tilt++) {
      logs[tilt] -= steady ? compensators[tilt] : compensator(tilt, counts);
      logs[tilt] += regimeTilts.length == 0 ? 0 : regimeTilts[tilt].logRatio(regimes);
    }
    return logs;
  }

  private static void add(double[] sums, double @Nullable [] terms, double sign) {
    if (terms != null) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += sign * terms[i];
      }
    }
  }

  private double compensator(int tilt, CellCounts counts) {
    int[] moved = tilts.get(tilt).cells();
    double sum = 0;
    for (int i = 0; i < moved.length; i++) {
      sum += counts.exposure(moved[i], cells) * excess[tilt][i];
    }
    return sum;
  }

  double logFactor(int tilt, int index) {
    double[] row = logFactors[index];
    return row == null ? 0 : row[tilt];
  }

  double survival(int kind) {
    return survival[kind];
  }

  /** For each of the tilt's cells: m - 1. */
  double[] excess(int tilt) {
    return excess[tilt];
  }

  double[] masses() {
    return masses;
  }

  RegimeTilt regimeTilt(int tilt) {
    return regimeTilts[tilt];
  }

  public Cells cells() {
    return cells;
  }

  public CellTilt tilt(int tilt) {
    return tilts.get(tilt);
  }

  public int size() {
    return shares.length;
  }

  public double share(int tilt) {
    return shares[tilt];
  }

  /** The time from a rib's start to its end. */
  public double length() {
    return length;
  }
}
