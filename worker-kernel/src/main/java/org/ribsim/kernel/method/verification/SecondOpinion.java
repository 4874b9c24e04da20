package org.ribsim.kernel.method.verification;

import java.io.Serializable;
import java.util.Locale;
import java.util.Optional;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.method.verification.PeerRun.Estimate;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Planning;

/**
 * Checks an estimate against a short run of the method that {@code auto} would try first.
 *
 * <p>An overbiased measure can miss the paths that matter altogether, and then no statistic of its
 * own samples shows it. The second run only ever withholds an interval: none of its samples enters
 * an estimate. It is part of the plan, so it obeys the deadline and counts as the method's work.
 */
public final class SecondOpinion implements Serializable {
  private static final long serialVersionUID = 2L;

  /** A right estimate strays by this many standard errors about once in 8,000 rows. */
  private static final double TOLERATED = 4.1;

  /** The second run doubles until every row has this relative error, and half the one asked for. */
  private static final double ENOUGH = 0.01;

  /** While it is below {@link #CHEAP_EVENTS}, it goes on to this one. */
  private static final double AMPLE = 0.001;

  /** It confirms an estimate only if its own error is at most this many times the estimate's. */
  private static final double COARSEST = 1.4;

  /** Once it has spent all its events, this error will do for any estimate. */
  private static final double VAGUE = 0.03;

  private static final long CHEAP_EVENTS = 2_000_000;
  private static final long MOST_EVENTS = 150_000_000;

  /** A brief run ends short of so many events. */
  private static final long BRIEF_EVENTS = 16_000_000;

  private final String method;
  private final Estimate[] estimates;
  private final boolean exhausted;

  private SecondOpinion(String method, Estimate[] estimates, boolean exhausted) {
    this.method = method;
    this.estimates = estimates;
    this.exhausted = exhausted;
  }

  /**
   * Makes the second run for the wanted rows, and charges it to the plan.
   *
   * @throws Deadline.Passed if time runs out first
   */
  public static SecondOpinion of(Model model, Planning planning) {
    long before = planning.events();
    try {
      Method method = Methods.candidates(Methods.AUTO, model).get(0);
      PeerRun run = new PeerRun(method, model, planning);
      double enough = Math.min(ENOUGH, planning.precision() / 2);
      double ample = Math.min(AMPLE, enough);
      while (!run.exhausts(MOST_EVENTS)
          && !run.reaches(run.events() < CHEAP_EVENTS ? ample : enough)) {
        run.redouble(0);
      }
      planning.note(
          "the cross-check by %s took %d events, which count as planning"
              .formatted(method.name(), planning.events() - before));
      return new SecondOpinion(method.name(), run.estimates(), run.exhausts(MOST_EVENTS));
    } catch (Refusal refusal) {
      return new SecondOpinion("another method", new Estimate[0], true);
    }
  }

  /** A run to the given relative error at best, which can reveal a {@link #shortfall}. */
  public static SecondOpinion brief(Method method, double error, Model model, Planning planning) {
    PeerRun run = new PeerRun(method, model, planning);
    while (!run.exhausts(BRIEF_EVENTS) && !run.reaches(error)) {
      run.redouble(error);
    }
    return new SecondOpinion(method.name(), run.estimates(), true);
  }

  /** Why the estimate cannot be trusted, if the second run is clearly higher. */
  public Optional<String> shortfall(int row, double logEstimate, double error) {
    Estimate other = row < estimates.length ? estimates[row] : Estimate.NONE;
    double ratio = Math.exp(logEstimate - other.log());
    return 1 - ratio > TOLERATED * Math.hypot(error * ratio, other.error())
        ? contradiction(method, ratio)
        : Optional.empty();
  }

  /** Why the estimate cannot be trusted, if the second run contradicts it or cannot confirm it. */
  public Optional<String> objection(int row, double logEstimate, double error) {
    Estimate other =
        row < estimates.length && !estimates[row].doubted() ? estimates[row] : Estimate.NONE;
    double ratio = Math.exp(logEstimate - other.log());
    if (Math.abs(ratio - 1) > TOLERATED * Math.hypot(error * ratio, other.error())) {
      return contradiction(method, ratio);
    }
    if (other.error() <= (exhausted ? Math.max(VAGUE, error) : COARSEST * error)) {
      return Optional.empty();
    }
    return Optional.of(
        ("a short run of %s could not confirm so narrow an interval, so overbiasing cannot be ruled"
                + " out; use --method auto")
            .formatted(method));
  }

  private static Optional<String> contradiction(String method, double ratio) {
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the estimate is %.3g times that of a short run of %s, over %.1f standard errors away,"
                + " so the measure is probably overbiased; use --method %s",
            ratio,
            method,
            TOLERATED,
            method));
  }
}
