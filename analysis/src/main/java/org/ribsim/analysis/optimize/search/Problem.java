package org.ribsim.analysis.optimize.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Row;

/** Choose the factors so that their cost plus the penalties is least, and every limit is met. */
public final class Problem {
  /** What {@link #rows} gives for a target that a model lacks, as a smaller network may. */
  public static final int ABSENT = -1;

  /** Up to so many targets, all are simulated whenever one is. */
  public static final int FEW_TARGETS = 24;

  private static final int FEW_FACTORS = 8;
  private static final double NEGLIGIBLE_SHARE = 0.01;

  private final List<Factor> factors;
  private final List<LossTarget> targets;
  private final List<String> failures;
  private final BiFunction<Map<String, Double>, String, Model> models;
  private final Choice start;

  /** A problem in which no link fails. */
  public Problem(
      List<Factor> factors,
      List<LossTarget> targets,
      Function<Map<String, Double>, Model> models,
      Choice start) {
    this(factors, targets, (values, failure) -> models.apply(values), start);
  }

  /**
   * A problem whose search begins as near to the start as the factors allow.
   *
   * @param models builds the model in which the keys have the given values, under a target's
   *     failure
   */
  public Problem(
      List<Factor> factors,
      List<LossTarget> targets,
      BiFunction<Map<String, Double>, String, Model> models,
      Choice start) {
    this.factors = new ArrayList<>(factors);
    this.targets = List.copyOf(targets);
    failures =
        Stream.concat(Stream.of(LossTarget.INTACT), targets.stream().map(LossTarget::failure))
            .distinct()
            .toList();
    this.models = models;
    Choice inside = choose(start::get);
    int[] steps = UsefulSteps.of(this, inside);
    for (int i = 0; i < steps.length; i++) {
      Factor given = factors.get(i);
      this.factors.set(
          i, new Factor(given.key(), given.min(), given.max(), given.cost(), steps[i]));
    }
    this.start = choose(start::get);
  }

  /** Whether penalties and limits apply to the row. */
  public static boolean isLoss(Row row) {
    return row.measure().equals("loss") || row.measure().equals("blocking");
  }

  public int size() {
    return factors.size();
  }

  public Factor factor(int index) {
    return factors.get(index);
  }

  /** The factors that have more than one value. */
  public int[] free() {
    return IntStream.range(0, size()).filter(i -> factor(i).range() > 0).toArray();
  }

  public List<LossTarget> targets() {
    return targets;
  }

  /** {@link LossTarget#INTACT}, and then each failure under which some limit must hold. */
  public List<String> failures() {
    return failures;
  }

  public int[] targetsUnder(String failure) {
    return IntStream.range(0, targets.size())
        .filter(t -> targets.get(t).failure().equals(failure))
        .toArray();
  }

  /** Whether a search can afford to simulate a step of each factor. */
  public boolean hasFewFactors() {
    return free().length <= FEW_FACTORS;
  }

  public boolean hasOnlyWholeFactors() {
    return IntStream.of(free()).allMatch(i -> factor(i).integer());
  }

  public boolean hasFewTargets() {
    return targets.size() <= FEW_TARGETS;
  }

  /**
   * The probability below which one of many targets needs no interval; 0 if it always does. The
   * rarest rows of a mesh cost the most, and have no bearing on the choice.
   */
  public double negligible(int target) {
    LossTarget given = targets.get(target);
    return hasFewTargets() || given.penalty() > 0 ? 0 : NEGLIGIBLE_SHARE * given.limit();
  }

  public Choice start() {
    return start;
  }

  public boolean hasLimits() {
    return targets.stream().anyMatch(LossTarget::limited);
  }

  public boolean hasPenalties() {
    return targets.stream().anyMatch(target -> target.penalty() > 0);
  }

  /** The allowed choice nearest to the given value of each factor. */
  public Choice choose(IntToDoubleFunction value) {
    return new Choice(
        IntStream.range(0, size())
            .mapToDouble(i -> factor(i).snap(value.applyAsDouble(i)))
            .toArray());
  }

  /** The choice with one factor changed by so many useful steps. */
  public Choice moved(Choice choice, int factor, double units) {
    return choice.with(factor, factor(factor).moved(choice.get(factor), units));
  }

  /** The cost of the factors alone. */
  public double outlay(Choice choice) {
    return IntStream.range(0, size()).mapToDouble(i -> factor(i).cost() * choice.get(i)).sum();
  }

  /** 0, unless costs are negative; then a number that is below every cost. */
  public double floor() {
    double least = outlay(choose(i -> factor(i).cost() < 0 ? factor(i).max() : factor(i).min()));
    return Math.min(0, 1.25 * least);
  }

  /** The outlay plus the penalties, given each target's probability. */
  public double cost(Choice choice, double[] probabilities) {
    double cost = outlay(choice);
    for (int t = 0; t < targets.size(); t++) {
      cost += targets.get(t).penalty() > 0 ? targets.get(t).penalty() * probabilities[t] : 0;
    }
    return cost;
  }

  /** The highest ratio of a probability to its limit. Unknown probabilities are NaN. */
  public double limitRatio(double[] probabilities) {
    return IntStream.range(0, targets.size())
        .filter(t -> targets.get(t).limited() && !Double.isNaN(probabilities[t]))
        .mapToDouble(t -> probabilities[t] / targets.get(t).limit())
        .max()
        .orElse(Double.NaN);
  }

  /** The targets whose probability is above the given share of their limit. */
  public int[] worstFirst(double[] probabilities, double share) {
    IntToDoubleFunction ratio = t -> probabilities[t] / targets.get(t).limit();
    return IntStream.range(0, targets.size())
        .filter(t -> ratio.applyAsDouble(t) > share)
        .boxed()
        .sorted(Comparator.comparingDouble(t -> -ratio.applyAsDouble(t)))
        .mapToInt(t -> t)
        .toArray();
  }

  /** By target's name: the failure under which its probability is highest. */
  public Map<String, String> worstFailures(double[] probabilities) {
    Map<String, String> worst = new TreeMap<>();
    for (int t : worstFirst(probabilities, 0)) {
      LossTarget target = targets.get(t);
      if (!target.failure().equals(LossTarget.INTACT)) {
        worst.putIfAbsent(target.name(), target.failure());
      }
    }
    return worst;
  }

  /** The values by key, in the order of the factors. */
  public Map<String, Double> values(Choice choice) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < size(); i++) {
      values.put(factor(i).key(), choice.get(i));
    }
    return values;
  }

  public Model model(Choice choice) {
    return model(choice, LossTarget.INTACT);
  }

  public Model model(Choice choice, String failure) {
    try {
      return models.apply(values(choice), failure);
    } catch (Refusal refusal) {
      throw refusedAt(choice, refusal);
    }
  }

  /** Blames a refusal on the bounds that let the search go there. */
  public Refusal refusedAt(Choice choice, Refusal refusal) {
    return new Refusal(
        "%s (the search had come to %s; narrow the factors' min and max to keep it away)"
            .formatted(refusal.getMessage(), values(choice)),
        refusal);
  }

  /** Each target's index among the model's rows, whatever its failure, or {@link #ABSENT}. */
  public int[] rows(Model model) {
    Map<String, Integer> byName = new HashMap<>();
    List<Row> rows = model.rows();
    for (int row = 0; row < rows.size(); row++) {
      if (isLoss(rows.get(row))) {
        byName.put(rows.get(row).target(), row);
      }
    }
    return targets.stream()
        .mapToInt(target -> byName.getOrDefault(target.name(), ABSENT))
        .toArray();
  }
}
