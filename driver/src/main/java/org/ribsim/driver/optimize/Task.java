package org.ribsim.driver.optimize;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ribsim.analysis.optimize.search.Answer;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Factor;
import org.ribsim.analysis.optimize.search.LossTarget;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.driver.scenario.Optimization;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.scenario.network.FailedLinks;
import org.ribsim.driver.study.Study;
import org.ribsim.driver.study.Targets;
import org.ribsim.driver.text.Decimals;
import org.ribsim.kernel.model.Refusal;

/**
 * A scenario's {@code optimize} section, as a problem to search.
 *
 * @param scenario with its overrides applied
 * @param study has one point, the start, and wants the targets that the answer is to show
 * @param asked the globs of {@code --target}
 */
public record Task(
    Scenario scenario, Optimization section, Problem problem, Study study, List<String> asked) {
  private static final int MOST_FACTORS = 500;

  /** Limited targets times failures. */
  private static final int MOST_LIMITS = 200_000;

  /** The problem, whose answer shows the measures that it does by default. */
  public static Task of(Scenario file, List<String> overrides, List<String> extra) {
    return of(file, overrides, new Targets(extra));
  }

  /**
   * Reads the problem. The search starts at the values that the scenario states.
   *
   * @param extra targets to show for the answer, beside those with a penalty or a limit; and the
   *     measures to show, beside loss and blocking
   * @throws Refusal if there is nothing to optimise
   */
  public static Task of(Scenario file, List<String> overrides, Targets extra) {
    Scenario scenario = file.with(overrides).asking(file.optimizedTargets()).asking(extra.globs());
    Optimization section =
        scenario
            .optimization()
            .orElseThrow(
                () ->
                    refusal(
                        file,
                        "there is no optimize section; add one, with factors and with penalties or limits"));
    if (section.factors().size() > MOST_FACTORS) {
      throw refusal(
          file,
          "%d factors are above the limit of %d; let a key with a wildcard, and no each, set many fields at once"
              .formatted(section.factors().size(), MOST_FACTORS));
    }
    List<Factor> factors = section.factors().stream().map(Task::factor).toList();
    Choice start = new Choice(factors.stream().mapToDouble(f -> start(scenario, f)).toArray());
    Problem problem =
        new Problem(
            factors,
            withFailures(targets(scenario, section), section, file),
            (values, failure) ->
                failure.equals(LossTarget.INTACT)
                    ? scenario.model(values)
                    : scenario.modelWithout(failure, values),
            start);
    if (!problem.hasPenalties() && !problem.hasLimits()) {
      throw refusal(
          file,
          "optimize has nothing to weigh against the factors' cost; add a penalty above 0 or a limit below 1");
    }
    List<String> shown =
        Stream.of(
                section.penalties().stream().map(penalty -> penalty.target().pattern()),
                section.limits().stream().map(limit -> limit.target().pattern()),
                extra.globs().stream())
            .flatMap(globs -> globs)
            .distinct()
            .toList();
    Point point = point(problem, problem.start(), LossTarget.INTACT, file.points(overrides).get(0));
    Study study =
        new Study(
            file.name(),
            file.text(),
            overrides,
            new Targets(shown, measures(problem, point, extra)),
            List.of(point),
            List.of());
    extra.check(List.of(study));
    return new Task(scenario, section, problem, study, extra.globs());
  }

  /** The overflow rows of a large network would double the cost of evaluating the answer. */
  private static List<String> measures(Problem problem, Point start, Targets extra) {
    boolean many =
        !problem.hasFewTargets()
            && start.model().rows().stream().anyMatch(row -> row.measure().equals("overflow"));
    return extra.measures().isEmpty() && !many
        ? List.of()
        : Stream.concat(Stream.of("blocking", "loss"), extra.measures().stream()).toList();
  }

  private static Refusal refusal(Scenario file, String text) {
    return new Refusal(file.name() + ": " + text);
  }

  private static Factor factor(Optimization.FactorSpec given) {
    double cost = given.cost() * given.fields();
    if (!Double.isFinite(cost * given.min() + cost * given.max())) {
      throw new Refusal("the cost of " + given.key() + " overflows; state costs in a larger unit");
    }
    return new Factor(given.key(), given.min(), given.max(), cost, given.integer() ? 1 : 0);
  }

  private static double start(Scenario scenario, Factor factor) {
    double unstated = factor.key().equals("load_factor") ? 1 : (factor.min() + factor.max()) / 2;
    return scenario.value(factor.key()).orElse(unstated);
  }

  /** Penalties on one target add up, and its lowest limit holds. */
  private static List<LossTarget> targets(Scenario scenario, Optimization section) {
    Map<String, Double> highest = new LinkedHashMap<>();
    section.factors().forEach(factor -> highest.put(factor.key(), factor.max()));
    Set<String> names = new LinkedHashSet<>();
    scenario.model(highest).rows().stream()
        .filter(Problem::isLoss)
        .forEach(row -> names.add(row.target()));
    List<LossTarget> targets = new ArrayList<>();
    for (String name : names) {
      LossTarget target =
          new LossTarget(
              name,
              section.penalties().stream()
                  .filter(penalty -> penalty.target().matches(name))
                  .mapToDouble(Optimization.Penalty::cost)
                  .sum(),
              section.limits().stream()
                  .filter(limit -> limit.target().matches(name) && limit.max() < 1)
                  .mapToDouble(Optimization.Limit::max)
                  .min()
                  .orElse(Double.POSITIVE_INFINITY));
      if (target.penalty() > 0 || target.limited()) {
        targets.add(target);
      }
    }
    return targets;
  }

  private static List<LossTarget> withFailures(
      List<LossTarget> intact, Optimization section, Scenario file) {
    List<LossTarget> limited = intact.stream().filter(LossTarget::limited).toList();
    if ((long) limited.size() * section.failures().size() > MOST_LIMITS) {
      throw refusal(
          file,
          "%d limited targets times %d failures are above the limit of %d; limit fewer targets, or the target all"
              .formatted(limited.size(), section.failures().size(), MOST_LIMITS));
    }
    List<LossTarget> targets = new ArrayList<>(intact);
    section.failures().forEach(link -> limited.forEach(target -> targets.add(target.under(link))));
    return targets;
  }

  /** The start of the search. */
  public Point start() {
    return study.points().get(0);
  }

  /** The study of an answer in the intact network, without its slack targets unless asked for. */
  Study studyOf(Answer answer) {
    Targets targets = study.targets();
    if (!answer.slack().isEmpty()) {
      Stream<String> tight =
          problem.targets().stream().map(LossTarget::name).filter(n -> !answer.slack().contains(n));
      targets =
          new Targets(Stream.concat(tight, asked.stream()).distinct().toList(), targets.measures());
    }
    Point point = point(problem, answer.choice(), LossTarget.INTACT, start());
    return new Study(
        study.name(), study.text(), study.overrides(), targets, List.of(point), List.of());
  }

  /** The study of some targets' blocking at a choice, while a link has failed. */
  Study studyOf(Choice choice, String failure, List<String> targets) {
    return new Study(
        study.name(),
        study.text(),
        study.overrides(),
        new Targets(targets, List.of("blocking")),
        List.of(point(problem, choice, failure, start())),
        List.of());
  }

  /** The choice as a scenario. One that is to survive failures must still be able to reroute. */
  String scenarioText(Choice choice) {
    Map<String, Double> values = problem.values(choice);
    return section.failures().isEmpty()
        ? scenario.longForm(values)
        : scenario.reroutableForm(values);
  }

  private static Point point(Problem problem, Choice choice, String failure, Point like) {
    Map<String, String> values = new LinkedHashMap<>();
    problem.values(choice).forEach((key, value) -> values.put(key, Decimals.format(value)));
    if (!failure.equals(LossTarget.INTACT)) {
      values.put(FailedLinks.KEY, failure);
    }
    return new Point(
        like.scenario(), values, problem.model(choice, failure), like.seed(), like.method());
  }
}
