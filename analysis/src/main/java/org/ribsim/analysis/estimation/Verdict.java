package org.ribsim.analysis.estimation;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.sampling.Block;

/** Gives a point's simulated rows their statuses and messages. */
final class Verdict {
  /** Lets an error that the SQL and the Java jackknife round differently still meet its target. */
  private static final double ROUNDING = 1 + 1e-9;

  private record Judgement(Status status, String message, boolean showsError) {}

  private final Goal goal;
  private final List<Row> rows;
  private final Advice advice;
  private final double planningSeconds;

  /** Worded once, since a model too large to plan may have a million rows. */
  private final String unplanned;

  Verdict(Goal goal, Advice advice, double planningSeconds) {
    this(goal, advice, planningSeconds, 0);
  }

  /** The time limit may have ended a warm-up that needed so many more CPU seconds. */
  Verdict(Goal goal, Advice advice, double planningSeconds, double warmUpLeft) {
    this.goal = goal;
    this.rows = goal.model().rows();
    this.advice = advice;
    this.planningSeconds = planningSeconds;
    // Asking for fewer rows would not shorten a warm-up.
    unplanned =
        warmUpLeft > 0
            ? "the time limit came during the warm-up, which takes about %s on one core before any estimate; raise --time-limit"
                .formatted(seconds(planningSeconds + warmUpLeft))
            : "the time limit came during planning, which takes over %s; %s"
                .formatted(seconds(planningSeconds), advice.forMoreTime());
  }

  /** The attempt is absent if no plan has ended. */
  Finding of(int index, @Nullable Attempt attempt) {
    Row row = rows.get(index);
    if (attempt == null) {
      return new Finding(row, goal.method(), null, null, 0L, Status.IMPRECISE, unplanned);
    }
    Rounds rounds = attempt.own();
    Double certain = rounds.sampler().layout().certain().get(index);
    if (certain != null) {
      return new Finding(row, rounds.method(), certain, 0.0, 0L, Status.OK, "");
    }
    RowStatistics statistics = rounds.statistics(index);
    Judgement judgement =
        rounds.hasAllGroups() ? judge(index, attempt, statistics) : early(rounds, statistics);
    Ratio ratio = statistics.ratio();
    boolean shown = statistics.hasEstimate() && ratio.logEstimate() >= Status.LOG_SMALLEST;
    return new Finding(
        row,
        rounds.method(),
        shown ? Math.exp(ratio.logEstimate()) : null,
        shown && judgement.showsError() ? ratio.relativeError() : null,
        rounds.samples(index),
        judgement.status(),
        judgement.message(),
        statistics.hasEstimate() ? attempt.checkedBy(index) : "",
        goal.model().isProbability(row));
  }

  /** Without all the groups there is no jackknife, so an estimate goes without an interval. */
  private Judgement early(Rounds rounds, RowStatistics statistics) {
    int done = rounds.blocksDone();
    String state = "the time limit came after %d of the first round's %d blocks";
    if (done > 0) {
      double round = (double) Block.GROUPS / done;
      state += statistics.hasEstimate() ? ", so the estimate is rough and has no interval; " : "; ";
      state += forecast(rounds, statistics, round);
    } else {
      state += "; planning took " + seconds(planningSeconds);
    }
    String message = state.formatted(done, Block.GROUPS) + "; " + advice.forMoreTime();
    return new Judgement(Status.IMPRECISE, message, false);
  }

  private Judgement judge(int row, Attempt attempt, RowStatistics statistics) {
    Rounds rounds = attempt.own();
    if (statistics.hits() == 0) {
      String message =
          "never seen in %d events; %s; %s"
              .formatted(rounds.events(), forecast(rounds, statistics, 1), advice.forAnotherWay());
      return new Judgement(Status.NO_HITS, message, false);
    }
    Optional<String> fault = fault(row, attempt, statistics);
    if (fault.isPresent()) {
      return new Judgement(Status.UNRELIABLE, fault.get(), false);
    }
    Ratio ratio = statistics.ratio();
    if (ratio.logEstimate() < Status.LOG_SMALLEST) {
      return new Judgement(Status.UNDERFLOW, Status.underflowMessage(ratio.logEstimate()), false);
    }
    if (ratio.relativeError() > goal.precision() * ROUNDING) {
      String message =
          String.format(
              Locale.ROOT,
              "the relative error is %.3g, above %.3g; %s; %s",
              ratio.relativeError(),
              goal.precision(),
              forecast(rounds, statistics, 1),
              advice.forMoreTime());
      return new Judgement(Status.IMPRECISE, message, true);
    }
    if (attempt.awaitsCheck(row)) {
      String message = "the time limit came before the cross-check ended; " + advice.forMoreTime();
      return new Judgement(Status.IMPRECISE, message, true);
    }
    return new Judgement(Status.OK, "", true);
  }

  /** Why the interval cannot be trusted. Each fault ends with its own remedy. */
  private Optional<String> fault(int row, Attempt attempt, RowStatistics statistics) {
    if (!statistics.hasEstimate()) {
      return Optional.of(
          "the weights give no positive, finite estimate; " + advice.forAnotherWay());
    }
    Ratio ratio = statistics.ratio();
    Optional<String> objection = attempt.objection(row, ratio);
    if (objection.isPresent()) {
      return objection;
    }
    Optional<String> diagnosis = Diagnostics.fault(statistics);
    if (diagnosis.isPresent()) {
      String time = attempt.finished() ? "" : forecast(attempt.own(), statistics, 2) + "; ";
      return Optional.of(diagnosis.get() + "; " + time + advice.forAnotherWay());
    }
    return attempt.isUnconfirmed(row, ratio)
        ? Optional.of(
            "its cross-check could not confirm so narrow an interval, so overbiasing cannot be ruled"
                + " out; "
                + (attempt.finished() ? "use --method auto" : advice.forAnotherWay()))
        : Optional.empty();
  }

  /** The time in all, if the samples so far must grow by at least the given factor. */
  private String forecast(Rounds rounds, RowStatistics statistics, double leastGrowth) {
    double growth = Math.max(leastGrowth, statistics.growthTo(goal.precision()));
    return "the precision takes %s %s in all"
        .formatted(
            statistics.hasEstimate() ? "about" : "over",
            seconds(planningSeconds + 1e-9 * (double) rounds.cpuNanos() * growth));
  }

  private static String seconds(double seconds) {
    return String.format(
        Locale.ROOT, seconds < 10 ? "%.1f CPU seconds" : "%.0f CPU seconds", seconds);
  }
}
