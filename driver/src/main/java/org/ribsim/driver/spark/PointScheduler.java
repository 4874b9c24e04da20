package org.ribsim.driver.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.estimation.BlockRange;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/**
 * One point's part in the shared stages: its broadcast samplers, and the measured speed by which
 * its blocks are divided among tasks. Clocks decide only that division, never what a block
 * computes.
 */
final class PointScheduler {
  /** A stage is the step of progress, of checkpoints and of what Ctrl-C loses. */
  private static final double STAGE_SECONDS = 4;

  /** About the most that the driver receives from one point in one stage. */
  private static final long MOST_BYTES = 128 << 20;

  /** A method and its cross-check take turns. */
  private static final int SAMPLERS_KEPT = 2;

  /** A sampler on the executors, and what is known of its speed. */
  private static final class BroadcastSampler {
    final Sampler sampler;
    final Broadcast<Serialized<Sampler>> broadcast;
    double secondsPerUnit = Double.NaN;

    BroadcastSampler(Sampler sampler, Cluster cluster) {
      this.sampler = sampler;
      broadcast = cluster.context().broadcast(new Serialized<>(sampler));
    }
  }

  private final ActivePoint point;
  private final Cluster cluster;

  /** The one in use comes first. */
  private final List<BroadcastSampler> samplers = new ArrayList<>();

  private @Nullable BlockRange scheduled;
  private int tasks;
  private double secondsPerEvent = Double.NaN;

  PointScheduler(ActivePoint point, Cluster cluster) {
    this.point = point;
    this.cluster = cluster;
  }

  ActivePoint point() {
    return point;
  }

  /** Chooses the blocks of the next stage, and returns the number of tasks that they make. */
  int schedule() {
    BroadcastSampler current = broadcast(point.estimation().sampler());
    BlockRange round = point.estimation().restOfRound();
    int cores = cluster.cores();
    Layout layout = current.sampler.layout();
    long sumBytes = 64 + Double.BYTES * (5L * layout.terms().size() + 2L * layout.strata());
    double mostSums = Math.max(cores > 1 ? 2 : 1, Math.floor((double) MOST_BYTES / sumBytes));
    double blocks = Math.min(round.size(), mostSums * Math.max(1, round.largestSubtree() / 4));
    double blockSeconds = current.secondsPerUnit * round.unitsPerBlock();
    if (blockSeconds > 0) {
      double seconds = Math.min(STAGE_SECONDS, point.millisLeft() / 1e3);
      // A whole number of blocks for each core, so that the cores finish together.
      blocks = Math.min(blocks, cores * Math.ceil(seconds / blockSeconds));
    } else {
      // The first stage after a resume measures the speed, since the round may take hours.
      blocks = Math.min(blocks, Math.max(Block.GROUPS, cores));
    }
    scheduled = round.part(0, (int) blocks);
    // A task returns about four sums if its blocks start and end in the midst of a tree.
    double mostTasks = round.largestSubtree() > 1 ? Math.ceil(mostSums / 4) : mostSums;
    tasks =
        (int)
            Math.min(
                Math.min(blocks, mostTasks),
                Partitioning.tasks(blocks * blockSeconds, cores, cluster.taskCores()));
    if (tasks < cores) {
      // All run at once and the longest decides, so fewer tasks of that length are as quick.
      tasks = (int) Math.ceil(blocks / Math.ceil(blocks / tasks));
    }
    return tasks;
  }

  @SuppressWarnings("ReferenceEquality") // A sampler may be a record with large arrays.
  private BroadcastSampler broadcast(Sampler sampler) {
    BroadcastSampler current =
        samplers.stream()
            .filter(known -> known.sampler == sampler)
            .findFirst()
            .orElseGet(() -> new BroadcastSampler(sampler, cluster));
    samplers.remove(current);
    samplers.add(0, current);
    while (samplers.size() > SAMPLERS_KEPT) {
      samplers.remove(SAMPLERS_KEPT).broadcast.destroy();
    }
    return current;
  }

  /** The blocks just scheduled, for a stage that so many points share. */
  StageBlocks scheduled(int sharers) {
    return new StageBlocks(
        samplers.get(0).broadcast,
        Objects.requireNonNull(scheduled),
        tasks,
        point.deadline(sharers));
  }

  /** Accepts the sums in block order, as far as the first subtree that did not end. */
  void accept(StageBlocks part, List<StageBlocks.TaskOutput> outcomes) {
    long before = point.estimation().events();
    double seconds = 0;
    for (int task = 0; task < outcomes.size(); task++) {
      StageBlocks.TaskOutput outcome = outcomes.get(task);
      List<BlockRange> subtrees = part.subtrees(task);
      for (int subtree = 0; subtree < outcome.sums.length; subtree++) {
        point.accept(subtrees.get(subtree), outcome.sums[subtree]);
      }
      if (outcome.sums.length < subtrees.size()) {
        return;
      }
      seconds += outcome.wallNanos * 1e-9;
    }
    samplers.get(0).secondsPerUnit =
        seconds / (part.blocks().size() * part.blocks().unitsPerBlock());
    secondsPerEvent = seconds / (double) (point.estimation().events() - before);
  }

  /** A forecast of the wall-clock time that the point still takes; NaN while there is none. */
  double secondsLeft() {
    double needed = point.estimation().remainingEvents() * secondsPerEvent / cluster.cores();
    return Math.min(needed, point.millisLeft() / 1e3);
  }

  /** Frees the executors' copies of the samplers. */
  void release() {
    samplers.forEach(known -> known.broadcast.destroy());
    samplers.clear();
  }
}
