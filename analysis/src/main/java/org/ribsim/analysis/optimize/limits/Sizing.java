package org.ribsim.analysis.optimize.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.optimize.limits.Confirmation.Ruling;
import org.ribsim.analysis.optimize.limits.Confirmation.Verdict;
import org.ribsim.analysis.optimize.search.Answer;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.analysis.optimize.search.Visit;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Finds the cheapest choice that meets every limit. An approximation proposes one, and is corrected
 * by simulation until the two agree. Simulation alone then decides: it raises the choice until the
 * limits are confirmed, and lowers it until no factor can give up another step.
 */
public final class Sizing {
  private static final int MOST_CORRECTIONS = 6;
  private static final int MOST_REPAIRS = 4;
  private static final int SUSPECTS = 2;
  private static final int STEPS_LOOKED_BACK = 256;
  private static final int FAILURES_SHOWN = 5;
  private static final double FAR = 0.15;
  private static final double NEAR = 0.03;

  /** A correction beyond this logarithm can shift the balance between the factors. */
  private static final double LARGE_CORRECTION = 0.3;

  private final Search search;
  private final Problem problem;
  private final Prices prices;
  private final LossSampler sampler;
  private final Confirmation judge;
  private @Nullable Approximation approximation;

  public Sizing(Search search) {
    this.search = search;
    problem = search.problem();
    prices = new Prices(problem);
    sampler = new LossSampler(search);
    judge = new Confirmation(search, sampler, prices, this::suspects);
  }

  /**
   * Searches until it ends or time runs out.
   *
   * @param cheapest whether the start is the cheapest choice of all, which stands if it passes
   */
  public Answer from(Choice start, boolean cheapest) {
    try {
      if (cheapest && judge.meets(start)) {
        search.accept(start);
        return new Answer(start, Answer.Ending.OK, true, List.of());
      }
      approximation = Approximation.find(search).orElse(null);
      Choice choice = confirmed(proposal(start));
      if (!judge.meets(choice)) {
        return failure();
      }
      search.accept(choice);
      choice = lookBack(new Trim(problem, prices, judge).from(choice, problem.free()));
      return new Answer(choice, Answer.Ending.OK, true, closeCalls(choice));
    } catch (Deadline.Passed passed) {
      Choice last = search.incumbent();
      return new Answer(last, Answer.Ending.IMPRECISE, judge.is(last, Verdict.MEETS), List.of());
    }
  }

  private Outlook outlook(LossForecast forecast, double margin) {
    return new Outlook(problem, prices, forecast, margin);
  }

  /** Simulations are in the journal already, and skipping them would renumber the steps. */
  private Balance balance(Outlook outlook) {
    boolean analytic = outlook.forecast() instanceof Approximation;
    return new Balance(outlook, analytic ? search.journal() : new HashMap<>());
  }

  private Choice proposal(Choice start) {
    boolean single = problem.free().length <= 1;
    if (approximation == null) {
      Outlook rough = outlook(sampler, 0);
      return single ? start : balance(rough).from(new Planner(rough).widened(start), FAR);
    }
    // A real factor would settle on the limit itself, where no simulation could confirm it.
    boolean whole = IntStream.of(problem.free()).allMatch(i -> problem.factor(i).integer());
    Outlook outlook = outlook(approximation, whole ? 0 : 4 * search.options().precision());
    Planner planner = new Planner(outlook);
    Choice choice = planner.settled(balance(outlook).from(planner.widened(start), FAR));
    if (single && !outlook.meets(choice)) {
      return start;
    }
    Set<Choice> seen = new HashSet<>();
    while (propose(outlook, choice, seen) && !single) {
      LossSampler.Query query = sampler.everything(choice, 1.5 * search.options().precision());
      double[] simulated = sampler.run("correct", List.of(query)).get(0).estimates();
      boolean shifted = approximation.correct(choice, simulated) > LARGE_CORRECTION;
      Choice next = planner.settled(shifted ? balance(outlook).from(choice, NEAR) : choice);
      if (!shifted) {
        propose(outlook, next, seen);
        return next;
      }
      choice = next;
    }
    return choice;
  }

