package org.ribsim.kernel.engine;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.BackboneBranches;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Planning;

/** The warm starts of a {@link Chain}, with what its warm-up has shown. */
public final class Backbone implements WarmStarts<ChainState> {
  /** The snapshots of a large model are fewer, so that they hold at most about so many counts. */
  private static final int MOST_SNAPSHOT_COUNTS = 1 << 24;

  /** A state of the jump chain, which stands for its mean holding time. */
  public record Snapshot(int[] state, double time) implements Serializable {}

  /** A backbone with the states that it passed through, for planning. Blocks do not need these. */
  public record Warmed(Backbone backbone, List<Snapshot> snapshots) implements Serializable {}

  /** What a walker has seen on its way through some groups, and all its events. */
  private record WalkedGroups(List<Snapshot> snapshots, long events) implements Serializable {
    static WalkedGroups of(
        Walker walker, int groups, int each, long memoryEvents, Runnable groupEnded) {
      Supplier<Snapshot> copy = () -> new Snapshot(walker.state().clone(), walker.holdingTime());
      return new WalkedGroups(
          WarmUp.stretch(walker, groups, each, memoryEvents, copy, groupEnded), walker.events());
    }
  }

  private final Chain chain;
  private final int[][] starts;
  private final long memoryEvents;
  private final double busyShare;
  private final @Nullable String hiddenMode;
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
    hiddenMode = chain.hiddenMode(seen, planning).orElse(null);
    conserved = new boolean[rows];
    int[] empty = chain.emptyState();
    for (int row = 0; row < rows; row++) {
      planning.deadline().check();
      conserved[row] = planning.wants(row) && isConservedSteadier(chain, row, empty, seen);
    }
  }

  /** Runs the backbone of a chain with the given number of rows, of which some are uncertain. */
  public static Warmed warmUp(Chain chain, int rows, Planning planning) {
    RandomStream random = planning.stream("backbone").open();
    Walker walker = new Walker(chain, chain.emptyState(), random, planning.deadline());
    int affordable = MOST_SNAPSHOT_COUNTS / Block.GROUPS / walker.state().length;
    int each = Math.max(2, Math.min(WarmUp.SNAPSHOTS_PER_GROUP, affordable));
    AtomicInteger groupsEnded = new AtomicInteger();
    long memoryEvents = WarmUp.settle(walker, chain.memory(), groupsEnded, planning);
    List<WalkedGroups> walks;
    if (BackboneBranches.pay((double) WarmUp.SPACING * Block.GROUPS * (double) memoryEvents)) {
      int[] warm = walker.state();
      Deadline deadline = planning.deadline();
      planning.charge(walker.events());
      walks =
          BackboneBranches.run(
              (groups, streams, ended) ->
                  WalkedGroups.of(
                      new Walker(chain, warm, streams.open(), deadline),
                      groups,
                      each,
                      memoryEvents,
                      ended),
              groupsEnded,
              planning);
    } else {
      walks =
          List.of(
              WalkedGroups.of(
                  walker, Block.GROUPS, each, memoryEvents, groupsEnded::incrementAndGet));
    }
    walks.forEach(walk -> planning.charge(walk.events()));
    WarmUp<Snapshot> run =
        WarmUp.of(walks.stream().flatMap(walk -> walk.snapshots().stream()).toList(), memoryEvents);
    int[][] starts = run.starts().stream().map(Snapshot::state).toArray(int[][]::new);
    return new Warmed(
        new Backbone(chain, starts, run.memoryEvents(), run.snapshots(), rows, planning),
        run.snapshots());
  }

  /** Whether at most a tenth of the flow is lost before the row's queue or node. */
  public static boolean isConservedSteadier(
      Chain chain, int row, int[] empty, List<Snapshot> snapshots) {
    double offered = chain.conservedExposure(row, empty);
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
    walker.stride(burnIn(events));
    return walker;
  }

  @Override
  public ChainState start(int group) {
    return new ChainState(chain, starts[group]);
  }

  @Override
  public double exposure(int row, ChainState state) {
    return exposure(row, state.counts());
  }

  /** The row's denominator in a state, in whichever of its two forms varies less. */
  public double exposure(int row, int[] state) {
    return conserved[row] ? chain.conservedExposure(row, state) : chain.exposure(row, state);
  }

  @Override
  public Optional<String> objection() {
    return Optional.ofNullable(hiddenMode);
  }

  /** The share of its states that were not quiet. */
  public double busyShare() {
    return busyShare;
  }

  public Chain chain() {
    return chain;
  }

  @Override
  public long memoryEvents() {
    return memoryEvents;
  }
}
