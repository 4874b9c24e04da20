package org.ribsim.kernel.method.guided.learned;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ribsim.kernel.method.guided.learned.Trials.Result;

/**
 * Learns one surface. Zero-variance importance sampling is a control problem whose value is ln h
 * (Todorov 2009). Learning starts from a ramp just steep enough to reach the target, and then
 * alternates rehearsals with damped Newton steps.
 */
final class PolicyIteration {
  private static final int MOST_ITERATIONS = 60;

  /** Last iterations, with shrinking steps and more paths, which average out the noise. */
  private static final int POLISHING = 8;

  private static final int SKETCHING = 2;
  private static final int POLISHING_CARE = 3;

  /** The most by which a step may change the logarithm of a tilt, unless all paths ask for more. */
  private static final double TRUST = 1;

  /** The weight of smoothness: a floor, and a part that grows with the noise in the equations. */
  private static final double SMOOTHING = 0.1;

  private static final double SMOOTHING_PER_SPREAD = 0.05;

  /**
   * Only long paths, which are few and noisy, get all of that weight. Short ones climb steeply, and
   * it would flatten their guide until they missed the likeliest mix of calls.
   */
  private static final double LONG_PATH = 1500;

  private static final double LEAST_SMOOTHING_SHARE = 0.07;

  /** A spread so small that polishing can gain no more. */
  private static final double SHARP = 0.05;

  /** A spread that, after the early iterations, shows that the approach leads nowhere. */
  private static final double HOPELESS = 1e4;

  private static final int EARLY = 6;
  private static final double LARGEST_SPREAD = 100;
  private static final double LARGEST_DRIFT = 5;
  private static final int MOST_SETBACKS = 3;
  private static final double STEEPEST_RAMP = 60;

  private static final int WANDERING_TIME = 4;
  private static final int WANDERING_CARE = 6;

  private PolicyIteration() {}

  /**
   * The learned surface; none if no ramp reaches the target, if learning fails, or if paths abandon
   * this approach for one that is already known.
   *
   * @param known the best worth among the target's earlier approaches
   */
  static Optional<Result> learn(Trials trials, Basis basis, double known) {
    return ramp(trials, basis, Law.TILTED, trials.timely(basis))
        .flatMap(ramp -> improve(trials, ramp, 4 * trials.timely(basis), known, POLISHING));
  }

  /** A rough surface, at a fraction of the cost, for a way that carries little. */
  static Optional<Result> sketch(Trials trials, Basis basis) {
    double unknown = Double.NEGATIVE_INFINITY;
    return ramp(trials, basis, Law.TILTED, trials.timely(basis))
        .flatMap(ramp -> improve(trials, ramp, 4 * trials.timely(basis), unknown, SKETCHING));
  }

  /**
   * Learns where the way to the target is not straight up, or needs moves far rarer than the rest.
   * The first surface is the value of wandering there with all kinds of move equally likely.
   */
  static Optional<Result> learnByWandering(Trials trials, Basis basis) {
    long mostSteps = WANDERING_TIME * trials.timely(basis);
    return ramp(trials, basis, Law.LEVELLED, mostSteps)
        .map(
            ramp ->
                trials.rehearse(
                    ramp, Law.LEVELLED, mostSteps, 4.0 * basis.furthest(), WANDERING_CARE))
        .filter(Result::isSound)
        .map(
            result ->
                result
                    .surface()
                    .plus(
                        result
                            .rehearsal()
                            .newtonStep(
                                Roughness.of(basis), result.surface().parameters, SMOOTHING),
                        1))
        .flatMap(start -> improve(trials, start, mostSteps, Double.NEGATIVE_INFINITY, POLISHING));
  }

  /** The gentlest ramp up which paths reach the target in time. */
  private static Optional<Surface> ramp(Trials trials, Basis basis, Law law, long mostSteps) {
    double top = -Math.log(trials.terrain().endingRate());
    return DoubleStream.iterate(
            1.0 / basis.furthest(), slope -> slope < STEEPEST_RAMP, slope -> 1.5 * slope)
        .mapToObj(slope -> Surface.ramp(basis, top, slope))
        .filter(ramp -> trials.reaches(ramp, law, mostSteps))
        .findFirst();
  }

  private static Optional<Result> improve(
      Trials trials, Surface ramp, long mostSteps, double known, int polishing) {
    List<Roughness> roughness = Roughness.of(ramp.basis);
    Result current = trials.rehearse(ramp, Law.TILTED, mostSteps, 4.0 * ramp.basis.furthest(), 1);
    double trust = TRUST;
    Surface trial = step(current, roughness, 0, trust);
    int polished = 0;
    int setbacks = 0;
    for (int iteration = 1; iteration < MOST_ITERATIONS && polished <= polishing; iteration++) {
      if (iteration > EARLY && current.spread() > HOPELESS) {
        return Optional.empty();
      }
      int care = polished > 0 ? POLISHING_CARE : 1;
      Result result = trials.rehearse(trial, Law.TILTED, mostSteps, current.watchedSteps(), care);
      double gain = result.logWorth() - current.logWorth();
      if (!result.isSound() || (gain < -0.5 - 4 * current.noise() && setbacks < MOST_SETBACKS)) {
        setbacks++;
        trust = TRUST;
        trial = current.surface().halfwayTo(trial);
        continue;
      }
      boolean abandoned = result.rehearsal().faithful() < 0.1 * result.rehearsal().paths();
      if (iteration >= 2 && abandoned && result.logWorth() < known + 1) {
        return Optional.empty();
      }
      double drift = Math.abs(result.drift()) - 2 * result.noise();
      boolean steady = drift < 1 && gain < (polished > 0 ? 0.5 + 2 * result.noise() : 0.1);
      polished = steady || iteration >= MOST_ITERATIONS - polishing ? polished + 1 : 0;
      trust = drift > 1 && result.spread() < drift ? 1.5 * trust : TRUST;
      setbacks = 0;
      current = result;
      if (polished > 2 && current.spread() < SHARP && drift < SHARP) {
        break;
      }
      trial = step(current, roughness, polished, trust);
    }
    return Optional.of(current).filter(PolicyIteration::isUsable);
  }

  /** Ribs under a guide that fails this would all die by roulette, or multiply without end. */
  private static boolean isUsable(Result result) {
    return result.isSound()
        && result.spread() < LARGEST_SPREAD
        && Math.abs(result.drift()) < LARGEST_DRIFT;
  }

  private static Surface step(Result from, List<Roughness> roughness, int polished, double trust) {
    Surface surface = from.surface();
    double share = Math.min(1, Math.max(LEAST_SMOOTHING_SHARE, from.watchedSteps() / LONG_PATH));
    double smoothing = share * (SMOOTHING + SMOOTHING_PER_SPREAD * from.spread());
    double[] step = from.rehearsal().newtonStep(roughness, surface.parameters, smoothing);
    double disturbance = from.rehearsal().disturbance(new Surface(surface.basis, step));
    double length = Math.min(Math.min(1, 3.0 / (polished + 1)), trust / disturbance);
    return length > 0 ? surface.plus(step, length) : surface;
  }
}
