package org.ribsim.analysis.optimize.limits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.optimize.limits.Confirmation.Confirmed;
import org.ribsim.analysis.optimize.limits.Confirmation.Ruling;
import org.ribsim.analysis.optimize.search.Answer;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Finds the cheapest choice that meets every limit. An approximation proposes one, and is corrected
 * by simulation until the two agree. Simulation alone then decides: it raises the choice until the
 * limits are confirmed, and then tries the cheaper choices that have a chance.
 */
public final class Sizing {
  private static final int MOST_REPAIRS = 4;
  private static final int STEPS_LOOKED_BACK = 256;

  /** What it may cost, at a precision of 2%, to confirm a step down of each of many factors. */
  private static final double TRIMMING_EVENTS = 1e8;

  /** Where simulation is dear, targets below this share of the worst are not evaluated again. */
  private static final double SLACK = 0.2;

  private final Search search;
  private final Problem problem;
  private final Prices prices;
  private final LossSampler sampler;
  private final @Nullable Approximation approximation;
  private final @Nullable Steering steering;
  private final Confirmation judge;

  public Sizing(Search search) {
    this.search = search;
    problem = search.problem();
    prices = new Prices(problem);
    sampler = new LossSampler(search);
    approximation = Approximation.find(search).orElse(null);
    steering = approximation == null ? null : new Steering(search, prices, sampler, approximation);
    judge = new Confirmation(search, sampler, prices, approximation);
  }

  /**
   * Searches until it ends or time runs out.
   *
   * @param cheapest whether the start is the cheapest choice of all, which stands if it passes
   */
  public Answer from(Choice start, boolean cheapest) {
    try {
      return Shortfall.cutOff(problem).orElseGet(() -> size(start, cheapest));
    } catch (Deadline.Passed passed) {
      Choice last = search.incumbent();
      return judge.is(last, Confirmed.MEETS)
          ? confirmedAnswer(last, Answer.Ending.IMPRECISE, List.of())
          : new Answer(last, Answer.Ending.IMPRECISE, false, List.of());
    }
  }

  private Answer size(Choice start, boolean cheapest) {
    if (cheapest && judge.meets(start)) {
      search.accept(start);
      return confirmedAnswer(start, Answer.Ending.OK, List.of());
    }
    Choice choice = confirmed(steering == null ? explored(start) : steering.proposal(start));
    if (!judge.meets(choice)) {
      return failure();
    }
    search.accept(choice);
    choice = lookBack(lowered(choice));
    return confirmedAnswer(choice, Answer.Ending.OK, closeCalls(choice));
  }

  private Answer confirmedAnswer(Choice choice, Answer.Ending ending, List<String> remarks) {
    double[] estimates = judge.ruling(choice).estimates();
    Answer answer = new Answer(choice, ending, true, remarks, problem.worstFailures(estimates));
    return sampler.isDear() ? answer.leavingOut(slack(estimates)) : answer;
  }

  /** The targets without a penalty that are far below their limits, under every failure. */
  private Set<String> slack(double[] estimates) {
    Set<String> names = new TreeSet<>();
    problem.targets().forEach(target -> names.add(target.name()));
    int[] worst = problem.worstFirst(estimates, SLACK * problem.limitRatio(estimates));
    IntStream.of(worst).forEach(t -> names.remove(problem.targets().get(t).name()));
    problem.targets().stream().filter(t -> t.penalty() > 0).forEach(t -> names.remove(t.name()));
    return names;
  }

  private Outlook outlook(LossForecast forecast, double margin) {
    return new Outlook(problem, prices, forecast, margin);
  }

  /** Simulations are in the journal already, and skipping them would renumber the steps. */
  private Choice balancedBySimulation(Outlook outlook, Choice start) {
    return new Balance(outlook, new HashMap<>()).from(start, Balance.FAR);
  }

  /** The proposal for a model that has no approximation. */
  private Choice explored(Choice start) {
    Outlook rough = outlook(sampler, 0);
    return problem.free().length <= 1
        ? start
        : balancedBySimulation(rough, new Planner(rough).widened(start));
  }

