package org.ribsim.kernel.method.slotted.stable;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.ribsim.kernel.model.stable.Innovations;
import org.ribsim.kernel.model.stable.LindleyWalk;
import org.ribsim.kernel.model.stable.UnitQueue;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Planning;

/**
 * An ordinary run of the queue, warmed up and held at one state for each jackknife group.
 *
 * @param relaxation the slots in which the run forgets a state
 * @param doubt the share by which the loss may be off because the warm-up was cut short
 */
public record StableBackbone(
    UnitQueue queue,
    Innovations innovations,
    List<LindleyWalk.State> states,
    long relaxation,
    double doubt)
    implements Serializable {

  /** The run under the true noise, drawn by the textbook formula. */
  public static StableBackbone ofWhole(UnitQueue queue, Planning planning) {
    Innovations direct = new Innovations.Direct(queue.alpha());
    return warm(queue, direct, Relaxation.ofWhole(queue), planning, "whole");
  }

  /** The purpose names the random stream. */
  static StableBackbone warm(
      UnitQueue queue,
      Innovations innovations,
      Relaxation needed,
      Planning planning,
      String purpose) {
    long relaxation =
        (long) Math.ceil(needed.affordableSlots(queue)) + queue.response().horizon(0.01);
    RandomStream random = planning.stream(purpose).open();
    double start = queue.drain() < 0 ? queue.buffer() : 0;
    LindleyWalk walk =
        new LindleyWalk(queue, new LindleyWalk.State(start, new double[queue.noise().order()]));
    walk.advance(8 * relaxation, innovations, random, planning.deadline());
    List<LindleyWalk.State> states = new ArrayList<>();
    for (int group = 0; group < Block.GROUPS; group++) {
      planning.deadline().check();
      walk.advance(2 * relaxation, innovations, random, planning.deadline());
      states.add(walk.state());
    }
    planning.charge((8 + 2 * Block.GROUPS) * relaxation);
    double doubt = needed.affordable(queue) ? 0 : needed.effect();
    return new StableBackbone(queue, innovations, List.copyOf(states), relaxation, doubt);
  }

  /** A walk that goes on from the group's state. */
  public LindleyWalk resume(int group) {
    return new LindleyWalk(queue, states.get(group));
  }
}
