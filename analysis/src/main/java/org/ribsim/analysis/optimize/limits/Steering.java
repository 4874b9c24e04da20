package org.ribsim.analysis.optimize.limits;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ribsim.analysis.optimize.limits.LossSampler.Query;
import org.ribsim.analysis.optimize.limits.LossSampler.Sample;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.analysis.optimize.search.Visit;

/** Proposes choices from an approximation, and corrects it by simulation until the two agree. */
final class Steering {
  private static final int MOST_CORRECTIONS = 6;
  private static final int MOST_ROUGH_CORRECTIONS = 4;

  /** A third would cost as much as the confirmation, which corrects too if it fails. */
  private static final int MOST_DEAR_CORRECTIONS = 2;

  private static final double ROUGH = 0.1;

  /** The margin, as a logarithm, within which rough simulations can confirm a choice. */
  private static final double ROUGH_MARGIN = 0.45;

  private static final double NEAR = 0.03;

  /** A correction beyond this logarithm can shift the balance between the factors. */
  private static final double LARGE_CORRECTION = 0.3;

  /** The shares of its limit from which a target is simulated, roughly and then precisely. */
  private static final double IN_SIGHT = 0.003;

  private static final double IN_REACH = 0.1;

  /** At an optimum about one target binds for each factor. A few more may come to. */
  private static final int TARGETS_PER_FACTOR = 6;

  private final Search search;
  private final Problem problem;
  private final Prices prices;
  private final LossSampler sampler;
  private final Approximation approximation;

  Steering(Search search, Prices prices, LossSampler sampler, Approximation approximation) {
    this.search = search;
    this.prices = prices;
    this.sampler = sampler;
    this.approximation = approximation;
    problem = search.problem();
  }

  Approximation approximation() {
    return approximation;
  }

  /**
   * The corrected approximation as a judge. A real factor would settle on the limit itself, where
   * no simulation could confirm it, and so would some of many whole ones: they keep a margin.
   *
   * @param wariness a further margin, in multiples of the precision
   */
  Outlook outlook(double wariness) {
    double margin = !problem.hasFewFactors() ? 6 : problem.hasOnlyWholeFactors() ? 0 : 4;
    double precision = search.options().precision();
    double least = sampler.isDear() ? ROUGH_MARGIN : 0;
    return new Outlook(
        problem, prices, approximation, Math.max(least, margin * precision) + wariness * precision);
  }

  /** The cheapest choice that the approximation allows, found from nearby. */
  Choice replanned(Choice from) {
    return planned(from, NEAR);
  }

  private Choice planned(Choice from, double reach) {
    Outlook outlook = outlook(0);
    Planner planner = new Planner(outlook);
    return planner.settled(
        new Balance(outlook, search.journal()).from(planner.widened(from), reach));
  }

  Choice proposal(Choice start) {
    Choice choice = planned(start, Balance.FAR);
    boolean single = problem.free().length <= 1;
    if (single && !outlook(0).meets(choice)) {
      return start;
    }
    Set<Choice> seen = new HashSet<>();
    boolean rough = !problem.hasFewFactors();
    for (int round = 1; !single && round <= MOST_CORRECTIONS; round++) {
      if (seen.add(choice)) {
        record(choice);
      } else if (!rough && problem.hasFewFactors()) {
        return choice;
      }
      boolean shifted = correct(choice, rough);
      choice =
          shifted || sampler.isDear() ? replanned(choice) : new Planner(outlook(0)).settled(choice);
      boolean wasRough = rough;
      rough &=
          shifted && round < (sampler.isDear() ? MOST_DEAR_CORRECTIONS : MOST_ROUGH_CORRECTIONS);
      if (sampler.isDear() ? !rough : !shifted && !wasRough) {
        break;
      }
    }
    if (seen.add(choice)) {
      record(choice);
    }
    return choice;
  }

  /** Simulates the targets near their limits, and says whether one of them was a surprise. */
  private boolean correct(Choice choice, boolean rough) {
    double[] expected = approximation.at(choice);
    int[] targets = nearLimits(expected, rough ? IN_SIGHT : IN_REACH);
    if (targets.length == 0) {
      return false;
    }
    Query query = new Query(choice, targets, rough ? ROUGH : 1.5 * search.options().precision(), 0);
    Sample sample = sampler.run("correct", List.of(query)).get(0);
    approximation.correct(choice, sample.estimates());
    return IntStream.of(targets).anyMatch(t -> isSurprise(t, expected[t], sample));
  }

  private boolean isSurprise(int target, double expected, Sample sample) {
    double found = sample.estimates()[target];
    boolean matters =
        problem.targets().get(target).penalty() > 0
            || Math.max(expected, found) > problem.targets().get(target).limit() / 2;
    return matters
        && Math.abs(Math.log(found / expected)) > LARGE_CORRECTION + 2 * sample.errors()[target];
  }

  private int[] nearLimits(double[] values, double share) {
    if (problem.hasFewTargets()) {
      return IntStream.range(0, values.length).toArray();
    }
    int most = Math.max(Problem.FEW_TARGETS, TARGETS_PER_FACTOR * problem.free().length);
    return IntStream.concat(
            IntStream.of(problem.worstFirst(values, share)).limit(most),
            IntStream.range(0, values.length).filter(t -> problem.targets().get(t).penalty() > 0))
        .distinct()
        .sorted()
        .toArray();
  }

  private void record(Choice choice) {
    double[] values = approximation.at(choice);
    search.begin("approximation");
    search.visit(
        choice,
        problem.cost(choice, values),
        Double.NaN,
        problem.limitRatio(values),
        Visit.Provenance.APPROXIMATION);
    search.accept(choice);
  }
}
