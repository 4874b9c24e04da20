package org.ribsim.kernel.method.published.issc;

import java.util.function.DoubleConsumer;
import org.ribsim.kernel.engine.RibWeight;
import org.ribsim.kernel.model.loss.StandardClock;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/** One call's A-cycles: a stretch of backbone, with a rib from each of its entries into A. */
final class ACycles {
  private static final int CHECK_MASK = (1 << 16) - 1;

  /** A target this many powers of e behind the best is not sampled. */
  private static final double NEGLIGIBLE = 20;

  private final CallSet[] sets;
  private final Biasing[] biasings;
  private final ChangeOfMeasure.Importance importance;
  private final CallsInProgress backbone;
  private final CallsInProgress rib;
  private final RibWeight weight;
  private final RandomStream random;
  private final Deadline deadline;

  /** By set, in the current step: its chance to be the target, and the event rate if it is. */
  private final double[] chance;

  private final double[] biasedRate;

  long events;
  long ribs;

  /** The backbone's time so far. */
  double time;

  ACycles(
      CallSets callSets,
      int call,
      ChangeOfMeasure steering,
      StandardClock start,
      RandomStream random,
      Deadline deadline) {
    sets = steering.sets().toArray(CallSet[]::new);
    biasings = steering.biasings().toArray(Biasing[]::new);
    importance = steering.importance();
    backbone = new CallsInProgress(callSets, call, steering.sets(), start);
    rib = new CallsInProgress(callSets, call, steering.sets(), start);
    weight = new RibWeight(5000 + 50 * callSets.backbone.memoryEvents());
    this.random = random;
    this.deadline = deadline;
    chance = new double[sets.length];
    biasedRate = new double[sets.length];
  }

  /** Extends the backbone, and reports the log weight with which each rib first blocks. */
  void survey(long steps, DoubleConsumer logWeights) {
    for (long step = 0; step < steps; step++) {
      if (entersCycle() && climb()) {
        logWeights.accept(weight.log());
      }
    }
  }

  /**
   * Extends the backbone, and reports each rib's weighted blocked time in the given unit. An entry
   * gets a rib with the given chance.
   */
  void run(long steps, double ribChance, double logUnit, DoubleConsumer scores) {
    for (long step = 0; step < steps; step++) {
      if (entersCycle() && random.nextDouble() < ribChance && climb()) {
        double relative = weight.relativeTo(logUnit, random);
        if (relative > 0) {
          scores.accept(relative * blockedTime() / ribChance);
        }
      }
    }
  }

  private boolean entersCycle() {
    boolean outside = !backbone.isInCycle();
    time += 1 / backbone.eventRate();
    backbone.step(random);
    count();
    return outside && backbone.isInCycle();
  }

  /** Runs a rib under the change of measure, and tells whether it blocked before it left A. */
  private boolean climb() {
    ribs++;
    rib.copy(backbone);
    weight.reset(0);
    while (!rib.isBlocked()) {
      count();
      if (!weight.multiply(biasedStep(), random) || !rib.isInCycle()) {
        return false;
      }
    }
    return true;
  }

  private double blockedTime() {
    double blocked = 0;
    while (rib.isInCycle()) {
      blocked += rib.isBlocked() ? 1 / rib.eventRate() : 0;
      rib.step(random);
      count();
    }
    return blocked;
  }

  /**
   * Makes one event towards a sampled target, and returns its likelihood ratio. The event's biased
   * chance is summed over the targets that could have been sampled: the paths are the thesis's, and
   * the weight is its weight averaged over the targets.
   */
  private double biasedStep() {
    int target = sampleTarget();
    for (int s = 0; s < sets.length; s++) {
      int calls = rib.count(s);
      biasedRate[s] =
          sets[s].load * biasings[s].arrival(calls)
              + calls * biasings[s].departure(calls)
              + (rib.count() - calls)
              + sets[s].outsideLoad;
    }
    CallSet set = sets[target];
    int calls = rib.count(target);
    double arriving = set.load * biasings[target].arrival(calls);
    double leaving = arriving + calls * biasings[target].departure(calls);
    double tick = random.nextDouble() * biasedRate[target];
    double plainRate = rib.eventRate();
    boolean arrives = tick < arriving || tick >= leaving + (rib.count() - calls);
    int call;
    if (arrives) {
      boolean inside = tick < arriving || set.outsideLoad == 0;
      call = inside ? set.arrivals.pick(random.nextLong()) : rib.pickArrivalOutside(set, random);
    } else {
      call = rib.depart(rib.pickSlot(set, tick < leaving ? 1 : 0, random));
    }
    double biased = 0;
    for (int s = 0; s < sets.length; s++) {
      double factor = 1;
      if (sets[s].member[call] == 1) {
        factor =
            arrives ? biasings[s].arrival(rib.count(s)) : biasings[s].departure(rib.count(s) + 1);
      }
      biased += chance[s] * factor / biasedRate[s];
    }
    if (arrives) {
      rib.arrive(call);
    }
    return 1 / (plainRate * biased);
  }

  private int sampleTarget() {
    if (sets.length == 1) {
      chance[0] = 1;
      return 0;
    }
    double best = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < sets.length; s++) {
      chance[s] = importance.logWeight(s, rib);
      best = Math.max(best, chance[s]);
    }
    double total = 0;
    for (int s = 0; s < sets.length; s++) {
      double behind = best - chance[s];
      chance[s] = behind == 0 ? 1 : behind < NEGLIGIBLE ? Math.exp(-behind) : 0;
      total += chance[s];
    }
    double left = random.nextDouble();
    int target = 0;
    for (int s = 0; s < sets.length; s++) {
      chance[s] /= total;
      target = left >= 0 && chance[s] > 0 ? s : target;
      left -= chance[s];
    }
    return target;
  }

  private void count() {
    if ((++events & CHECK_MASK) == 0) {
      deadline.check();
    }
  }
}