  /** Records a new proposal, and says whether it is worth another correction. */
  private boolean propose(Outlook outlook, Choice choice, Set<Choice> seen) {
    if (!seen.add(choice)) {
      return false;
    }
    double[] values = outlook.forecast().at(choice);
    search.begin("approximation");
    search.visit(
        choice,
        problem.cost(choice, values),
        Double.NaN,
        problem.limitRatio(values),
        Visit.Source.APPROXIMATION);
    search.accept(choice);
    return seen.size() <= MOST_CORRECTIONS;
  }

  /** A choice near the proposal that passes, or one that fails if none was found. */
  private Choice confirmed(Choice proposal) {
    Choice choice = proposal;
    for (int repair = 1;
        repair <= MOST_REPAIRS
            && approximation != null
            && problem.free().length > 1
            && !judge.meets(choice);
        repair++) {
      Ruling ruling = judge.ruling(choice);
      approximation.correct(choice, ruling.estimates());
      Outlook wary = outlook(approximation, 2 * repair * search.options().precision());
      choice = new Planner(wary).repaired(choice, problem.free());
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

  /** More is not always better: a faster server floods the next, and a reserve shuts calls out. */
  private Choice lastResort(Choice from) {
    Outlook wary = outlook(sampler, 8 * search.options().precision());
    Choice cheapest = prices.widened(from, -Double.MAX_VALUE);
    if (problem.free().length <= 1 && judge.meets(cheapest)) {
      return cheapest;
    }
    return approximation == null || problem.free().length <= 1
        ? balance(wary).from(judge.nearest().choice(), FAR)
        : from;
  }

  /** The targets that the approximation expects to fail worst, if the problem has many. */
  private int[] suspects(Choice choice) {
    if (approximation == null || problem.targets().size() <= 3 * SUSPECTS) {
      return new int[0];
    }
    return worstFirst(approximation.at(choice), 0.9).stream()
        .limit(SUSPECTS)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The targets whose probability is above the given share of their limit. */
  private List<Integer> worstFirst(double[] values, double share) {
    double[] ratios = new double[values.length];
    Arrays.setAll(ratios, t -> values[t] / problem.targets().get(t).limit());
    return IntStream.range(0, values.length)
        .filter(t -> ratios[t] > share)
        .boxed()
        .sorted(Comparator.comparingDouble(t -> -ratios[t]))
        .toList();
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
      if (problem.factor(i).integer() && judge.is(lower, Verdict.UNDECIDED)) {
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
    if (nearest.verdict() != Verdict.FAILS) {
      String remark =
          "simulation could not show that any choice meets the limits, nor that this one fails;"
              + " try a smaller --precision, another --method, or wider bounds";
      return new Answer(choice, Answer.Ending.UNRELIABLE, false, List.of(remark));
    }
    LossSampler.Query query = sampler.everything(choice, search.options().precision());
    double[] values = sampler.run("nearest", List.of(query)).get(0).estimates();
    search.accept(choice);
    List<Integer> failed = worstFirst(values, Math.min(1, 0.999 * problem.limitRatio(values)));
    String worst =
        failed.stream()
            .limit(FAILURES_SHOWN)
            .map(t -> describe(t, values[t]))
            .collect(Collectors.joining("; "));
    String more =
        failed.size() > FAILURES_SHOWN ? "; and " + (failed.size() - FAILURES_SHOWN) + " more" : "";
    String remark =
        "no choice was found that meets the limits. At the nearest, %s%s. Widen the factors' bounds, add a factor, or relax the limit"
            .formatted(worst, more);
    return new Answer(choice, Answer.Ending.INFEASIBLE, false, List.of(remark));
  }

  private String describe(int target, double value) {
    double limit = problem.targets().get(target).limit();
    return String.format(
        Locale.ROOT,
        "%s has about %.3g, which is %.3g times its limit of %.3g",
        problem.targets().get(target).name(),
        value,
        value / limit,
        limit);
  }
}
