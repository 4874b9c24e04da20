package org.ribsim.analysis.headroom;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.headroom.Crossing.Slope;
import org.ribsim.analysis.headroom.LoadProbes.Probed;
import org.ribsim.analysis.optimize.search.Workers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The load factor at which the worst wanted row equals a given blocking.
 *
 * <p>After an {@link Approach}, two looks on either side of the answer give the rows that may be
 * the worst, and their slopes. Those rows are then measured at the answer, ever more finely. Only
 * the last measurement and the slopes enter the result, so the search cannot bias it.
 */
public final class Headroom {
  public static final Row ROW = new Row("all", "load_factor");

  /** The flanks lie this far from the answer in log blocking, and at most so far in log load. */
  private static final double FLANK_RISE = 0.5;

  private static final double WIDEST_FLANK = 0.25;

  /** The relative error of a slope that the flanks aim at, and the most that will do. */
  private static final double SLOPE_ERROR = 0.07;

  private static final double WORST_SLOPE_ERROR = 0.15;

  /** Each measurement is at most this many times as fine as the last, which placed it. */
  private static final double REFINEMENT = 4;

  private static final int MOST_ROUNDS = 10;

  private final HeadroomGoal goal;
  private final LoadProbes probes;
  private final Approach approach;
  private Approach.Guess guess = new Approach.Guess(Double.NaN, Double.NaN);
  private @Nullable Crossing answer;
  private String method;

  public Headroom(HeadroomGoal goal, Workers workers, Deadline deadline) {
    this.goal = goal;
    method = goal.method();
    probes = new LoadProbes(goal, workers, deadline);
    approach = new Approach(probes, goal);
  }

  /**
   * Searches until the precision or the deadline is reached. Call it once.
   *
   * @throws Refusal if the method cannot handle the model
   */
  public Finding find() {
    try {
      Optional<Approach.Guess> near = approach.run();
      if (near.isEmpty()) {
        return noLoad();
      }
      guess = near.get();
      for (int round = 0; round < MOST_ROUNDS; round++) {
        Optional<Finding> found = flank();
        if (found.isPresent()) {
          return found.get();
        }
      }
      answer = null;
      return finding(
          Status.NOT_CONVERGED,
          "the worst row hardly rises with the load here; ask for another blocking");
    } catch (LoadProbes.OutOfTime passed) {
      String state =
          answer != null
              ? String.format(
                  Locale.ROOT,
                  "with a relative error of %.3g, above %.3g",
                  answer.error(),
                  goal.precision())
              : "before there was an interval" + lastSight();
      return finding(Status.IMPRECISE, "the time limit came " + state + "; raise --time-limit");
    }
  }

  public long events() {
    return probes.events();
  }

  public double cpuSeconds() {
    return probes.cpuSeconds();
  }

  /** Tries flanks around the guess. If they do not hold the answer, it only improves the guess. */
  private Optional<Finding> flank() {
    double half = Math.min(WIDEST_FLANK, FLANK_RISE / guess.slope());
    double top = guess.u() + half;
    while (!probes.exists(top)) {
      top -= half / 4;
    }
    double precision =
        Math.min(LoadProbes.ROUGH, Math.sqrt(2) * SLOPE_ERROR * guess.slope() * half);
    Probed upper = probes.screen(top, precision);
    List<Integer> open = goal.rows().stream().filter(row -> !upper.level(row).cleared()).toList();
    List<Integer> rows = open.isEmpty() ? List.of(upper.worstRow()) : open;
    Optional<Finding> doubt = doubt(upper, rows);
    if (doubt.isPresent()) {
      return doubt;
    }
    Probed lower = probes.measure(top - 2 * half, rows, precision, upper);
    doubt = doubt(lower, rows);
    if (doubt.isPresent()) {
      return doubt;
    }
    List<Slope> slopes = rows.stream().map(row -> Slope.of(row, lower, upper)).toList();
    int lead = improveGuess(lower, upper, slopes);
    boolean holds =
        guess.u() > lower.u()
            && guess.u() < upper.u()
            && slopes.get(lead).relativeError() <= WORST_SLOPE_ERROR
            && slopes.stream().allMatch(slope -> slope.value() > 0);
    return holds ? refine(lower, upper, slopes) : Optional.empty();
  }

