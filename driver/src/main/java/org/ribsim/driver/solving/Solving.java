package org.ribsim.driver.solving;

import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.CpuClock;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.driver.output.Messages;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.study.Targets;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;

/**
 * Solves points one by one. A point that is refused is noted, and does not stop the others. All the
 * solvers of a point share its time limit.
 */
public final class Solving {
  private final Targets targets;
  private final Messages messages;
  private final Duration limit;
  private final IdentityHashMap<Point, Duration> spent = new IdentityHashMap<>();
  private boolean refused;

  public Solving(Targets targets, Messages messages, Duration limit) {
    this.limit = limit;
    this.targets = targets;
    this.messages = messages;
  }

  /** Refuses a name that is no approximation's. */
  public static void checkApproximations(List<String> names) {
    for (String name : names) {
      if (!Solvers.approximationNames().contains(name)) {
        throw new Refusal(
            "there is no approximation '%s'; use %s"
                .formatted(name, String.join(", ", Solvers.approximationNames())));
      }
    }
  }

  /** Whether anything that was asked for has been left out. */
  public boolean refused() {
    return refused;
  }

  /** The point's exact values; none if it is refused or has no wanted row. */
  public List<PointResult> exact(Point point) {
    return attempt(point, "exact", Solvers::exact, 1);
  }

  /** Exact values for all the point's rows; none if it is refused, or its time runs out. */
  public List<Finding> exactIfAny(Point point) {
    try {
      return inTime(point, 1, () -> Solvers.exact(point.model())).orElse(List.of());
    } catch (Refusal tooLarge) {
      return List.of();
    }
  }

  /** A result for each named approximation or, with no names, for each that fits the point. */
  public List<PointResult> approximate(Point point, List<String> names) {
    List<PointResult> results = new ArrayList<>();
    List<String> distinct = names.stream().distinct().toList();
    int left = distinct.size();
    for (String name : distinct) {
      results.addAll(
          attempt(point, name, model -> Solvers.approximation(name, model).solve(model), left--));
    }
    return names.isEmpty() && wanted(point) ? allThatFit(point) : results;
  }

  private List<PointResult> allThatFit(Point point) {
    List<PointResult> results = new ArrayList<>();
    Set<String> reasons = new LinkedHashSet<>();
    List<Solver> solvers = Solvers.approximations(point.model());
    int left = solvers.size();
    for (Solver solver : solvers) {
      try {
        results.add(solve(point, solver.name(), solver::solve, left--));
      } catch (Refusal refusal) {
        reasons.add(Objects.toString(refusal.getMessage()));
      }
    }
    if (results.isEmpty()) {
      String none =
          "a %s has no approximation here; use `ribsim exact` or `ribsim run`, or check your own with `ribsim validate --against`"
              .formatted(point.model().kind());
      refuse(point, reasons.isEmpty() ? none : String.join(". ", reasons));
    }
    return results;
  }

  private List<PointResult> attempt(
      Point point, String name, Function<Model, List<Finding>> solver, int sharers) {
    try {
      return wanted(point) ? List.of(solve(point, name, solver, sharers)) : List.of();
    } catch (Refusal refusal) {
      refuse(point, Objects.toString(refusal.getMessage()));
      return List.of();
    }
  }

  private boolean wanted(Point point) {
    return !targets.of(point.model()).isEmpty();
  }

  private void refuse(Point point, String reason) {
    messages.add(point.scenario(), point.label(), reason);
    refused = true;
  }

  /**
   * A solver's wanted rows, with its CPU time. They have no values if its time runs out.
   *
   * @param sharers the solvers that are still to run on the point, this one included
   * @throws Refusal if the solver refuses the point, or covers none of those rows
   */
  private PointResult solve(
      Point point, String name, Function<Model, List<Finding>> solver, int sharers) {
    Duration before = spent.getOrDefault(point, Duration.ZERO);
    return inTime(point, sharers, () -> timed(point, solver))
        .orElseGet(() -> late(point, name, spent.getOrDefault(point, before).minus(before)));
  }

  private <T> Optional<T> inTime(Point point, int sharers, Supplier<T> work) {
    Duration left = limit.minus(spent.getOrDefault(point, Duration.ZERO));
    long start = System.nanoTime();
    try {
      return TimeBox.run(left.dividedBy(sharers), work);
    } finally {
      spent.merge(point, Duration.ofNanos(System.nanoTime() - start), Duration::plus);
    }
  }

  private PointResult timed(Point point, Function<Model, List<Finding>> solver) {
    long start = CpuClock.nanos();
    List<Finding> findings =
        solver.apply(point.model()).stream().filter(found -> targets.wants(found.row())).toList();
    if (findings.isEmpty()) {
      throw new Refusal("the solver covers none of these targets; simulate them with `ribsim run`");
    }
    double seconds = (double) (CpuClock.nanos() - start) * 1e-9;
    return new PointResult(point.scenario(), point.label(), findings, null, seconds, null);
  }

  private PointResult late(Point point, String name, Duration used) {
    String message =
        "the time limit came before the solver had a value; raise --time-limit, or simulate with"
            + " `ribsim run`";
    List<Finding> findings =
        point.model().rows().stream()
            .filter(targets::wants)
            .map(row -> new Finding(row, name, null, null, null, Status.IMPRECISE, message))
            .toList();
    double seconds = (double) used.toNanos() * 1e-9;
    return new PointResult(point.scenario(), point.label(), findings, null, seconds, null);
  }
}
