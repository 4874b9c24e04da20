package org.ribsim.kernel.method.surge.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How many ribs an estimate needs before its diagnostics can be believed. A few thousand ribs can
 * look precise and even, while a lucky order of arrivals that they never drew holds most of the
 * row.
 */
final class LeastRibs {
  /** Whatever learning saw: so many ribs, as far as so many events pay for them. */
  private static final double USUAL_RIBS = 150_000;

  private static final double USUAL_EVENTS = 5e6;

  /** A batch this far above the last estimate has met ribs that the later ones did not. */
  private static final double SURPRISE = 1.3;

  /** The effective ribs that its second moment must then be given, and the most events for that. */
  private static final double EFFECTIVE_RIBS = 100;

  private static final double MOST_EVENTS = 5e7;

  /**
   * Cochran's rule asks for 25 γ² samples of skewness γ. If a share p of the ribs score, with u
   * hits for each effective rib, log-normal scores have γ² of about u³/p. A batch understates u, so
   * this is twice the rule. The events bound it, and so it counts most where an event takes few
   * calls.
   */
  private static final double RIBS_PER_SQUARED_SKEW = 50;

  private static final double SKEW_EVENTS = 2e7;

  /** What is kept of a batch. The arrays are by row. */
  private record Summary(int ribs, double[] logEstimates, double[] effective, int[] hits) {}

  private final List<Summary> batches = new ArrayList<>();
  private double ribEvents = 1;

  void add(RibBatch batch) {
    batches.add(new Summary(batch.ribs, batch.logEstimates, batch.effective, batch.rowHits));
    ribEvents = Math.max(1, (double) batch.events / batch.ribs);
  }

  /** For the rows' last estimates. The first batch is left out, since its tilts were guesses. */
  double given(double[] logEstimates) {
    double wanted = 0;
    for (Summary batch : batches.subList(1, batches.size())) {
      for (int row = 0; row < logEstimates.length; row++) {
        double ratio = Math.exp(batch.logEstimates()[row] - logEstimates[row]);
        if (ratio > SURPRISE) {
          double secondMoment = ratio * ratio * batch.ribs() / batch.effective()[row];
          wanted = Math.max(wanted, EFFECTIVE_RIBS * secondMoment);
        }
      }
    }
    double usual = Math.min(USUAL_RIBS, USUAL_EVENTS / ribEvents);
    double forSkew = Math.min(RIBS_PER_SQUARED_SKEW * squaredSkew(), SKEW_EVENTS / ribEvents);
    return Math.max(Math.max(usual, forSkew), Math.min(wanted, MOST_EVENTS / ribEvents));
  }

  /** Of the last batch's most uneven row. */
  private double squaredSkew() {
    Summary last = batches.get(batches.size() - 1);
    return IntStream.range(0, last.hits().length)
        .filter(row -> last.hits()[row] > 0)
        .mapToDouble(
            row ->
                Math.pow(last.hits()[row] / last.effective()[row], 3)
                    * last.ribs()
                    / last.hits()[row])
        .max()
        .orElse(0);
  }
}
