package org.ribsim.analysis.verification;

import java.io.Serializable;
import java.util.Locale;
import java.util.Optional;
import org.ribsim.kernel.sampling.CrossCheck;

/**
 * How far a second, independent run is taken, and what it says of the first. None of its samples
 * enters an estimate: it can only withhold an interval.
 *
 * <p>With estimates a and b, and standard errors s and t, the runs disagree if |a - b| exceeds 4.1
 * √(s² + t²). A missed path only ever makes an estimate too low, so unless the first run needs
 * {@link CrossCheck#CONFIRMATION}, only a shortfall counts against it.
 *
 * @param learningEvents what the checked method declares that planning a replica costs
 */
public record Verification(CrossCheck kind, double learningEvents) implements Serializable {
  /** Student's t with 63 degrees of freedom passes this once in 16,000 rows, on each side. */
  private static final double TOLERATED_ERRORS = 4.1;

  /** The error of a mean of 50 equal scores is 14%; a rougher run could not show a shortfall. */
  public static final double LEAST_EFFECTIVE_SAMPLES = 50;

  /** A search for a shortfall adds this share to the events of the run that it checks. */
  private static final double SHARE = 0.1;

  /** It may always take the first of these, and as many as the learning did up to the second. */
  private static final double LEAST_EVENTS = 200_000;

  private static final double BRIEF_EVENTS = 16e6;

  /** Or up to this share of the run, which gives 50 effective samples beside the least of 200. */
  private static final double LEAST_SHARE = 0.25;

  /**
   * A checker may always learn for about half a second: another method sees more than a replica.
   */
  private static final double LEAST_LEARNING = 5e6;

  /**
   * While it has used less than this part of its events, it aims at a quarter of the row's error.
   */
  private static final double SLIGHT = 1.0 / 16;

  /** A confirmation goes on to this error, and to half the one asked for. */
  private static final double ENOUGH = 0.01;

  /** While it is below {@link #CHEAP_EVENTS}, it goes on to this one. */
  private static final double AMPLE = 0.001;

  private static final double CHEAP_EVENTS = 2e6;
  private static final double MOST_EVENTS = 150e6;

  /**
   * It confirms a row only if its own error is at most this many times the row's. A bias that
   * escapes is then at most 4.1 √(1 + 1.4²) = 7 of the row's errors.
   */
  private static final double COARSEST = 1.4;

  /** Once it has spent all its events, this error will do: it still shows a bias of an eighth. */
  private static final double VAGUE = 0.03;

  /** A row's logarithm and relative error in one of the two runs. */
  public record RunEstimate(double log, double error) {
    /** What a run without a sound estimate gives. It contradicts nothing, and confirms nothing. */
    public static final RunEstimate NONE = new RunEstimate(0, Double.POSITIVE_INFINITY);
  }

  public boolean needsSecondRun() {
    return kind == CrossCheck.SHORTFALL || confirms();
  }

  /** Whether a row is to be distrusted until the second run has confirmed it. */
  public boolean confirms() {
    return kind == CrossCheck.CONFIRMATION;
  }

  /** The most events for the second run's blocks, beside a first run of so many. */
  public double budget(double checkedEvents) {
    return confirms()
        ? MOST_EVENTS
        : Math.max(
            LEAST_EVENTS,
            Math.min(Math.max(BRIEF_EVENTS, LEAST_SHARE * checkedEvents), learningEvents)
                + SHARE * checkedEvents);
  }

  /** The most events for the second run's learning. */
  public double learningBudget(double checkedEvents) {
    return confirms()
        ? Double.POSITIVE_INFINITY
        : Math.max(LEAST_LEARNING, learningEvents + SHARE * checkedEvents);
  }

  /**
   * The relative error at which the second run aims for a row.
   *
   * @param error the row's error in the first run, which was asked for the given precision
   * @param spent the second run's events so far
   */
  public double aim(double error, double precision, double spent, double budget) {
    if (confirms()) {
      return Math.min(precision / 2, spent < CHEAP_EVENTS ? AMPLE : ENOUGH);
    }
    return spent < SLIGHT * budget ? error / 4 : error;
  }

  /** Why the row is wrong, with the remedy, if the second run contradicts it. */
  public Optional<String> contradiction(
      RunEstimate own, RunEstimate other, String checker, String remedy) {
    double ratio = Math.exp(own.log() - other.log());
    double gap = confirms() ? Math.abs(1 - ratio) : 1 - ratio;
    if (!(gap > TOLERATED_ERRORS * Math.hypot(own.error() * ratio, other.error()))) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the estimate is %.3g times that of its cross-check by %s, over %.1f standard errors"
                + " away, so the measure is probably overbiased; %s",
            ratio,
            checker,
            TOLERATED_ERRORS,
            remedy));
  }

  /**
   * Whether the second run is fine enough to vouch for the row.
   *
   * @param exhausted whether it has spent all its events
   */
  public boolean resolves(RunEstimate own, RunEstimate other, boolean exhausted) {
    return !confirms()
        || other.error() <= (exhausted ? Math.max(VAGUE, own.error()) : COARSEST * own.error());
  }
}
