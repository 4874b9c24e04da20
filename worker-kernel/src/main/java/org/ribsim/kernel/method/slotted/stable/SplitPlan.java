package org.ribsim.kernel.method.slotted.stable;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.stable.Innovations;
import org.ribsim.kernel.model.stable.JumpFluid;
import org.ribsim.kernel.model.stable.UnitQueue;
import org.ribsim.kernel.sampling.Planning;

/**
 * Splits the loss into the overload, the body's part and the big jumps', with a stratum for each.
 */
final class SplitPlan {
  /** A part bounded by this share of the rest is below any precision that a run can reach. */
  private static final double NEGLIGIBLE = 1e-8;

  /** Up to this cost of the likeliest climb, plain slots see the body's loss sooner than ribs. */
  private static final double PLAIN_COST = 5;

  private static final long LONGEST_CLIMB = 4_000_000;

  /** The logarithm of a loss that is well below the 1e-300 that results can hold. */
  private static final double LOG_UNDERFLOW = -750;

  /** The longest climb that is simulated only to tell the order of magnitude of an underflow. */
  private static final long LONGEST_UNDERFLOW_CLIMB = 2000;

  /** Shorter strides save too little to be worth their blur. */
  private static final int LEAST_STRIDE = 20;

  private final UnitQueue queue;
  private final Planning planning;
  private final List<LossStratum> strata = new ArrayList<>();

  private SplitPlan(UnitQueue queue, Planning planning) {
    this.queue = queue;
    this.planning = planning;
  }

  static List<LossStratum> strata(UnitQueue given, Planning planning) {
    SplitPlan plan = new SplitPlan(given.withoutOverload(), planning);
    double overload = given.overload();
    if (overload > 0) {
      plan.strata.add(new KnownStratum(Math.log(overload)));
    }
    if (given.alpha() == 2) {
      Body body = new Body.Gaussian();
      Climbs climbs = new Climbs(plan.queue, body);
      if (matters(climbs, overload * NEGLIGIBLE)) {
        plan.addBody(body, climbs);
      }
    } else {
      plan.addJumpsAndBody();
    }
    return plan.strata;
  }

  private static boolean matters(Climbs climbs, double rest) {
    return climbs.logLossBound() >= Math.log(NEGLIGIBLE * rest);
  }

  /**
   * A middling jump can be part of a rare climb, and only the body's tilts would sample that. So
   * the cut grows until the jumps that it admits make climbs cheaper; beyond that point, jumps lose
   * most work with little help.
   */
  private void addJumpsAndBody() {
    JumpFluid fluid = new JumpFluid(queue);
    TruncatedBody body = new TruncatedBody(queue.law(), TruncatedBody.leastCut(queue.alpha()));
    Climbs climbs = new Climbs(queue, body);
    if (matters(climbs, fluid.meanLoss())) {
      double leastCost = climbs.likeliest().cost() - 1;
      double largestCut = fluid.threshold(1);
      while (body.cut() < largestCut) {
        planning.deadline().check();
        TruncatedBody wider = new TruncatedBody(queue.law(), 1.5 * body.cut());
        Climbs widerClimbs = new Climbs(queue, wider);
        if (widerClimbs.likeliest().cost() < leastCost) {
          break;
        }
        body = wider;
        climbs = widerClimbs;
      }
      addBody(body, climbs);
    }
    addJumps(body, climbs.costRate());
  }

  private void addJumps(TruncatedBody body, double costRate) {
    Innovations small = body.draws(0);
    Innovations whole = new WholeDraws(queue.law(), small, body.cut());
    Relaxation relaxation = Relaxation.ofWhole(queue);
    CoarseSteps strides = CoarseSteps.of(queue, relaxation);
    boolean harmless =
        strides.slots() > queue.response().length() + LEAST_STRIDE
            && strides.doubt() < 10 * Relaxation.UNRESOLVED;
    boolean striding = harmless || !relaxation.affordable(queue);
    StableBackbone backbone =
        StableBackbone.warm(
            queue, whole, striding ? new Relaxation(1, 0) : relaxation, planning, "whole");
    JumpSizes sizes = new JumpSizes(queue, body.cut(), costRate);
    strata.add(new JumpRibs(backbone, small, striding ? strides : null, sizes, costRate));
  }

  private StableBackbone bodyBackbone(Body body, Innovations draws) {
    return StableBackbone.warm(
        queue, draws, Relaxation.ofBody(queue, body.variance()), planning, "body");
  }

  private void addBody(Body body, Climbs climbs) {
    if (climbs.likeliest().cost() <= PLAIN_COST) {
      strata.add(new PlainStratum(bodyBackbone(body, body.draws(0))));
      return;
    }
    long longest = climbs.range(ClimbMixture.COST_MARGIN)[1];
    if (climbs.logLossBound() + queue.logUnit() < LOG_UNDERFLOW
        && longest > LONGEST_UNDERFLOW_CLIMB) {
      planning.note(
          "a Chernoff bound proves an underflow, and the order of magnitude is the bound's");
      strata.add(new KnownStratum(climbs.logLossBound()));
      return;
    }
    if (longest > LONGEST_CLIMB) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "filling this buffer takes up to %d slots, above the limit of %d; lower buffer, or use"
                  + " ribsim approx --method largest-term",
              longest,
              LONGEST_CLIMB));
    }
    ClimbMixture mixture = ClimbMixture.of(queue, body, climbs, planning.deadline());
    Body.Draws draws = body.draws(mixture.largestTilt());
    strata.add(new ClimbRibs(bodyBackbone(body, draws), mixture, draws));
  }
}
