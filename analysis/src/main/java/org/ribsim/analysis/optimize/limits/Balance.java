package org.ribsim.analysis.optimize.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Factor;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;

/**
 * Trades the factors against one another by successive linear programs, in which the logarithm of
 * each probability is linear on either side of the current value of each factor. A factor's reach
 * grows while it keeps its direction, and shrinks when it turns or stops short.
 */
final class Balance {
  /** The reach with which to begin, if the start may be far from the optimum. */
  static final double FAR = 0.15;

  private static final int MOST_ROUNDS = 40;
  private static final double TOLERANCE = 1e-6;

  /** The price of passing a limit by a factor e, beside 1 for the dearest move in reach. */
  private static final double VIOLATION_PRICE = 1e4;

  private final Problem problem;
  private final Outlook outlook;
  private final Map<String, double[]> journal;

  /** The journal keeps each program's solution, so that a resumed search need not find it again. */
  Balance(Outlook outlook, Map<String, double[]> journal) {
    this.journal = journal;
    this.outlook = outlook;
    problem = outlook.problem();
  }

  /**
   * A choice near the cheapest that meets the limits, or near to meeting them if none does.
   *
   * @param share the first reach of each factor, as a share of its scale
   */
  Choice from(Choice start, double share) {
    double[] reach = new double[problem.size()];
    double[] heading = new double[problem.size()];
    for (int i : problem.free()) {
      Factor factor = problem.factor(i);
      reach[i] = Math.max(1, share * factor.scale(start.get(i)) / factor.unit(start.get(i)));
    }
    Choice choice = start;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      int[] moving = IntStream.of(problem.free()).filter(i -> reach[i] > 0.4).toArray();
      List<Choice> probes = new ArrayList<>();
      for (int i : moving) {
        probes.add(problem.moved(choice, i, Math.max(1, Math.rint(reach[i]))));
        probes.add(problem.moved(choice, i, -Math.max(1, Math.rint(reach[i]))));
      }
      Choice from = choice;
      double[] spans = new double[probes.size()];
      Arrays.setAll(
          spans, p -> Math.abs(probes.get(p).get(moving[p / 2]) - from.get(moving[p / 2])));
      double[] parts = moving.length == 0 ? new double[0] : recall(choice, probes, spans);
      if (parts.length == 0) {
        break;
      }
      for (int m = 0; m < moving.length; m++) {
        int i = moving[m];
        double net = parts[2 * m] * spans[2 * m] - parts[2 * m + 1] * spans[2 * m + 1];
        double value = problem.factor(i).snap(from.get(i) + net);
        double direction = Math.signum(value - from.get(i));
        boolean onward =
            Math.abs(net) > 0.9 * spans[net > 0 ? 2 * m : 2 * m + 1]
                && direction != 0
                && direction * heading[i] >= 0;
        reach[i] *= !onward ? 0.55 : direction == heading[i] ? 1.6 : 1;
        heading[i] = direction;
        choice = choice.with(i, value);
      }
    }
    return choice;
  }

  private double[] recall(Choice choice, List<Choice> probes, double[] spans) {
    String inputs =
        choice
            + Arrays.toString(spans)
            + Arrays.toString(outlook.excesses(outlook.forecast().at(choice)));
    return journal.computeIfAbsent(
        "balance:" + Search.digest(inputs), name -> solve(choice, probes, spans));
  }

  /** The part of the way to go toward each probe; empty if the program cannot be solved. */
  private double[] solve(Choice choice, List<Choice> probes, double[] spans) {
    int size = probes.size();
    List<double[]> excesses =
        outlook.forecast().at(probes).stream().map(outlook::excesses).toList();
    double[] here = outlook.excesses(outlook.forecast().at(choice));
    double now = outlook.price(choice);
    double[] price =
        convex(outlook.prices(probes).stream().mapToDouble(p -> p - now).toArray(), spans);
    double dearest = Arrays.stream(price).map(Math::abs).max().orElseThrow();
    Arrays.setAll(price, p -> dearest > 0 ? price[p] / dearest : 0);

    List<LinearConstraint> constraints = new ArrayList<>();
    for (int p = 0; p < size; p += 2) {
      double[] both = new double[size + 1];
      both[p] = 1;
      both[p + 1] = 1;
      constraints.add(new LinearConstraint(both, Relationship.LEQ, 1));
    }
    // The last variable is the worst excess. Counting it down from its present value makes staying
    // put a feasible start, which spares the simplex method its first phase.
    double worst = Math.max(0, Arrays.stream(here).max().orElseThrow());
    List<LinearConstraint> limits = new ArrayList<>();
    for (int t = 0; t < here.length; t++) {
      int target = t;
      double[] change =
          convex(excesses.stream().mapToDouble(e -> e[target] - here[target]).toArray(), spans);
      if (here[t] + Arrays.stream(change).filter(rise -> rise > 0).sum() > 0) {
        change[size] = 1;
        limits.add(new LinearConstraint(change, Relationship.LEQ, worst - here[t]));
      }
    }
    double[] relief = new double[size + 1];
    relief[size] = 1;
    constraints.add(new LinearConstraint(relief, Relationship.LEQ, worst));
    price[size] = -VIOLATION_PRICE;
    try {
      return minimum(price, constraints, limits);
    } catch (MathIllegalStateException stuck) {
      return new double[0];
    }
  }

  /**
   * Few of thousands of limits bind, and the simplex method's table grows with their square. So
   * they come in by batches, the most violated first.
   */
  private static double[] minimum(
      double[] price, List<LinearConstraint> constraints, List<LinearConstraint> limits) {
    limits.sort(Comparator.comparingDouble(LinearConstraint::getValue));
    for (int violated = limits.size(); ; ) {
      List<LinearConstraint> batch = limits.subList(0, Math.min(violated, price.length));
      constraints.addAll(batch);
      batch.clear();
      double[] point =
          new SimplexSolver()
              .optimize(
                  new MaxIter(50 * (price.length + 10)),
                  new LinearObjectiveFunction(price, 0),
                  new LinearConstraintSet(constraints),
                  new NonNegativeConstraint(true))
              .getPoint();
      RealVector at = new ArrayRealVector(point);
      ToDoubleFunction<LinearConstraint> slack =
          limit -> limit.getValue() - limit.getCoefficients().dotProduct(at);
      violated = (int) limits.stream().mapToDouble(slack).filter(s -> s < -TOLERANCE).count();
      if (violated == 0) {
        return point;
      }
      limits.sort(Comparator.comparingDouble(slack));
    }
  }

  /**
   * The changes with one more place, and straightened where they are concave: the program would
   * otherwise gain by going both ways at once.
   */
  private static double[] convex(double[] changes, double[] spans) {
    double[] result = Arrays.copyOf(changes, changes.length + 1);
    for (int p = 0; p < changes.length; p += 2) {
      if (spans[p] > 0 && spans[p + 1] > 0) {
        double dent = Math.min(0, changes[p] / spans[p] + changes[p + 1] / spans[p + 1]) / 2;
        result[p] -= dent * spans[p];
        result[p + 1] -= dent * spans[p + 1];
      }
    }
    return result;
  }
}
