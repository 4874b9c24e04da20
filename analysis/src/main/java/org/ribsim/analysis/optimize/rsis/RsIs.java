package org.ribsim.analysis.optimize.rsis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ribsim.analysis.optimize.search.Answer;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Factor;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Minimises outlay plus penalties, and ignores limits. It descends from the problem's start and
 * polishes the result. A cost can have several valleys, as when one stream of traffic is cheaper to
 * give up than to serve, so it then descends from the cheapest system and from a generous one.
 */
public final class RsIs {
  private static final int MOST_MOVES = 200;

  /** A search that has taken more events than this tries no other start. */
  private static final double RESTART_EVENTS = 4e9;

  /** A descent whose factors are all within this share of a known optimum's will end there. */
  private static final double SAME_VALLEY = 0.3;

  private final Search search;
  private final Problem problem;
  private final CostSampler sampler;
  private final Consumer<ResponseSurface> fitted;
  private final double coarse;
  private final double fine;
  private final List<CostEstimate> optima = new ArrayList<>();
  private boolean converged = true;

  public RsIs(Search search, Consumer<ResponseSurface> fitted) {
    this.search = search;
    this.fitted = fitted;
    problem = search.problem();
    sampler = new CostSampler(search);
    coarse = search.options().precision() / 4;
    fine = search.options().precision() / 10;
  }

  /** Searches until it converges or time runs out. */
  public Answer run() {
    try {
      SurfaceDescent first = from(problem.start(), "start");
      converged = first.descend(coarse, cost -> false);
      polish(first);
      restart(problem.choose(i -> dearness(i, 0)));
      restart(problem.choose(i -> dearness(i, 0.8)));
    } catch (Deadline.Passed passed) {
      Choice best =
          optima.isEmpty() ? search.incumbent() : SurfaceDescent.cheapest(optima).choice();
      return new Answer(best, Answer.Ending.IMPRECISE, false, List.of());
    }
    Choice best = SurfaceDescent.cheapest(optima).choice();
    search.accept(best);
    return converged
        ? new Answer(best, Answer.Ending.OK, false, List.of())
        : new Answer(
            best,
            Answer.Ending.NOT_CONVERGED,
            false,
            List.of("the cost was still falling; start again from this answer, with --set"));
  }

  /** The value that is the given share of the way from the cheap bound to the dear, by ratios. */
  private double dearness(int index, double share) {
    Factor factor = problem.factor(index);
    double way = factor.cost() < 0 ? 1 - share : share;
    return factor.min() > 0
        ? factor.min() * Math.pow(factor.max() / factor.min(), way)
        : factor.min() + way * way * factor.range();
  }

  private SurfaceDescent from(Choice start, String phase) {
    sampler.descending(true);
    CostEstimate cost = sampler.fresh(phase, List.of(start), coarse).get(0);
    return new SurfaceDescent(search, sampler, fitted, cost);
  }

  private void restart(Choice start) {
    if ((double) search.events() > RESTART_EVENTS
        || start.equals(problem.start())
        || known(start)) {
      return;
    }
    SurfaceDescent descent = from(start, "restart");
    CostEstimate leader = SurfaceDescent.cheapest(optima);
    Predicate<CostEstimate> nothingNew = cost -> known(cost.choice()) && !cost.below(leader, 1);
    boolean settled = descent.descend(coarse, nothingNew);
    double bar = leader.value() + 5 * coarse * (leader.value() - problem.floor());
    if (settled && !nothingNew.test(descent.best()) && descent.best().value() < bar) {
      polish(descent);
    }
  }

  private boolean known(Choice choice) {
    return optima.stream().anyMatch(optimum -> near(optimum.choice(), choice));
  }

  private boolean near(Choice optimum, Choice choice) {
    return IntStream.of(problem.free())
        .allMatch(
            i ->
                Math.abs(optimum.get(i) - choice.get(i))
                    <= Math.max(
                        problem.factor(i).step(),
                        SAME_VALLEY * problem.factor(i).scale(optimum.get(i))));
  }

  /**
   * Alternates between the real factors and the neighbours of the whole ones, until neither gains.
   */
  private void polish(SurfaceDescent descent) {
    sampler.descending(false);
    Set<List<Double>> checked = new HashSet<>();
    while (checked.size() < MOST_MOVES) {
      descent.survey(2 * fine);
      descent.refine(fine);
      descent.survey(2 * fine);
      List<Double> whole = wholeNumbers(descent.best().choice());
      boolean again = !checked.add(whole);
      Neighbours neighbours = new Neighbours(problem, sampler, descent.curved());
      descent.moveTo(neighbours.best(descent.best(), fine));
      if (again || wholeNumbers(descent.best().choice()).equals(whole)) {
        break;
      }
    }
    converged &= checked.size() < MOST_MOVES;
    optima.add(sampler.fresh("optimum", List.of(descent.best().choice()), fine / 2).get(0));
  }

  private List<Double> wholeNumbers(Choice choice) {
    return IntStream.of(problem.free())
        .filter(i -> problem.factor(i).integer())
        .mapToObj(choice::get)
        .toList();
  }
}
