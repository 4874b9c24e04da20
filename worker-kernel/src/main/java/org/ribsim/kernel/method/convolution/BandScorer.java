package org.ribsim.kernel.method.convolution;

import org.ribsim.kernel.sampling.BlockSums;

/** Adds the states of one band to the sums of the kinds that they block. */
final class BandScorer {
  /** Weights this many powers of e from the reference move it, which keeps products in range. */
  private static final double REACH = 50;

  private final BlockingBand band;
  private final int draws;
  private final double[] kindScale;
  private final BlockSums byKind;

  /** By kind of the band: the score of a state with the reference weight. */
  private final double[] factor;

  private double reference = Logs.ZERO;

  /** The band gets the given draws for each unit of effort. */
  BandScorer(BlockingBand band, int draws, double[] kindScale, BlockSums byKind) {
    this.band = band;
    this.draws = draws;
    this.kindScale = kindScale;
    this.byKind = byKind;
    factor = new double[band.kinds().length];
  }

  void score(double logWeight, DrawnState state) {
    if (logWeight == Logs.ZERO) {
      return;
    }
    int[] kinds = band.kinds();
    if (Math.abs(logWeight - reference) > REACH) {
      reference = logWeight;
      for (int i = 0; i < kinds.length; i++) {
        factor[i] = Math.exp(reference - kindScale[kinds[i]]) / draws;
      }
    }
    double weight = Math.exp(logWeight - reference);
    for (int i = 0; i < kinds.length; i++) {
      double share = band.share(i, state);
      if (share > 0) {
        byKind.score(kinds[i], weight * share * factor[i]);
      }
    }
    state.events += kinds.length / 2;
  }
}
