package org.ribsim.analysis.optimize.rsis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Problem;

/** Checks a point's whole numbers against their neighbours, in a race of rising precision. */
final class Neighbours {
  /** Each heat's tolerance, as a multiple of the usual one. */
  private static final double[] HEATS = {2, 1, 0.5};

  private static final double ELIMINATION_ERRORS = 2.5;
  private static final int FINALISTS = 5;

  private final Problem problem;
  private final CostSampler sampler;
  private final List<ResponseSurface> surfaces;
  private final List<Ridge> ridges;
  private final int[] whole;

  Neighbours(Problem problem, CostSampler sampler, List<ResponseSurface> surfaces) {
    this.problem = problem;
    this.sampler = sampler;
    this.surfaces = surfaces;
    ridges = surfaces.stream().map(Ridge::new).toList();
    whole = IntStream.of(problem.free()).filter(i -> problem.factor(i).integer()).toArray();
  }

  /** A neighbour that is cheaper, or else the point itself. */
  CostEstimate best(CostEstimate point, double tolerance) {
    List<Choice> rivals = of(point.choice());
    CostEstimate leader = point;
    for (int heat = 0; heat < HEATS.length && !rivals.isEmpty(); heat++) {
      List<Choice> field = new ArrayList<>(List.of(point.choice()));
      field.addAll(rivals);
      List<CostEstimate> costs = sampler.fresh("neighbours", field, HEATS[heat] * tolerance);
      CostEstimate holder = costs.get(0);
      CostEstimate lowest = SurfaceDescent.cheapest(costs);
      if (lowest.below(holder, ELIMINATION_ERRORS)) {
        return lowest;
      }
      leader = heat == HEATS.length - 1 && lowest.below(holder, 1) ? lowest : holder;
      rivals =
          costs.stream()
              .skip(1)
              .filter(cost -> !holder.below(cost, ELIMINATION_ERRORS))
              .sorted(Comparator.comparingDouble(CostEstimate::value))
              .limit(FINALISTS)
              .map(CostEstimate::choice)
              .toList();
    }
    return leader;
  }

  /**
   * A step up and down in each whole number, with and without the real factors following; a step in
   * all at once; and the steps in two at once that the surfaces favour.
   */
  private List<Choice> of(Choice point) {
    List<Choice> found = new ArrayList<>();
    List<Choice> pairs = new ArrayList<>();
    for (int direction : new int[] {-1, 1}) {
      Choice all = point;
      for (int i : whole) {
        Choice single = problem.moved(point, i, direction);
        found.add(single);
        found.add(compensated(point, single));
        all = problem.moved(all, i, direction);
        for (int j : whole) {
          if (j > i) {
            pairs.add(problem.moved(single, j, -1));
            pairs.add(problem.moved(single, j, 1));
          }
        }
      }
      found.add(compensated(point, all));
    }
    pairs.stream()
        .distinct()
        .filter(pair -> !pair.equals(point) && !found.contains(pair))
        .map(pair -> compensated(point, pair))
        .map(pair -> new CostEstimate(pair, forecast(pair), 0))
        .sorted(Comparator.comparingDouble(CostEstimate::value))
        .limit(2L * whole.length)
        .map(CostEstimate::choice)
        .toList()
        .forEach(found::add);
    return found.stream().distinct().filter(choice -> !choice.equals(point)).toList();
  }

  private Choice compensated(Choice point, Choice neighbour) {
    Choice choice = neighbour;
    for (Ridge ridge : ridges) {
      choice = ridge.compensated(point, choice);
    }
    return choice;
  }

  private double forecast(Choice choice) {
    return surfaces.stream().mapToDouble(s -> s.at(s.region().code(choice))).sum();
  }
}
