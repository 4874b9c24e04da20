package org.ribsim.analysis.estimation;

import java.util.Locale;
import java.util.Optional;

/** Looks in a row's samples for signs that its interval is too narrow. */
final class Diagnostics {
  /**
   * Cochran's rule asks for 25 γ² samples of skewness γ before a normal interval covers. Hits and
   * misses have γ² = 1/p, or 25 hits; scores that are exponential when they hit need about 110.
   */
  static final double LEAST_EFFECTIVE_SAMPLES = 200;

  /** Normal groups exceed this share of the variance about once in 100,000 rows. */
  private static final double LARGEST_GROUP_SHARE = 0.35;

  /** The limit that Vehtari et al. (2024) give for importance sampling to converge in practice. */
  private static final double LARGEST_TAIL_INDEX = 0.7;

  /**
   * A heavy tail is harmless while no score reaches this share of the standard error. Each then
   * causes under a tenth of the variance, which is Lindeberg's condition in practice.
   */
  private static final double NOTABLE_SCORE = 0.3;

  /**
   * Hits for each effective sample, above which the sample variance is taken to fall short.
   * NSFNET's elastic rows have about 50 and cover. A cascade of overflows with 215 was 5 errors too
   * low.
   */
  private static final double UNEVEN = 60;

  private static final double MOST_INFLATION = 3;

  /** Four standard deviations for independent groups. */
  private static final double LARGEST_CORRELATION = 0.5;

  /** A right estimate of a probability next to 1 lies so far above it once in 16,000 rows. */
  private static final double ERRORS_ABOVE_ONE = 4.1;

  /** A failed check. Most are never shown, and wording one costs more than all the checks do. */
  private record Failure(String text, double value, double threshold) {
    String message() {
      return String.format(Locale.ROOT, text, value, threshold);
    }
  }

  private Diagnostics() {}

  static boolean isClearlyAboveOne(Ratio ratio) {
    return -Math.expm1(-ratio.logEstimate()) > ERRORS_ABOVE_ONE * ratio.relativeError();
  }

  /**
   * Widens the error of a row whose scores have a heavy tail. Very uneven scores inflate it. If the
   * row still fails for a few large ones, and the precision leaves room, the error is at least
   * doubled, and made so large that no group's part of it is notable.
   */
  static void widenIfNeeded(RowStatistics row, double precision) {
    if (!row.hasEstimate()) {
      return;
    }
    double unevenness = (double) row.hits() / row.effectiveSampleSize();
    row.inflate(Math.min(MOST_INFLATION, Math.sqrt(Math.max(1, unevenness / UNEVEN))));
    if (pass(row)) {
      return;
    }
    double largest = Math.max(row.largestDeviation(), row.largestScore());
    double widened = Math.max(2 * row.relativeError(), largest / NOTABLE_SCORE * (1 + 1e-9));
    if (widened <= precision && row.neighbourCorrelation() <= LARGEST_CORRELATION) {
      row.widenTo(widened);
    }
  }

  static boolean pass(RowStatistics row) {
    return firstFailure(row).isEmpty();
  }

  /** The first failed check, with its value, threshold and consequence. */
  static Optional<String> fault(RowStatistics row) {
    return firstFailure(row).map(Failure::message);
  }

  private static Optional<Failure> firstFailure(RowStatistics row) {
    if (row.effectiveSampleSize() < LEAST_EFFECTIVE_SAMPLES) {
      return failure(
          "the effective sample size is %.0f, below %.0f, so a few samples carry the estimate",
          row.effectiveSampleSize(), LEAST_EFFECTIVE_SAMPLES);
    }
    if (row.unseenShare() > row.relativeError()) {
      return failure(
          "a part forecast at %.2g of the estimate, above its error %.2g, has hardly been sampled",
          row.unseenShare(), row.relativeError());
    }
    if (row.largestGroupShare() > LARGEST_GROUP_SHARE) {
      return failure(
          "one group causes %.2f of the variance, above %.2f, so the variance is poorly known",
          row.largestGroupShare(), LARGEST_GROUP_SHARE);
    }
    if (row.largestScore() > NOTABLE_SCORE * row.relativeError()
        && row.tailIndex() > LARGEST_TAIL_INDEX) {
      return failure(
          "the weights' tail index is %.2f, above %.2f, so their variance may be infinite",
          row.tailIndex(), LARGEST_TAIL_INDEX);
    }
    if (row.neighbourCorrelation() > LARGEST_CORRELATION) {
      return failure(
          "backbone batches have correlation %.2f, above %.2f, so the system mixes too slowly",
          row.neighbourCorrelation(), LARGEST_CORRELATION);
    }
    return Optional.empty();
  }

  private static Optional<Failure> failure(String text, double value, double threshold) {
    return Optional.of(new Failure(text, value, threshold));
  }
}
