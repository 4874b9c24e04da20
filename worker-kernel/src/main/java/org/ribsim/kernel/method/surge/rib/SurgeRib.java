package org.ribsim.kernel.method.surge.rib;

import java.util.Arrays;
import org.ribsim.kernel.model.traffic.Arrivals;
import org.ribsim.kernel.model.traffic.CallBackbone;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.CallTrace;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.RegimePath;
import org.ribsim.kernel.model.traffic.Replay;

/**
 * Runs ribs from a backbone, one after another. A rib copies the backbone's state, draws the offers
 * of a tilt, and replays them through the policy. Its last state is what an arrival would meet.
 */
public final class SurgeRib {
  /** The backbone moves on by half a rib's length after this many ribs. */
  private static final int RIBS_PER_START = 4;

  /** Steps of the golden ratio give each tilt its share of any run of ribs, nearly exactly. */
  private static final double GOLDEN = 0.6180339887498949;

  private final TiltMixture mixture;
  private final Cells cells;
  private final CallNetwork network;
  private final CallBackbone backbone;
  private final Arrivals arrivals;
  private final TiltedOffers offers;
  private final Replay replay;
  private final RegimePath regimes;
  private final boolean finiteSources;
  private final double meanFactor;
  private int[] counted = new int[0];
  private double choice;
  private long ribs;
  private long events;

  public SurgeRib(TiltMixture mixture, CallBackbone backbone) {
    this.mixture = mixture;
    this.backbone = backbone;
    cells = mixture.cells();
    network = cells.network();
    arrivals = backbone.arrivals();
    offers = new TiltedOffers(mixture, arrivals);
    replay = new Replay(network);
    regimes = new RegimePath(network.regimes());
    finiteSources = network.hasFiniteSources();
    meanFactor = Regime.meanFactor(network.regimes());
    choice = arrivals.random().nextDouble();
  }

  /** Runs the next rib, and returns the tilt that it followed. */
  public int run() {
    if (++ribs % RIBS_PER_START == 0) {
      backbone.run(mixture.length() / 2, 1);
    }
    choice += GOLDEN - Math.floor(choice + GOLDEN);
    int tilt = mixture.pick(choice);
    if (network.regimes().size() > 1) {
      mixture.regimeTilt(tilt).draw(regimes, arrivals);
    } else {
      regimes.draw(0, mixture.length(), arrivals::exponential);
    }
    replay.copyFrom(backbone.replay());
    offers.draw(tilt, replay.trace(), regimes);
    replay.play(arrivals.random(), false);
    events += 2L * replay.trace().size + regimes.spells();
    return tilt;
  }

  /** The network at the rib's end. */
  public Replay end() {
    return replay;
  }

  /** How much more often than on average calls arrive at the rib's end, by its regime. */
  public double intensity() {
    return regimes.lastFactor() / meanFactor;
  }

  /**
   * By tilt: the logarithm of its share times its likelihood ratio, for the rib with these counts.
   */
  public double[] logDensities(CellCounts counts) {
    return mixture.logDensities(counts, replay.trace(), regimes);
  }

  /** Counts the rib's offers by cell. One that found its source busy never happened. */
  public CellCounts count() {
    CallTrace trace = replay.trace();
    if (counted.length < trace.size) {
      counted = new int[trace.kind.length];
    }
    int size = 0;
    for (int call = 0; call < trace.carried; call++) {
      if (trace.departure[call] >= trace.length && mixture.survival(trace.kind[call]) > 0) {
        counted[size++] = trace.kind[call] * Cells.EACH + Cells.OLDEST;
      }
    }
    for (int call = trace.carried; call < trace.size; call++) {
      int kind = trace.kind[call];
      int cell =
          cells.cellOf(
              kind, trace.length - trace.arrival[call], trace.length - trace.departure[call]);
      if (cell != Cells.NONE && trace.placement[call] != CallTrace.SOURCE_BUSY) {
        counted[size++] = kind * Cells.EACH + cell;
      }
    }
    return new CellCounts(
        Arrays.copyOf(counted, size), masses(), finiteSources ? unoffered(trace) : new double[0]);
  }

  private double[] masses() {
    if (network.regimes().isEmpty()) {
      return mixture.masses();
    }
    double length = mixture.length();
    double[] masses = new double[mixture.masses().length];
    for (int spell = 0; spell < regimes.spells(); spell++) {
      double[] part = cells.masses(length - regimes.end(spell), length - regimes.start(spell));
      for (int place = 0; place < masses.length; place++) {
        masses[place] += regimes.factor(spell) * part[place];
      }
    }
    return masses;
  }

  /** A source offers nothing while its call is in progress. */
  private double[] unoffered(CallTrace trace) {
    double[] unoffered = new double[cells.size()];
    for (int call = 0; call < trace.size; call++) {
      int kind = trace.kind[call];
      int sources = network.kinds().get(kind).sources();
      if (sources == 0 || trace.placement[call] < 0) {
        continue;
      }
      double start = call < trace.carried ? 0 : trace.arrival[call];
      double end = Math.min(trace.length, trace.departure[call]);
      for (int spell = regimes.spellAt(start);
          spell < regimes.spells() && regimes.start(spell) < end;
          spell++) {
        double rate = regimes.factor(spell) * cells.arrivalRate(kind) / sources;
        double youngest = trace.length - Math.min(end, regimes.end(spell));
        double oldest = trace.length - Math.max(start, regimes.start(spell));
        for (int index = kind * Cells.EACH; index < (kind + 1) * Cells.EACH; index++) {
          unoffered[index] += rate * cells.mass(index, youngest, oldest);
        }
      }
    }
    return unoffered;
  }

  /** The events of the ribs so far, without the backbone's. */
  public long events() {
    return events;
  }
}
