package org.ribsim.kernel.method.published.issc;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ribsim.kernel.engine.SamplePath;
import org.ribsim.kernel.engine.WeightMoments;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.StandardClock;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.CrossCheck;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/** Backbone and ribs with one stratum of ribs for each call, as in the thesis. */
final class IsscSampler implements Sampler {
  private static final int PILOT_RIBS = 400;
  private static final long PILOT_EVENTS = 400_000;
  private static final int PILOT_STRIDE = 64;

  /** A unit of effort has about this many ribs, unless they would take more events than below. */
  private static final double UNIT_RIBS = 128;

  private static final double UNIT_EVENTS = 20_000;

  /** Entries come in clumps, so ribs that cost more than this many backbones are thinned out. */
  private static final double MOST_RIB_EVENTS_PER_STEP = 4;

  /**
   * A call's stratum.
   *
   * @param steps of the backbone in one unit of effort
   * @param ribChance the chance that an entry gets a rib
   * @param logUnit the logarithm of a typical weight, in which scores are summed
   */
  private record CallStratum(int call, long steps, double ribChance, double logUnit)
      implements Serializable {}

  private final Issc.MeasureRule steering;
  private final CallSets callSets;

  private final List<CallStratum> strata = new ArrayList<>();
  private final Layout layout;

  IsscSampler(
      Issc.MeasureRule steering,
      LossNetwork network,
      Map<Integer, Double> certain,
      Planning planning) {
    this.steering = steering;
    callSets = new CallSets(network, planning);

    List<Layout.Term> terms = new ArrayList<>();
    for (int call = 0; call < network.calls().size(); call++) {
      if (planning.wants(call) && !certain.containsKey(call)) {
        planning.deadline().check();
        CallStratum own = pilot(call, planning);
        terms.add(new Layout.Term(strata.size(), call, own.logUnit()));
        strata.add(own);
      }
    }
    layout = new Layout(strata.size(), terms, certain);
  }

  private CallStratum pilot(int call, Planning planning) {
    RandomStream random = planning.stream("pilot").child(call).open();
    ACycles cycles = cycles(call, callSets.backbone.start(0), random, planning.deadline());
    WeightMoments weights = new WeightMoments();
    long steps = 0;
    while (cycles.ribs < PILOT_RIBS && cycles.events < PILOT_EVENTS) {
      cycles.survey(PILOT_STRIDE, weights::accept);
      steps += PILOT_STRIDE;
    }
    planning.charge(cycles.events);
    double ribEvents = cycles.events - steps + 1.0;
    double ribChance = Math.min(1, MOST_RIB_EVENTS_PER_STEP * steps / ribEvents);
    double share =
        Math.min(
            UNIT_RIBS / (ribChance * cycles.ribs + 1),
            UNIT_EVENTS / (steps + ribChance * ribEvents));
    // Without a hit nothing is known of the weights, so the unit is too small to thin any out.
    double logUnit =
        weights.count() == 0 ? -345 : weights.logSum() - Math.log((double) weights.count());
    return new CallStratum(call, 2 * (1 + (long) (share * steps / 2)), ribChance, logUnit);
  }

  private ACycles cycles(int call, StandardClock start, RandomStream random, Deadline deadline) {
    return new ACycles(callSets, call, steering.steer(callSets, call), start, random, deadline);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    RandomStream random = block.stream().open();
    StandardClock clock = callSets.backbone.start(block.group());
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      CallStratum own = strata.get(stratum);
      long steps = own.steps() * block.effort()[stratum];
      if (steps > 0) {
        deadline.check();
        SamplePath<StandardClock> burnIn = new SamplePath<>(clock, random, deadline);
        burnIn.stride(callSets.backbone.burnIn(steps));
        ACycles cycles = cycles(own.call(), clock, random, deadline);
        int term = stratum;
        cycles.run(steps, own.ribChance(), own.logUnit(), score -> sums.score(term, score));
        sums.denominator[term] = cycles.time;
        sums.samples[stratum] = cycles.ribs;
        sums.events[stratum] = burnIn.events() + cycles.events;
      }
    }
    return sums;
  }

  @Override
  public CrossCheck crossCheck() {
    return CrossCheck.CONFIRMATION;
  }
}
