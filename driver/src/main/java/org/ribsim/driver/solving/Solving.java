package org.ribsim.driver.solving;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.CpuClock;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.driver.output.Messages;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.study.Targets;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;

/** Solves points one by one. A point that is refused is noted, and does not stop the others. */
public final class Solving {
  private final Targets targets;
  private final Messages messages;
  private boolean refused;

  public Solving(Targets targets, Messages messages) {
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
    return attempt(point, Solvers::exact);
  }

  /** A result for each named approximation or, with no names, for each that fits the point. */
  public List<PointResult> approximate(Point point, List<String> names) {
    List<PointResult> results = new ArrayList<>();
    for (String name : names.stream().distinct().toList()) {
      results.addAll(attempt(point, model -> Solvers.approximation(name, model).solve(model)));
    }
    return names.isEmpty() && wanted(point) ? allThatFit(point) : results;
  }

  private List<PointResult> allThatFit(Point point) {
    List<PointResult> results = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    for (Solver solver : Solvers.approximations(point.model())) {
      try {
        results.add(solve(point, solver::solve));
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

  private List<PointResult> attempt(Point point, Function<Model, List<Finding>> solver) {
    try {
      return wanted(point) ? List.of(solve(point, solver)) : List.of();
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
   * A solver's wanted rows, with its CPU time.
   *
   * @throws Refusal if the solver refuses the point, or covers none of those rows
   */
  public PointResult solve(Point point, Function<Model, List<Finding>> solver) {
    long start = CpuClock.nanos();
    List<Finding> findings =
        solver.apply(point.model()).stream().filter(found -> targets.wants(found.row())).toList();
    if (findings.isEmpty()) {
      throw new Refusal("the solver covers none of these targets; simulate them with `ribsim run`");
    }
    double seconds = (double) (CpuClock.nanos() - start) * 1e-9;
    return new PointResult(point.scenario(), point.label(), findings, null, seconds, null);
  }
}
