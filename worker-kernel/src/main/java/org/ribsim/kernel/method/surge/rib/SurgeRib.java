package org.ribsim.kernel.method.surge.rib;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ribsim.kernel.model.traffic.Arrivals;
import org.ribsim.kernel.model.traffic.CallBackbone;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.RegimePath;
import org.ribsim.kernel.model.traffic.Replay;
import org.ribsim.kernel.numerics.LogSum;

/**
 * Runs ribs from a backbone, one after another. A rib copies the backbone's state, draws the offers
 * of a tilt, and replays them through the policy. Whether a call would be refused at its end turns
 * on the latest arrivals, so the rib forks on the way, and each branch draws those again. Every
 * path from the start to an end has the tilt's law, so the mean over the ends is unbiased.
 */
public final class SurgeRib {
  /** The backbone moves on by half a rib's length after this many ribs. */
  private static final int RIBS_PER_START = 8;

  /** Steps of the golden ratio give each tilt its share of any run of ribs, nearly exactly. */
  private static final double GOLDEN = 0.6180339887498949;

  /** Is told of each end at which some row's call would be refused. */
  public interface Observer {
    /**
     * Takes one end.
     *
     * @param scores by row of the scorer: the share of its traffic that is refused
     * @param logWeight makes them this end's part of the rib's estimate
     */
    void hit(double[] scores, double logWeight);
  }

  private final TiltMixture mixture;
  private final RowScorer scorer;
  private final CallNetwork network;
  private final CallBackbone backbone;
  private final Arrivals arrivals;
  private final RegimePath regimes;
  private final double meanFactor;
  private final int[] splits;
  private final int ends;

  /** With finite sources, the likelihood ratio depends on just when each call ends. */
  private final boolean shuffles;

  private final double[] scores;

  /** By band: the branch that is being followed, and the state from which its copies start. */
  private final RibSection[] sections;

  private final Replay[] forks;

  /** By band, then tilt: log(share × likelihood ratio) so far. The first few are up to date. */
  private final double[][] logDensities;

  private int weighed;
  private double[] masses;
  private double choice;
  private long ribs;
  private long events;

  public SurgeRib(TiltMixture mixture, CallBackbone backbone) {
    this.mixture = mixture;
    this.backbone = backbone;
    scorer = mixture.scorer();
    network = mixture.cells().network();
    arrivals = backbone.arrivals();
    regimes = new RegimePath(network.regimes());
    meanFactor = Regime.meanFactor(network.regimes());
    splits = mixture.splits();
    ends = IntStream.of(splits).reduce(1, Math::multiplyExact);
    shuffles = !network.hasFiniteSources();
    scores = new double[scorer.rows()];
    sections =
        mixture.bands().stream()
            .map(band -> new RibSection(mixture, band, arrivals))
            .toArray(RibSection[]::new);
    forks =
        Stream.generate(() -> new Replay(network))
            .limit(sections.length - 1)
            .toArray(Replay[]::new);
    logDensities = new double[sections.length][mixture.size()];
    masses = mixture.masses();
    choice = arrivals.random().nextDouble();
  }

  /** Runs the next rib, and returns the tilt that it followed. */
  public int run(Observer observer) {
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
    if (regimes.lastFactor() > 0) {
      for (RibSection section : sections) {
        section.follow(regimes);
      }
      sections[0].replay.copyFrom(backbone.replay());
      sections[0].offers.redrawCarried(tilt, sections[0].replay.trace());
      grow(0, tilt, observer);
    }
    return tilt;
  }

  /** Plays a band from the state that its section has, and then all that branches from it. */
  private void grow(int band, int tilt, Observer observer) {
    events += sections[band].play(tilt, arrivals.random());
    weighed = Math.min(weighed, band);
    if (band == forks.length) {
      if (scorer.score(sections[band].replay, arrivals.random(), scores)) {
        weigh();
        double intensity = regimes.lastFactor() / meanFactor;
        observer.hit(scores, Math.log(intensity / ends) - LogSum.of(logDensities()));
      }
      return;
    }
    RibSection next = sections[band + 1];
    forks[band].continueFrom(sections[band].replay, mixture.bands().get(band).youngest);
    for (int copy = 0; copy < splits[band + 1]; copy++) {
      next.replay.copyFrom(forks[band]);
      if (shuffles) {
        next.offers.shuffleEnds(next.replay.trace());
      }
      grow(band + 1, tilt, observer);
    }
  }

  private void weigh() {
    for (; weighed < sections.length; weighed++) {
      double[] logs = logDensities[weighed];
      if (weighed == 0) {
        masses = mixture.masses(regimes);
        mixture.start(sections[0].replay.trace(), regimes, masses, logs);
      } else {
        System.arraycopy(logDensities[weighed - 1], 0, logs, 0, logs.length);
      }
      sections[weighed].count(weighed == 0, regimes);
      mixture.addOffers(sections[weighed], logs);
    }
  }

  /** For an observer, by tilt: the logarithm of its share times its likelihood ratio. */
  public double[] logDensities() {
    return logDensities[forks.length];
  }

  /** For an observer: the offers on the way to this end. */
  public CellCounts counts() {
    int[] calls = new int[Arrays.stream(sections).mapToInt(section -> section.size).sum()];
    double[] unoffered = new double[sections[0].unoffered.length];
    int size = 0;
    for (RibSection section : sections) {
      System.arraycopy(section.counted, 0, calls, size, section.size);
      size += section.size;
      Arrays.setAll(unoffered, index -> unoffered[index] + section.unoffered[index]);
    }
    return new CellCounts(calls, mixture.withSurvivors(masses), unoffered);
  }

  /** How many ends each rib has. */
  public int ends() {
    return ends;
  }

  /** The events of the ribs so far, without the backbone's. */
  public long events() {
    return events;
  }
}
