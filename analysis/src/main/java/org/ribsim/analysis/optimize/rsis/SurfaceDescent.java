package org.ribsim.analysis.optimize.rsis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Factor;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;

/** One descent on response surfaces, by the eleven steps of Hsu (2006, section 5.1.1). */
final class SurfaceDescent {
  private static final int MOST_ROUNDS = 60;

  /** A second-order design grows fast with its factors, so many are taken in groups. */
  private static final int LARGEST_GROUP = 8;

  /** How many half-widths from its centre a surface is still believed. */
  private static final double SURROUNDED = 1.25;

  private static final double FIRST_SHARE = 0.25;
  private static final double LARGEST_SHARE = 0.4;

  /**
   * Points that share one trace share its error, which cancels in their differences. Their design
   * can then be narrow enough for the trace to reach all of it.
   */
  private static final double SHARED_SHARE = 0.06;

  private static final double[] LINE = {0.5, 1, 2, 4, 8, 16};
  private static final double[] RADII = {0.7, 1.5, 3, 6};

  /** The gain in ln(cost) below which planes give way to curved surfaces. */
  private static final double SMALL_GAIN = 0.04;

  /** The gain that shows a curved surface to have been fitted far from the optimum. */
  private static final double LARGE_GAIN = 0.3;

  private final Search search;
  private final Problem problem;
  private final CostSampler sampler;
  private final Consumer<ResponseSurface> fitted;
  private final double[] shares;
  private List<ResponseSurface> curved = List.of();
  private CostEstimate best;

  /** The fall in ln(cost) so far, from comparisons on equally fresh samples. */
  private double gained;

  SurfaceDescent(
      Search search, CostSampler sampler, Consumer<ResponseSurface> fitted, CostEstimate start) {
    this.search = search;
    this.sampler = sampler;
    this.fitted = fitted;
    problem = search.problem();
    shares = new double[problem.size()];
    Arrays.fill(shares, FIRST_SHARE);
    best = start;
    sampler.accept(start);
  }

