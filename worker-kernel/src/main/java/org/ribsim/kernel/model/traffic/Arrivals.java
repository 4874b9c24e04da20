package org.ribsim.kernel.model.traffic;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.RandomStream;

/**
 * Draws the calls that are offered to a network, for one thread. They form a Poisson process, given
 * the regimes. Finite sources are offered calls as if all were idle, which the replay thins.
 */
public final class Arrivals {
  private final RandomStream random;
  private final ZigguratSampler.Exponential exponential;
  private final AliasTable kinds;
  private final double rate;
  private final double[] meanTime;
  private final HoldingSampler[] samplers;
  private final boolean allExponential;

  public Arrivals(CallNetwork network, RandomStream random) {
    this.random = random;
    UniformRandomProvider uniform = random::nextLong;
    exponential = ZigguratSampler.Exponential.of(uniform);
    kinds = new AliasTable(network.kinds().stream().mapToDouble(CallKind::arrivalRate).toArray());
    rate = network.arrivalRate();
    meanTime = network.kinds().stream().mapToDouble(kind -> 1 / kind.serviceRate()).toArray();
    Map<Holding, HoldingSampler> byLaw = new HashMap<>();
    samplers =
        network.kinds().stream()
            .map(
                kind ->
                    byLaw.computeIfAbsent(kind.holding(), law -> HoldingSampler.of(law, uniform)))
            .toArray(HoldingSampler[]::new);
    allExponential = byLaw.keySet().stream().allMatch(Holding::isExponential);
  }

  /** Adds the offers of a stretch to a trace that has none yet. The load multiplies all rates. */
  public void draw(CallTrace trace, RegimePath regimes, double load) {
    trace.length = regimes.length();
    for (int spell = 0; spell < regimes.spells(); spell++) {
      double gap = 1 / (rate * load * regimes.factor(spell));
      double end = regimes.end(spell);
      for (double time = regimes.start(spell) + gap * exponential(); time < end; ) {
        int kind = kinds.pick(random.nextDouble());
        trace.add(kind, time, time + holdingTime(kind));
        time += gap * exponential();
      }
    }
  }

  public double holdingTime(int kind) {
    return meanTime[kind] * (allExponential ? exponential() : samplers[kind].time().sample());
  }

  /**
   * The age of a call of the kind that is found in progress, given that it is between two times.
   */
  public double age(int kind, double from, double to) {
    if (allExponential || samplers[kind].time().equals(samplers[kind].age())) {
      return from + HoldingSampler.below(holdingTime(kind), to - from);
    }
    while (true) {
      double age = meanTime[kind] * samplers[kind].age().sample();
      if (age >= from && age < to) {
        return age;
      }
    }
  }

  /** An exponential variate of mean 1. */
  public double exponential() {
    return exponential.sample();
  }

  public RandomStream random() {
    return random;
  }
}