  /** Moves the guess to where the first row crosses, and returns that row's position. */
  private int improveGuess(Probed lower, Probed upper, List<Slope> slopes) {
    double leastSlope = guess.slope() / REFINEMENT;
    double width = upper.u() - lower.u();
    int lead = -1;
    for (int i = 0; i < slopes.size(); i++) {
      double slope = Math.max(leastSlope, slopes.get(i).value());
      double step = (Math.log(goal.blocking()) - upper.level(lower.rows().get(i)).log()) / slope;
      double u = upper.u() + Math.max(-3 * width, Math.min(2 * width, step));
      if (lead < 0 || u < guess.u()) {
        guess = new Approach.Guess(u, slope);
        lead = i;
      }
    }
    return lead;
  }

  /** Empty if the answer leaves the flanks, beyond which the cleared rows may be the worst. */
  private Optional<Finding> refine(Probed lower, Probed upper, List<Slope> slopes) {
    List<Integer> rows = lower.rows();
    double widening = Crossing.first(Collections.nCopies(rows.size(), new Crossing(0, 1))).error();
    double aim = Math.min(LoadProbes.ROUGH, 0.9 * goal.precision() * guess.slope() / widening);
    for (Probed last = lower; guess.u() > lower.u() && guess.u() < upper.u(); ) {
      double precision = Math.max(aim, last.precision() / REFINEMENT);
      Probed centre = probes.measure(guess.u(), rows, precision, last);
      Optional<Finding> doubt = doubt(centre, rows);
      if (doubt.isPresent()) {
        return doubt;
      }
      Crossing first =
          Crossing.first(
              IntStream.range(0, rows.size())
                  .mapToObj(
                      i -> slopes.get(i).step(centre.u(), centre.levels().get(i), goal.blocking()))
                  .toList());
      answer = first;
      method = Methods.names().get(centre.worst().method());
      guess = new Approach.Guess(first.u(), guess.slope());
      if (first.error() <= goal.precision() && first.u() < upper.u()) {
        return Optional.of(finding(Status.OK, ""));
      }
      aim = precision > aim ? aim : 0.8 * aim;
      last = centre;
    }
    return Optional.empty();
  }

  private Optional<Finding> doubt(Probed probed, List<Integer> rows) {
    Optional<Integer> doubted =
        rows.stream().filter(row -> !probed.level(row).isTrusted()).findFirst();
    if (doubted.isEmpty()) {
      return Optional.empty();
    }
    answer = null;
    return Optional.of(
        finding(
            Status.UNRELIABLE,
            String.format(
                Locale.ROOT,
                "%s has no sound estimate near the answer; 'ribsim run --set load_factor=%.4g' says why, and --target leaves a row out",
                name(doubted.get()),
                Math.exp(probed.u()))));
  }

  private Finding noLoad() {
    return approach.latest() == null
        ? finding(
            Status.NO_HITS, "no wanted row was seen at any load; check --target and --measure")
        : finding(
            Status.NOT_CONVERGED,
            String.format(
                Locale.ROOT,
                "no load gives the blocking %.3g%s; ask for another blocking, or other rows",
                goal.blocking(),
                lastSight()));
  }

  private String lastSight() {
    Probed last = approach.latest();
    return last == null
        ? ""
        : String.format(
            Locale.ROOT,
            ": %s is %.3g at load_factor %.4g",
            name(last.worstRow()),
            Math.exp(last.worst().log()),
            Math.exp(last.u()));
  }

  private Row name(int row) {
    return goal.models().apply(goal.start()).rows().get(row);
  }

  private Finding finding(Status status, String message) {
    Double load =
        Double.isNaN(guess.u()) ? null : Math.exp(answer == null ? guess.u() : answer.u());
    return new Finding(
        ROW,
        method,
        load,
        answer == null ? null : answer.error(),
        null,
        status,
        message,
        "",
        false);
  }
}
