package org.ribsim.kernel.method.slotted.stable;

import java.io.Serializable;
import org.ribsim.kernel.model.stable.Memory;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/** The queue and its noise as they move from slot to slot. Not thread-safe. */
final class Walk {
  /** Slots between looks at the clock, less one. */
  static final int CLOCK_MASK = (1 << 14) - 1;

  /** All that the future depends on. */
  record State(double level, double[] past) implements Serializable {}

  private final UnitQueue queue;
  private final Memory memory;
  private double level;

  Walk(UnitQueue queue, State state) {
    this.queue = queue;
    memory = queue.noise().memory();
    memory.restore(state.past);
    level = state.level;
  }

  State state() {
    return new State(level, memory.past());
  }

  double level() {
    return level;
  }

  void moveTo(double newLevel) {
    level = newLevel;
  }

  /** A separate copy of the memory, for a rib that keeps its own level. */
  Memory branch() {
    Memory copy = queue.noise().memory();
    copy.restore(memory.past());
    return copy;
  }

  /** Takes one slot, and returns the work lost in it. */
  double step(double innovation) {
    double backlog = level + memory.next(innovation) - queue.drain();
    level = queue.kept(backlog);
    return queue.lost(backlog);
  }

  /** Takes a number of slots, and returns the work lost in them. */
  double advance(long slots, Innovations innovations, RandomStream random, Deadline deadline) {
    double lost = 0;
    for (long slot = 1; slot <= slots; slot++) {
      lost += step(innovations.next(random));
      if ((slot & CLOCK_MASK) == 0) {
        deadline.check();
      }
    }
    return lost;
  }
}