  /**
   * Descends until a round gains nothing significant, or the test says that it may as well stop.
   * Returns false if it ran out of rounds.
   */
  boolean descend(double tolerance, Predicate<CostEstimate> enough) {
    boolean planes = true;
    int idle = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double before = gained;
      if (enough.test(best) || problem.free().length == 0) {
        return true;
      } else if (planes) {
        firstOrder(tolerance);
        planes = gained - before > SMALL_GAIN;
      } else {
        curved = secondOrder(factor -> true, tolerance, 3 * tolerance);
        boolean bowls =
            curved.stream().allMatch(each -> each.shape() == ResponseSurface.CanonicalForm.MINIMUM);
        planes = gained - before > LARGE_GAIN && !bowls;
        idle = gained - before > 2 * tolerance ? 0 : idle + 1;
        if (idle >= (!curved.stream().allMatch(ResponseSurface::adequate) ? 3 : bowls ? 1 : 2)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Settles the factors that can move by less than a design's width, with the others held. */
  void refine(double tolerance) {
    for (int round = 0; round < MOST_ROUNDS / 10; round++) {
      double before = gained;
      List<ResponseSurface> surfaces = secondOrder(this::isFine, tolerance, 4 * tolerance);
      if (gained - before < 2 * tolerance
          && (round > 0 || surfaces.stream().allMatch(ResponseSurface::adequate))) {
        return;
      }
    }
  }

  private boolean isFine(int index) {
    Factor factor = problem.factor(index);
    return shares[index] * factor.scale(best.choice().get(index)) >= 1.5 * factor.step();
  }

  /** Fits all factors again until the surfaces surround the point, which may move meanwhile. */
  void survey(double tolerance) {
    for (int round = 0; round < MOST_ROUNDS && !isSurrounded(); round++) {
      curved = secondOrder(factor -> true, tolerance, 4 * tolerance);
    }
  }

  private boolean isSurrounded() {
    return curved.stream()
        .flatMapToDouble(surface -> Arrays.stream(surface.region().code(best.choice())))
        .allMatch(coded -> Math.abs(coded) <= SURROUNDED);
  }

  /** Fits a plane, in a smaller region if the first is inadequate, and searches down its slope. */
  private void firstOrder(double tolerance) {
    List<Choice> candidates = new ArrayList<>();
    ResponseSurface plane = fit(1, problem.free(), shares, tolerance, candidates);
    if (!plane.adequate()) {
      double[] halved = Arrays.stream(shares).map(share -> share / 2).toArray();
      plane = fit(1, problem.free(), halved, tolerance, candidates);
    }
    if (plane.adequate() && plane.significant()) {
      for (double distance : LINE) {
        candidates.add(downhill(plane, distance));
      }
    }
    tryAll("line-search", candidates, tolerance);
  }

  /** The point on the path of steepest descent where the fastest factor has gone so many widths. */
  private Choice downhill(ResponseSurface plane, double distance) {
    Region region = plane.region();
    Choice choice = best.choice();
    double steepest = Double.MIN_NORMAL;
    for (int i = 0; i < region.size(); i++) {
      double value = choice.get(region.factors()[i]);
      if (region.factor(i).moved(value, -Math.signum(plane.linear()[i])) != value) {
        steepest = Math.max(steepest, Math.abs(plane.linear()[i]));
      }
    }
    for (int i = 0; i < region.size(); i++) {
      int factor = region.factors()[i];
      double pace = Math.max(-1, Math.min(1, -plane.linear()[i] / steepest));
      double change = distance * pace * region.halfWidth()[i];
      choice = choice.with(factor, region.factor(i).compounded(choice.get(factor), change));
    }
    return choice;
  }

  /**
   * Fits a curved surface to each group of the factors, and tries its minimum and its ridge.
   *
   * @param curvature the rise in ln(cost) at which later designs should have their edges
   */
  private List<ResponseSurface> secondOrder(
      IntPredicate wanted, double tolerance, double curvature) {
    List<ResponseSurface> surfaces = new ArrayList<>();
    for (int[] group : groups(wanted)) {
      List<Choice> candidates = new ArrayList<>();
      double[] widths = shares;
      if (sampler.sharesOneTrace(best.choice())
          && IntStream.of(group).noneMatch(i -> problem.factor(i).integer())) {
        sampler.forgetTraces();
        widths = Arrays.stream(shares).map(share -> Math.min(share, SHARED_SHARE)).toArray();
      }
      ResponseSurface surface = fit(2, group, widths, tolerance, candidates);
      Ridge ridge = new Ridge(surface);
      Arrays.stream(RADII).mapToObj(ridge::lowest).forEach(candidates::add);
      boolean inside =
          surface.shape() == ResponseSurface.CanonicalForm.MINIMUM
              && ridge.lowest(Math.sqrt(group.length)).equals(ridge.lowest(Double.MAX_VALUE));
      if (inside) {
        candidates.subList(1, candidates.size()).clear();
        candidates.add(ridge.lowest(Double.MAX_VALUE));
      }
      tryAll(inside ? "stationary-point" : "ridge", candidates, tolerance);
      if (Arrays.equals(widths, shares)) {
        resize(surface, curvature);
      }
      surfaces.add(surface);
    }
    return surfaces;
  }

  private List<int[]> groups(IntPredicate wanted) {
    List<Integer> factors = new ArrayList<>();
    IntStream.of(problem.free())
        .filter(i -> problem.factor(i).range() >= 2 * problem.factor(i).step())
        .filter(wanted)
        .forEach(factors::add);
    Collections.shuffle(factors, new Random(search.stream("groups").low()));
    int count = (factors.size() + LARGEST_GROUP - 1) / LARGEST_GROUP;
    return IntStream.range(0, count)
        .mapToObj(
            g -> factors.subList(g * factors.size() / count, (g + 1) * factors.size() / count))
        .map(group -> group.stream().mapToInt(Integer::intValue).sorted().toArray())
        .toList();
  }

  private void resize(ResponseSurface surface, double curvature) {
    Region region = surface.region();
    for (int i = 0; i < region.size(); i++) {
      double change = Math.sqrt(curvature / Math.abs(surface.quadratic()[i][i]));
      change = Math.max(0.5, Math.min(surface.adequate() ? 1.5 : 0.7, change));
      double share = region.halfWidth()[i] / region.factor(i).scale(region.centre()[i]);
      shares[region.factors()[i]] = Math.min(LARGEST_SHARE, share * change);
    }
  }

  /** Runs a design and fits it. Its cheapest point joins the candidates. */
  private ResponseSurface fit(
      int degree, int[] factors, double[] widths, double tolerance, List<Choice> candidates) {
    Region region = Region.around(problem, best.choice(), factors, widths, degree == 2);
    List<Choice> points = new ArrayList<>(List.of(best.choice()));
    (degree == 1 ? Designs.firstOrder(factors.length) : Designs.secondOrder(factors.length))
        .forEach(coded -> points.add(region.decode(coded)));
    List<CostEstimate> costs =
        sampler.design(degree == 1 ? "first-order" : "second-order", points, tolerance);
    candidates.add(cheapest(costs).choice());
    ResponseSurface surface = ResponseSurface.fit(search.step(), degree, region, costs);
    fitted.accept(surface);
    return surface;
  }

  /**
   * Moves to the cheapest candidate. The incumbent is sampled anew, as it was picked by its luck.
   */
  private void tryAll(String phase, List<Choice> candidates, double tolerance) {
    List<Choice> points = new ArrayList<>(List.of(best.choice()));
    candidates.stream()
        .filter(choice -> problem.outlay(choice) <= best.value() + 3 * best.error())
        .forEach(points::add);
    if (points.stream().distinct().count() > 1) {
      List<CostEstimate> costs = sampler.fresh(phase, points, tolerance);
      CostEstimate stay = costs.get(0);
      moveTo(cheapest(costs));
      if (best.value() < stay.value()) {
        double floor = problem.floor();
        gained +=
            Math.log((stay.value() - floor) / Math.max(Double.MIN_NORMAL, best.value() - floor));
      }
    }
  }

  /** A poorly known cost must not win by a lucky draw, so each counts with one standard error. */
  static CostEstimate cheapest(List<CostEstimate> costs) {
    return Collections.min(costs, Comparator.comparingDouble(cost -> cost.value() + cost.error()));
  }

  void moveTo(CostEstimate cost) {
    best = cost;
    sampler.accept(cost);
  }

  CostEstimate best() {
    return best;
  }

  /** The last second-order surfaces that had the whole numbers among their factors. */
  List<ResponseSurface> curved() {
    return curved;
  }
}