  /** A choice near the proposal that passes, or one that fails if none was found. */
  private Choice confirmed(Choice proposal) {
    Choice choice = proposal;
    for (int repair = 1;
        repair <= MOST_REPAIRS
            && steering != null
            && problem.free().length > 1
            && !judge.meets(choice);
        repair++) {
      steering.approximation().correct(choice, judge.ruling(choice).estimates());
      choice = new Planner(steering.outlook(2 * repair)).repaired(choice, problem.free());
    }
    Choice last = choice;
    for (double stride = 1; !judge.meets(choice); stride *= 2) {
      Choice next = prices.widened(choice, stride);
      if (next.equals(choice)) {
        return lastResort(last);
      }
      choice = next;
    }
    return choice;
  }

  /** The cheapest choice that simulation confirms, in the neighbourhood of a confirmed one. */
  private Choice lowered(Choice confirmed) {
    Trim trim = new Trim(problem, prices, judge);
    int[] free = problem.free();
    if (steering == null || free.length <= 1 || problem.hasPenalties()) {
      return trim.from(confirmed, free);
    }
    if (sampler.isDear()) {
      return confirmed;
    }
    Improvement improvement = new Improvement(search, steering, judge);
    Choice choice = improvement.replanned(confirmed);
    if (!problem.hasFewFactors()) {
      double budget = TRIMMING_EVENTS * Math.pow(0.02 / search.options().precision(), 2);
      return judge.ruling(choice).events() * free.length > budget
          ? choice
          : trim.from(choice, free);
    }
    choice = trim.from(choice, free);
    return problem.hasOnlyWholeFactors() ? trim.from(improvement.exchanged(choice), free) : choice;
  }

  /** More is not always better: a faster server floods the next, and a reserve shuts calls out. */
  private Choice lastResort(Choice from) {
    Outlook wary = outlook(sampler, 8 * search.options().precision());
    Choice cheapest = prices.widened(from, -Double.MAX_VALUE);
    if (problem.free().length <= 1 && judge.meets(cheapest)) {
      return cheapest;
    }
    return approximation == null || problem.free().length <= 1
        ? balancedBySimulation(wary, judge.nearest().choice())
        : from;
  }

  /**
   * On a link with wide calls, the blocking of narrow calls rises and falls with the capacity. So a
   * lone factor may have lower values that pass, beyond a neighbour that fails.
   */
  private Choice lookBack(Choice choice) {
    int[] free = problem.free();
    if (approximation == null || free.length != 1 || !problem.factor(free[0]).integer()) {
      return choice;
    }
    approximation.correct(choice, judge.ruling(choice).estimates());
    Outlook hopeful = outlook(approximation, -0.05);
    for (int steps = STEPS_LOOKED_BACK; steps > 1; steps--) {
      Choice lower = problem.moved(choice, free[0], -prices.dearer(free[0]) * steps);
      if (hopeful.meets(lower) && judge.price(lower) < judge.price(choice) && judge.meets(lower)) {
        search.accept(lower);
        return new Trim(problem, prices, judge).from(lower, free);
      }
    }
    return choice;
  }

  private List<String> closeCalls(Choice choice) {
    List<String> remarks = new ArrayList<>();
    for (int i : problem.free()) {
      Choice lower = problem.moved(choice, i, -prices.dearer(i));
      if (problem.factor(i).integer() && judge.is(lower, Confirmed.UNDECIDED)) {
        remarks.add(
            String.format(
                Locale.ROOT,
                "%s = %.0f could be neither confirmed nor ruled out, at about %.3f times a limit;"
                    + " a smaller --precision may settle it",
                problem.factor(i).key(),
                lower.get(i),
                problem.limitRatio(judge.ruling(lower).estimates())));
      }
    }
    return remarks;
  }

  private Answer failure() {
    Ruling nearest = judge.nearest();
    Choice choice = nearest.choice();
    if (nearest.verdict() != Confirmed.FAILS) {
      String remark =
          "simulation could not show that any choice meets the limits, nor that this one fails;"
              + " try a smaller --precision, another --method, or wider bounds";
      return new Answer(choice, Answer.Ending.UNRELIABLE, false, List.of(remark));
    }
    LossSampler.Query query = sampler.everything(choice, search.options().precision());
    double[] values = sampler.run("nearest", List.of(query)).get(0).estimates();
    search.accept(choice);
    return Shortfall.at(problem, choice, values);
  }
}
