package org.ribsim.kernel.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Planning;

/**
 * The ordinary simulation that a plan rests on. After a warm-up it leaves one stationary state for
 * each jackknife group, from which blocks extend it wherever they run.
 */
public final class Backbone implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Memories of warm-up: what is left of the empty start is below e^-16 of the load. */
  private static final int WARM_UP = 16;

  private static final int LEAST_MEMORY_EVENTS = 24;
  private static final int SNAPSHOTS_PER_GROUP = 16;

  /** A state of the jump chain, which stands for its mean holding time. */
  public record Snapshot(int[] state, double time) implements Serializable {}

  /** A backbone with the states that it passed through, for planning. Blocks do not need these. */
  public record Warmed(Backbone backbone, List<Snapshot> snapshots) implements Serializable {}

  private final Chain chain;
  private final int[][] starts;
  private final long memoryEvents;
  private final double busyShare;
  private final boolean hiddenMode;
  private final boolean[] conserved;

  private Backbone(
      Chain chain,
      int[][] starts,
      long memoryEvents,
      List<Snapshot> seen,
      int rows,
      Planning planning) {
    this.chain = chain;
    this.starts = starts;
    this.memoryEvents = memoryEvents;
    busyShare =
        (double) seen.stream().filter(one -> !chain.isQuiet(one.state())).count() / seen.size();
    hiddenMode = chain.hasHiddenMode(seen, planning);
    conserved = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      conserved[row] = planning.wants(row) && isConservedSteadier(chain, row, seen);
    }
  }

  /** Runs the backbone of a chain with the given number of rows, of which some are uncertain. */
  public static Warmed warmUp(Chain chain, int rows, Planning planning) {
    RandomStream random = planning.stream("backbone").open();
    Walker walker = new Walker(chain, chain.emptyState(), random, planning.deadline());
    double time = 0;
    while (time < WARM_UP * chain.memory() || walker.events() < WARM_UP * LEAST_MEMORY_EVENTS) {
      time += walker.holdingTime();
      walker.step();
    }
    long memoryEvents = walker.events() / WARM_UP;
    int[][] starts = new int[Block.GROUPS][];
    List<Snapshot> snapshots = new ArrayList<>();
    for (int group = 0; group < starts.length; group++) {
      for (int i = 0; i < SNAPSHOTS_PER_GROUP; i++) {
        walker.stride(3 * memoryEvents / SNAPSHOTS_PER_GROUP);
        snapshots.add(new Snapshot(walker.state().clone(), walker.holdingTime()));
      }
      starts[group] = walker.state().clone();
    }
    planning.charge(walker.events());
    return new Warmed(
        new Backbone(chain, starts, memoryEvents, snapshots, rows, planning), snapshots);
  }

  /** Whether at most a tenth of the flow is lost before the row's queue or node. */
  private static boolean isConservedSteadier(Chain chain, int row, List<Snapshot> snapshots) {
    double offered = chain.conservedExposure(row, chain.emptyState());
    double balance = 0;
    for (Snapshot snapshot : snapshots) {
      balance += snapshot.time() * (chain.conservedExposure(row, snapshot.state()) - 0.9 * offered);
    }
    return balance > 0;
  }

  /**
   * A walker that extends the group's backbone for about the given number of events. It first runs
   * for a while unobserved, so that blocks which share a start are nearly independent.
   */
  public Walker extend(int group, long events, RandomStream random, Deadline deadline) {
    Walker walker = new Walker(chain, starts[group], random, deadline);
    walker.stride(Math.max(8, Math.min(events / 2, 3 * memoryEvents)));
    return walker;
  }

  /** A copy of the group's warm state. */
  public int[] start(int group) {
    return starts[group].clone();
  }

  /** The row's denominator in a state, in whichever of its two forms varies less. */
  public double exposure(int row, int[] state) {
    return conserved[row] ? chain.conservedExposure(row, state) : chain.exposure(row, state);
  }

  /** Why no estimate that rests on this backbone can be trusted, if that is so. */
  public Optional<String> objection() {
    return hiddenMode
        ? Optional.of(
            "the network stays congested after an overload, a mode that the backbone never visits, so no --method can be trusted; set reserved on its resources, or lower the load")
        : Optional.empty();
  }

  /** The share of its states that were not quiet. */
  public double busyShare() {
    return busyShare;
  }

  public Chain chain() {
    return chain;
  }

  /** The events in which the system forgets its state. */
  public long memoryEvents() {
    return memoryEvents;
  }
}
