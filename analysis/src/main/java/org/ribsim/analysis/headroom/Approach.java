package org.ribsim.analysis.headroom;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.headroom.LoadProbes.Probed;

/**
 * Comes near the answer by rough simulations. In u = log load, the logarithm of a blocking is
 * smooth and mostly concave, so a secant from above overshoots into loads where hits are dear. Each
 * step down therefore aims at only part of the gap, and has a budget of events.
 */
final class Approach {
  private static final double PRECISION = 0.15;
  private static final double LEAST_EVENTS = 3e6;

  /** A step may take this many times its forecast. */
  private static final double PATIENCE = 8;

  /** It ends within this distance of the logarithm of the blocking. */
  private static final double NEAR = 0.6;

  private static final double FIRST_STEP = 0.1;
  private static final double LONGEST_STEP = 3;
  private static final int MOST_STEPS = 60;
  private static final double HIGHEST = Math.log(1e9);
  private static final double LOWEST = Math.log(1e-40);

  /** Where the worst row is thought to meet the blocking, and its slope d log B / du there. */
  record Guess(double u, double slope) {}

  private final LoadProbes probes;
  private final HeadroomGoal goal;
  private @Nullable Probed latest;

  Approach(LoadProbes probes, HeadroomGoal goal) {
    this.probes = probes;
    this.goal = goal;
  }

  /** The last look that saw the worst row. */
  @Nullable Probed latest() {
    return latest;
  }

  /** Empty if no load in range comes near the blocking. */
  Optional<Guess> run() {
    Probed here = firstSight();
    double step = FIRST_STEP;
    double slope = Double.NaN;
    for (int count = 0; here != null && count < MOST_STEPS; count++) {
      latest = here;
      double gap = gap(here);
      if (slope > 0 && Math.abs(gap) < Math.min(NEAR, slope * FIRST_STEP * 2)) {
        return Optional.of(new Guess(here.u() - gap / slope, slope));
      }
      if (here.u() < LOWEST || here.u() > HIGHEST || (gap > 0 && here.worst().error() == 0)) {
        break;
      }
      double drop = gap > 2 ? 0.6 * gap : gap;
      double length = slope > 0 ? Math.min(Math.abs(drop) / slope, 3 * step) : step;
      Probed next = step(here, -Math.copySign(Math.min(length, LONGEST_STEP), gap), drop);
      if (next != null) {
        double moved = next.u() - here.u();
        double rise = (gap(next) - gap) * Math.signum(moved);
        // A rise within the noise says only that the slope is small.
        double noise = 2 * Math.hypot(error(here), error(next));
        double secant = Math.max(rise, noise) / Math.abs(moved);
        slope = rise > noise || !(slope < secant) ? secant : slope;
        step = Math.max(FIRST_STEP, Math.abs(moved));
      }
      here = next;
    }
    return Optional.empty();
  }

  /** Raises the load until the worst row is seen. */
  private @Nullable Probed firstSight() {
    double u = Math.log(goal.start());
    double step = 2 * FIRST_STEP;
    for (int count = 0; count < MOST_STEPS && u < HIGHEST; count++) {
      Probed probed = probes.locate(u, PRECISION, LEAST_EVENTS);
      if (probed.worst().isTrusted()) {
        return probed;
      }
      u += allowed(u, step);
      step = Math.min(1, 1.5 * step);
    }
    return null;
  }

  /** Takes the step, or a shorter one if the worst row is not seen at its end. */
  private @Nullable Probed step(Probed from, double length, double drop) {
    double budget = PATIENCE * from.events() * Math.exp(Math.max(0, Math.min(drop, 5)));
    double step = allowed(from.u(), length);
    for (int count = 0; count < MOST_STEPS && step != 0; count++) {
      Probed probed = probes.locate(from.u() + step, PRECISION, Math.max(LEAST_EVENTS, budget));
      if (probed.worst().isTrusted()) {
        return probed;
      }
      step /= 2;
      budget *= 2;
    }
    return null;
  }

  /** The step, shortened to stay within the loads that the model has; 0 at their end. */
  private double allowed(double u, double length) {
    double step = length;
    while (!probes.exists(u + step)) {
      step /= 2;
      if (Math.abs(step) < 1e-4) {
        return 0;
      }
    }
    return step;
  }

  private double gap(Probed probed) {
    return probed.worst().log() - Math.log(goal.blocking());
  }

  private static double error(Probed probed) {
    return Math.max(1e-3, probed.worst().error());
  }
}
