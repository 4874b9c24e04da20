package org.ribsim.kernel.method.convolution;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.sampling.Planning;

/** How one unit of effort is shared among the proposals, and the scale of each kind's scores. */
final class DrawAllocation implements Serializable {
  /**
   * The least spread that a pilot is believed, as a share of its mean. Where other resources seldom
   * bind, the weights are constant but for exceptions that it does not meet.
   */
  private static final double LEAST_SPREAD = 0.25;

  /** Every proposal gets at least one, so about an eighth of the work is spread evenly. */
  private static final int MEAN_DRAWS = 8;

  private static final long PILOT_EVENTS = 50_000_000;

  /** The draws for the normalising constant in one unit of effort. */
  final int constantDraws;

  /** The logarithm of the unit in which those draws' weights are summed. */
  final double constantScale;

  /** By band: the draws in one unit of effort. */
  final int[] draws;

  /** By kind: the logarithm of the unit in which its scores are summed. */
  final double[] kindScale;

  /** By kind: the logarithm of the score that a state which the pilot missed might have. */
  final double[] logUnseen;

  /** Whether the normalising constant might lie in states that the pilot missed. */
  final boolean constantInDoubt;

  /** Runs a pilot, and gives each proposal the most that any kind's Neyman allocation asks. */
  DrawAllocation(
      MergedCalls network,
      Proposal allStates,
      List<BlockingBand> bands,
      List<Proposal> proposals,
      Planning planning) {
    DrawnState state = new DrawnState(network, planning.stream("survey").open());
    long budget = PILOT_EVENTS / (bands.size() + 1);
    Backgrounds backgrounds = new Backgrounds(allStates);
    PilotSample constant =
        new PilotSample(allStates, 1, (i, s) -> 1, backgrounds, state, budget, planning.deadline());
    constantScale = constant.logScale > Logs.ZERO ? constant.logScale : 0;
    kindScale = new double[network.kinds()];
    Arrays.fill(kindScale, Logs.ZERO);
    logUnseen = kindScale.clone();
    constantInDoubt = constant.logUnseen > Logs.ZERO;
    List<PilotSample> surveys = new ArrayList<>();
    for (int b = 0; b < bands.size(); b++) {
      BlockingBand band = bands.get(b);
      int[] kinds = band.kinds();
      PilotSample survey =
          new PilotSample(
              proposals.get(b),
              kinds.length,
              band::share,
              backgrounds,
              state,
              budget,
              planning.deadline());
      surveys.add(survey);
      for (int i = 0; i < kinds.length; i++) {
        double logMean = survey.logScale + Math.log(survey.mean[i]);
        kindScale[kinds[i]] = LogSum.of(kindScale[kinds[i]], logMean);
        logUnseen[kinds[i]] = LogSum.of(logUnseen[kinds[i]], survey.logUnseen - constantScale);
      }
    }
    planning.charge(state.events);
    Arrays.setAll(kindScale, kind -> kindScale[kind] > Logs.ZERO ? kindScale[kind] : constantScale);

    double constantSpread =
        constant.mean[0] > 0 ? constant.deviation(0, LEAST_SPREAD) / constant.mean[0] : 1;
    double[] totalSpread = new double[network.kinds()];
    Arrays.fill(totalSpread, constantSpread);
    for (int b = 0; b < bands.size(); b++) {
      int[] kinds = bands.get(b).kinds();
      for (int i = 0; i < kinds.length; i++) {
        totalSpread[kinds[i]] += spread(surveys.get(b), i, kinds[i]);
      }
    }
    double[] asked = new double[bands.size()];
    for (int b = 0; b < bands.size(); b++) {
      int[] kinds = bands.get(b).kinds();
      for (int i = 0; i < kinds.length; i++) {
        asked[b] = Math.max(asked[b], spread(surveys.get(b), i, kinds[i]) * totalSpread[kinds[i]]);
      }
    }
    // The constant enters every row, so on a large network it is worth more than one row asks.
    double constantAsked =
        constantSpread
            * Arrays.stream(totalSpread).max().orElse(1)
            * Math.max(1, Math.sqrt(bands.size() / 4.0));
    double unit = MEAN_DRAWS * (bands.size() + 1) / (constantAsked + Arrays.stream(asked).sum());
    constantDraws = (int) Math.max(MEAN_DRAWS / 2.0, Math.ceil(unit * constantAsked));
    draws = Arrays.stream(asked).mapToInt(ask -> 1 + (int) (unit * ask)).toArray();
  }

  /** One draw's standard deviation, relative to the kind's whole estimate. */
  private double spread(PilotSample survey, int outcome, int kind) {
    return Math.exp(
        survey.logScale + Math.log(survey.deviation(outcome, LEAST_SPREAD)) - kindScale[kind]);
  }
}
