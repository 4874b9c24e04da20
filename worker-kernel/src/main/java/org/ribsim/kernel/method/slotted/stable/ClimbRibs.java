package org.ribsim.kernel.method.slotted.stable;

import org.ribsim.kernel.model.stable.ImpulseResponse;
import org.ribsim.kernel.model.stable.LindleyWalk;
import org.ribsim.kernel.model.stable.NoiseFilter;
import org.ribsim.kernel.model.stable.UnitQueue;
import org.ribsim.kernel.random.RandomStream;

/**
 * The body's loss at the end of a window that starts on the backbone and runs under a {@link
 * ClimbMixture}. The noise is linear, so the backbone's memory runs on by itself once, and each rib
 * adds the noise of its own innovations.
 *
 * <p>A tilt spreads a climb's sum far more widely than the overshoots that count. Gaussian paths
 * can be moved to any sum exactly, so most of them are aimed just above the barrier.
 */
record ClimbRibs(StableBackbone backbone, ClimbMixture mixture, Body.Draws draws)
    implements LossStratum {
  private static final int RIBS_FROM_ONE_STATE = 16;
  private static final double AIMED_SHARE = 0.8;

  /** The mean and deviation of theta × the overshoot, on an aimed path. */
  private static final double AIM = 1;

  private static final double AIM_SPREAD = 1.5;

  @Override
  public double logScale() {
    return mixture.logScale();
  }

  @Override
  public void sample(int group, int units, StratumTally tally) {
    int window = mixture.window();
    LindleyWalk walk = backbone.resume(group);
    double[] inherited = new double[window];
    double[] path = new double[window];
    for (int unit = 0; unit < units; unit++) {
      walk.advance(window, draws, tally.random(), tally.deadline());
      tally.sums().events[tally.index()] += window;
      NoiseFilter memory = walk.branch();
      for (int slot = 0; slot < window; slot++) {
        inherited[slot] = memory.next(0) - backbone.queue().drain();
      }
      for (int rib = 0; rib < RIBS_FROM_ONE_STATE; rib++) {
        tally.deadline().check();
        drawInnovations(path, tally.random());
        double lost = follow(walk.level(), inherited, path);
        tally.add(lost == 0 ? 0 : lost / relativeDensity(path), mixture.ending().size(), window);
      }
    }
  }

  private double aimedShare() {
    return draws instanceof Body.Gaussian ? AIMED_SHARE : 0;
  }

  private void drawInnovations(double[] path, RandomStream random) {
    ClimbMixture.ClimbTilt part = mixture.parts().get(mixture.chooser().pick(random.nextDouble()));
    ImpulseResponse response = backbone.queue().response();
    int last = path.length - 1;
    double sum = 0;
    for (int lag = 0; lag <= last; lag++) {
      double weight = response.weight(part.slots(), lag);
      path[last - lag] = draws.tilted(part.theta() * weight, random);
      sum += weight * path[last - lag];
    }
    if (random.nextDouble() < aimedShare()) {
      double overshoot = (AIM + AIM_SPREAD * random.nextGaussian()) / part.theta();
      double shift = (backbone.queue().barrier(part.slots()) + overshoot - sum) / part.squares();
      for (int lag = 0; lag <= last; lag++) {
        path[last - lag] += shift * response.weight(part.slots(), lag);
      }
    }
  }

  /** Returns the loss in the scored slots, and leaves the running sums of the rib's own noise. */
  private double follow(double start, double[] inherited, double[] path) {
    UnitQueue queue = backbone.queue();
    NoiseFilter memory = queue.noise().memory();
    int firstScored = path.length - mixture.ending().size();
    double level = start;
    double lost = 0;
    double sum = 0;
    for (int slot = 0; slot < path.length; slot++) {
      if (lost > 0) {
        // What follows a loss cannot change it, yet moves the weight. This factor has mean 1
        // under the true law, and cancels most of that.
        lost *= mixture.ending().get(path.length - 1 - slot).density(path[slot]);
      }
      double noise = memory.next(path[slot]);
      sum += noise;
      path[slot] = sum;
      double backlog = level + inherited[slot] + noise;
      level = queue.kept(backlog);
      if (slot >= firstScored) {
        lost += queue.lost(backlog);
      }
    }
    return lost;
  }

  /** The mixture's density over the true one, times exp(logScale). */
  private double relativeDensity(double[] sums) {
    int last = sums.length - 1;
    double aimed = aimedShare();
    double density = 0;
    for (ClimbMixture.ClimbTilt part : mixture.parts()) {
      double sum = sums[last] - (part.slots() > last ? 0 : sums[last - part.slots()]);
      double overshoot = part.theta() * (sum - backbone.queue().barrier(part.slots()));
      double logTilted = part.logChance() + part.cost() + logScale() + overshoot;
      density += (1 - aimed) * Math.exp(logTilted);
      if (aimed > 0) {
        double variance = 2 * part.theta() * part.theta() * part.squares();
        double fromTilted = overshoot + part.cost() - variance / 2;
        double fromAim = (overshoot - AIM) / AIM_SPREAD;
        double logAimed = logTilted + (fromTilted * fromTilted / variance - fromAim * fromAim) / 2;
        density += aimed * Math.sqrt(variance) / AIM_SPREAD * Math.exp(logAimed);
      }
    }
    return density;
  }
}
