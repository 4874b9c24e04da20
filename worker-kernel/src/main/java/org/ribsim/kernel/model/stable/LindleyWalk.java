package org.ribsim.kernel.model.stable;

import java.io.Serializable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The queue and its noise from slot to slot, by Lindley's recursion Q' = min(buffer, max(0, Q +
 * noise - drain)). Not thread-safe.
 */
public final class LindleyWalk {
  /** Slots between looks at the clock, less one. */
  public static final int CLOCK_MASK = (1 << 14) - 1;

  /** All that the future depends on. */
  public record State(double level, double[] past) implements Serializable {}

  private final UnitQueue queue;
  private final NoiseFilter memory;
  private double level;

  public LindleyWalk(UnitQueue queue, State state) {
    this.queue = queue;
    memory = queue.noise().memory();
    memory.restore(state.past);
    level = state.level;
  }

  public State state() {
    return new State(level, memory.past());
  }

  public double level() {
    return level;
  }

  public void moveTo(double newLevel) {
    level = newLevel;
  }

  /** A separate copy of the memory, for a rib that keeps its own level. */
  public NoiseFilter branch() {
    NoiseFilter copy = queue.noise().memory();
    copy.restore(memory.past());
    return copy;
  }

  /** Takes one slot, and returns the work lost in it. */
  public double step(double innovation) {
    double backlog = level + memory.next(innovation) - queue.drain();
    level = queue.kept(backlog);
    return queue.lost(backlog);
  }

  /** Takes a number of slots, and returns the work lost in them. */
  public double advance(
      long slots, Innovations innovations, RandomStream random, Deadline deadline) {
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
