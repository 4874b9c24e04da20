package org.ribsim.kernel.method.convolution;

import java.util.Arrays;
import org.ribsim.kernel.sampling.Deadline;

/** A pilot sample of one proposal, which gives the scale and the spread of its weights. */
final class PilotSample {
  /** Unseen states that weigh at most e to this power times the seen ones do little harm. */
  static final double NEAR = 3;

  private static final int LEAST_DRAWS = 48;
  private static final int MOST_DRAWS = 20_000;
  private static final double ENOUGH_EFFECTIVE_DRAWS = 30;

  /** The logarithm of the largest weight seen. The moments are in units of it. */
  double logScale = Logs.ZERO;

  /** The logarithm of the weight that a state might have which the pilot has not come near. */
  final double logUnseen;

  /** By outcome: the mean score. */
  final double[] mean;

  /** By outcome: the mean squared score. */
  final double[] meanSquare;

  /** What share of a state's weight goes to an outcome. */
  interface OutcomeShares {
    double of(int outcome, DrawnState state);
  }

  /** Draws until the weights are roughly known, or the events are used up. */
  PilotSample(
      Proposal proposal,
      int outcomes,
      OutcomeShares shares,
      Backgrounds backgrounds,
      DrawnState state,
      long events,
      Deadline deadline) {
    mean = new double[outcomes];
    meanSquare = new double[outcomes];
    long end = state.events + events;
    double sum = 0;
    double squares = 0;
    int draws = 0;
    double shortfall = Double.POSITIVE_INFINITY;
    double ceiling = Logs.ZERO;
    while (draws < LEAST_DRAWS
        || (draws < MOST_DRAWS
            && state.events < end
            && (shortfall > NEAR || sum * sum <= ENOUGH_EFFECTIVE_DRAWS * squares))) {
      if (draws++ % 16 == 0) {
        deadline.check();
      }
      double logWeight = proposal.draw(backgrounds.get(draws - 1, state), state);
      if (logWeight > logScale) {
        double shrink = Math.exp(logScale - logWeight);
        rescale(shrink, shrink * shrink);
        sum *= shrink;
        squares *= shrink * shrink;
        logScale = logWeight;
      }
      if (logWeight > Logs.ZERO) {
        double weight = Math.exp(logWeight - logScale);
        shortfall = Math.min(shortfall, state.shortfall);
        ceiling = Math.max(ceiling, logWeight + state.shortfall);
        sum += weight;
        squares += weight * weight;
        for (int i = 0; i < outcomes; i++) {
          double score = weight * shares.of(i, state);
          mean[i] += score;
          meanSquare[i] += score * score;
        }
      }
    }
    rescale(1.0 / draws, 1.0 / draws);
    logUnseen = sum == 0 ? proposal.largest() : shortfall > NEAR ? ceiling : Logs.ZERO;
  }

  private void rescale(double first, double second) {
    Arrays.setAll(mean, i -> mean[i] * first);
    Arrays.setAll(meanSquare, i -> meanSquare[i] * second);
  }

  /** The standard deviation of one draw's score, and at least the given share of its mean. */
  double deviation(int outcome, double least) {
    double squaredMean = mean[outcome] * mean[outcome];
    return Math.sqrt(Math.max(meanSquare[outcome] - squaredMean, least * least * squaredMean));
  }
}
