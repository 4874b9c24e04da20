package org.ribsim.driver.spark;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.estimation.BlockRange;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.jackknife.TermSums;
import org.ribsim.analysis.result.Finding;
import org.ribsim.driver.store.BlocksFile;
import org.ribsim.driver.store.Milestone;
import org.ribsim.driver.store.PointKey;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;

/**
 * A point under way, on the driver or inside a task.
 *
 * <p>Its time limit is what it could use with the cluster to itself. So while it shares the
 * cluster, its clock runs at the rate of its share.
 */
final class ActivePoint implements Serializable {
  /** The growth in events from one milestone to the next, which keeps the history short. */
  private static final double MILESTONE_GROWTH = 1.25;

  private final int id;
  private final @Nullable PointKey key;
  private final List<Milestone> history = new ArrayList<>();
  private Estimation estimation;
  private byte @Nullable [] stored;
  private double millisLeft;
  private long nextMilestone;

  /** The key is absent if there is no store, and the stored blocks if there are none yet. */
  ActivePoint(int id, Goal goal, Duration limit, @Nullable PointKey key, byte @Nullable [] stored) {
    this.id = id;
    this.key = key;
    this.stored = stored;
    estimation = Estimation.unranked(goal);
    millisLeft = (double) limit.toMillis();
  }

  /** Takes up the stored blocks, and plans a method if one is due. */
  void plan(Parallel parallel, Deadline deadline) {
    if (key != null && stored != null) {
      estimation =
          Estimation.resume(estimation.goal(), BlocksFile.decode(key, stored), parallel, deadline);
      stored = null;
    }
    estimation.plan(parallel, deadline);
  }

  /** Works on this thread, as one of so many sharers, until over or until the slot has passed. */
  void advance(Duration slot, int sharers) {
    long start = System.currentTimeMillis();
    Deadline deadline = deadline(sharers);
    Deadline pause = Deadline.after(slot);
    try {
      do {
        plan(Parallel.SERIAL, deadline);
        while (!pause.hasPassed() && !estimation.pending(1).isEmpty()) {
          BlockRange block = estimation.restOfRound().part(0, 1);
          accept(block, block.sum(estimation.sampler(), deadline));
        }
      } while (!estimation.finished() && !pause.hasPassed());
    } catch (Deadline.Passed passed) {
      // The charge below ends the point.
    }
    charge((double) (System.currentTimeMillis() - start) / sharers);
  }

  void accept(BlockRange subtree, BlockSums sums) {
    estimation.accept(subtree, sums);
    if (key != null && subtree.evensOut() && estimation.events() > nextMilestone) {
      worstRow().ifPresent(history::add);
      nextMilestone = (long) (MILESTONE_GROWTH * estimation.events());
    }
  }

  /** The least precise of the rows that have an error so far. */
  Optional<Milestone> worstRow() {
    return worstOf(estimation.findings());
  }

  private Optional<Milestone> worstOf(List<Finding> findings) {
    long events = estimation.events();
    double cpuSeconds = estimation.cpuSeconds();
    return findings.stream()
        .flatMap(finding -> milestone(finding, events, cpuSeconds))
        .max(Comparator.comparingDouble(Milestone::relativeError));
  }

  private static Stream<Milestone> milestone(Finding finding, long events, double cpuSeconds) {
    Double estimate = finding.estimate();
    Double error = finding.relativeError();
    return estimate == null || error == null
        ? Stream.empty()
        : Stream.of(new Milestone(events, cpuSeconds, finding.row(), estimate, error));
  }

  /** When its time would be up, as one of so many sharers of the cluster. */
  Deadline deadline(int sharers) {
    return Deadline.after(Duration.ofMillis((long) Math.ceil(millisLeft * sharers)));
  }

  void charge(double millis) {
    millisLeft -= millis;
  }

  double millisLeft() {
    return millisLeft;
  }

  /** Whether stored blocks are still to be taken up. Until then, a snapshot would lose them. */
  boolean resuming() {
    return stored != null;
  }

  boolean over() {
    return millisLeft <= 0 || (!resuming() && estimation.finished());
  }

  int id() {
    return id;
  }

  Estimation estimation() {
    return estimation;
  }

  PointSnapshot snapshot() {
    List<Finding> findings = estimation.findings();
    List<TermSums> terms =
        TermSums.gather(id, estimation.goal().model().rows(), estimation.groupSums());
    List<Milestone> milestones = new ArrayList<>(history);
    if (over() && (history.isEmpty() || lastMilestone() < estimation.events())) {
      worstOf(findings).ifPresent(milestones::add);
    }
    return new PointSnapshot(
        id,
        findings,
        new Serialized<>(terms),
        estimation.events(),
        estimation.cpuSeconds(),
        estimation.finished(),
        estimation.methods(),
        over() ? estimation.lastNotes(findings) : estimation.notes(),
        estimation.tables(),
        milestones,
        key == null
            ? new byte[0]
            : BlocksFile.encode(key, estimation.checkpoint(), terms, findings));
  }

  private long lastMilestone() {
    return history.get(history.size() - 1).events();
  }
}
