package org.ribsim.driver.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.validation.CallTraits;
import org.ribsim.analysis.validation.Difference;
import org.ribsim.analysis.validation.Validation;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.solving.Solving;
import org.ribsim.driver.study.Study;
import org.ribsim.driver.study.Targets;
import org.ribsim.kernel.model.Row;

/** Gathers the values claimed for one study's points, and the truths to set them against. */
public final class Validator {
  private record Case(Point point, List<PointResult> claims, Map<Row, Finding> truths) {
    List<Row> rowsWithoutTruth() {
      return claims.stream()
          .flatMap(claim -> claim.findings().stream())
          .map(Finding::row)
          .filter(row -> !truths.containsKey(row))
          .toList();
    }
  }

  private final Study study;
  private final Solving solving;
  private final List<Case> cases = new ArrayList<>();

  /**
   * Runs the approximations.
   *
   * @param methods their names; if there are none, and no user's values, each that fits
   */
  public Validator(Study study, Solving solving, List<String> methods, @Nullable UserValues own) {
    this.study = study;
    this.solving = solving;
    for (Point point : study.points()) {
      List<PointResult> claims = new ArrayList<>(own == null ? List.of() : own.at(point));
      if (own == null || !methods.isEmpty()) {
        claims.addAll(solving.approximate(point, methods));
      }
      if (!claims.isEmpty()) {
        cases.add(new Case(point, claims, new HashMap<>()));
      }
    }
  }

  public Study study() {
    return study;
  }

  /** Takes exact values as the truth, wherever they can be had. */
  public void solveExactly() {
    for (Case each : cases) {
      solving.exactIfAny(each.point()).stream()
          .filter(found -> found.status() != Status.NOT_CONVERGED)
          .forEach(found -> each.truths().put(found.row(), found));
    }
  }

  /** The points that still lack a truth, with only the targets that lack one. */
  public Study toSimulate() {
    List<Case> open = cases.stream().filter(each -> !each.rowsWithoutTruth().isEmpty()).toList();
    List<String> lacking =
        open.stream()
            .flatMap(each -> each.rowsWithoutTruth().stream())
            .map(Row::target)
            .distinct()
            .toList();
    boolean fewer =
        open.stream()
                .flatMap(each -> each.point().model().rows().stream())
                .filter(study.targets()::wants)
                .map(Row::target)
                .distinct()
                .count()
            > lacking.size();
    return new Study(
        study.name(),
        study.text(),
        study.overrides(),
        fewer ? new Targets(lacking, study.targets().measures()) : study.targets(),
        open.stream().map(Case::point).toList(),
        List.of());
  }

  /** Takes this study's simulated rows as the truth, where there is no exact one. */
  public void accept(List<PointResult> simulated) {
    Map<String, List<Finding>> byPoint = new HashMap<>();
    simulated.stream()
        .filter(result -> result.scenario().equals(study.name()))
        .forEach(result -> byPoint.put(result.point(), result.findings()));
    for (Case each : cases) {
      byPoint
          .getOrDefault(each.point().label(), List.of())
          .forEach(found -> each.truths().putIfAbsent(found.row(), found));
    }
  }

  /** A validation for each point and method. Rows whose simulation failed are left out. */
  public List<Validation> validations() {
    List<Validation> validations = new ArrayList<>();
    for (Case each : cases) {
      Map<String, CallTraits> traits = CallTraits.of(each.point().model());
      for (PointResult claim : each.claims()) {
        List<Difference> differences =
            claim.findings().stream()
                .filter(found -> each.truths().containsKey(found.row()))
                .map(
                    found ->
                        new Difference(
                            found, Objects.requireNonNull(each.truths().get(found.row()))))
                .toList();
        if (!differences.isEmpty()) {
          String method = claim.findings().get(0).method();
          validations.add(
              new Validation(claim.scenario(), claim.point(), method, differences, traits));
        }
      }
    }
    return validations;
  }
}
