package org.ribsim.kernel.method.guided.learned;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ribsim.kernel.method.guided.learned.PolicyEvaluation.Performance;

/**
 * Learns one spline. Zero-variance importance sampling is a control problem whose value is ln h
 * (Todorov 2009). Learning starts from a ramp just steep enough to reach the target, and then
 * alternates rollouts with damped Newton steps.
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
   * The learned spline; none if no ramp reaches the target, if learning fails, or if paths abandon
   * this approach for one that is already known.
   *
   * @param known the best worth among the target's earlier approaches
   */
  static Optional<Performance> learn(PolicyEvaluation evaluation, SplineBasis basis, double known) {
    return ramp(evaluation, basis, SamplingLaw.TILTED, evaluation.timely(basis))
        .flatMap(ramp -> improve(evaluation, ramp, 4 * evaluation.timely(basis), known, POLISHING));
  }

  /** A rough spline, at a fraction of the cost, for a way that carries little. */
  static Optional<Performance> sketch(PolicyEvaluation evaluation, SplineBasis basis) {
    double unknown = Double.NEGATIVE_INFINITY;
    return ramp(evaluation, basis, SamplingLaw.TILTED, evaluation.timely(basis))
        .flatMap(
            ramp -> improve(evaluation, ramp, 4 * evaluation.timely(basis), unknown, SKETCHING));
  }

  /**
   * Learns where the way to the target is not straight up, or needs moves far rarer than the rest.
   * The first spline is the value of wandering there with all kinds of move equally likely.
   */
  static Optional<Performance> learnByWandering(PolicyEvaluation evaluation, SplineBasis basis) {
    long mostSteps = WANDERING_TIME * evaluation.timely(basis);
    return ramp(evaluation, basis, SamplingLaw.LEVELLED, mostSteps)
        .map(
            ramp ->
                evaluation.evaluate(
                    ramp, SamplingLaw.LEVELLED, mostSteps, 4.0 * basis.furthest(), WANDERING_CARE))
        .filter(Performance::isSound)
        .map(
            result ->
                result
                    .spline()
                    .plus(
                        result
                            .rollouts()
                            .newtonStep(Roughness.of(basis), result.spline().parameters, SMOOTHING),
                        1))
        .flatMap(
            start -> improve(evaluation, start, mostSteps, Double.NEGATIVE_INFINITY, POLISHING));
  }

  /** The gentlest ramp up which paths reach the target in time. */
  private static Optional<Spline> ramp(
      PolicyEvaluation evaluation, SplineBasis basis, SamplingLaw law, long mostSteps) {
    double top = -Math.log(evaluation.projection().endingRate());
    return DoubleStream.iterate(
            1.0 / basis.furthest(), slope -> slope < STEEPEST_RAMP, slope -> 1.5 * slope)
        .mapToObj(slope -> Spline.ramp(basis, top, slope))
        .filter(ramp -> evaluation.reaches(ramp, law, mostSteps))
        .findFirst();
  }

  private static Optional<Performance> improve(
      PolicyEvaluation evaluation, Spline ramp, long mostSteps, double known, int polishing) {
    List<Roughness> roughness = Roughness.of(ramp.basis);
    Performance current =
        evaluation.evaluate(ramp, SamplingLaw.TILTED, mostSteps, 4.0 * ramp.basis.furthest(), 1);
    double trust = TRUST;
    Spline trial = step(current, roughness, 0, trust);
    int polished = 0;
    int setbacks = 0;
    for (int iteration = 1; iteration < MOST_ITERATIONS && polished <= polishing; iteration++) {
      if (iteration > EARLY && current.spread() > HOPELESS) {
        return Optional.empty();
      }
      int care = polished > 0 ? POLISHING_CARE : 1;
      Performance result =
          evaluation.evaluate(trial, SamplingLaw.TILTED, mostSteps, current.watchedSteps(), care);
      double gain = result.logWorth() - current.logWorth();
      if (!result.isSound() || (gain < -0.5 - 4 * current.noise() && setbacks < MOST_SETBACKS)) {
        setbacks++;
        trust = TRUST;
        trial = current.spline().halfwayTo(trial);
        continue;
      }
      boolean abandoned = result.rollouts().faithful() < 0.1 * result.rollouts().paths();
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
  private static boolean isUsable(Performance result) {
    return result.isSound()
        && result.spread() < LARGEST_SPREAD
        && Math.abs(result.drift()) < LARGEST_DRIFT;
  }

  private static Spline step(
      Performance from, List<Roughness> roughness, int polished, double trust) {
    Spline spline = from.spline();
    double share = Math.min(1, Math.max(LEAST_SMOOTHING_SHARE, from.watchedSteps() / LONG_PATH));
    double smoothing = share * (SMOOTHING + SMOOTHING_PER_SPREAD * from.spread());
    double[] step = from.rollouts().newtonStep(roughness, spline.parameters, smoothing);
    double disturbance = from.rollouts().disturbance(new Spline(spline.basis, step));
    double length = Math.min(Math.min(1, 3.0 / (polished + 1)), trust / disturbance);
    return length > 0 ? spline.plus(step, length) : spline;
  }
}
