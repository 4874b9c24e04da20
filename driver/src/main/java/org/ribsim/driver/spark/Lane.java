package org.ribsim.driver.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/**
 * One point's part in the shared stages: its broadcast sampler, and the measured speed by which its
 * blocks are dealt to tasks. Clocks decide only that dealing, never what a block computes.
 */
final class Lane {
  private static final double TASK_SECONDS = 0.2;

  /** A stage is the step of progress, of checkpoints and of what Ctrl-C loses. */
  private static final double STAGE_SECONDS = 4;

  private static final int LEAST_TASKS_PER_CORE = 2;
  private static final int MOST_BLOCKS = 1 << 15;

  /** The most that the driver receives from one point in one stage. */
  private static final long MOST_BYTES = 128 << 20;

  private final ActivePoint point;
  private final Cluster cluster;

  /** A method and its cross-check take turns, and each keeps its seconds for a unit of effort. */
  private final IdentityHashMap<Sampler, Double> speeds = new IdentityHashMap<>();

  private @Nullable Sampler sampler;
  private @Nullable Broadcast<Parcel<Sampler>> broadcast;
  private List<List<Block>> dealt = List.of();
  private double secondsPerUnit = Double.NaN;
  private double secondsPerEvent = Double.NaN;

  Lane(ActivePoint point, Cluster cluster) {
    this.point = point;
    this.cluster = cluster;
  }

  ActivePoint point() {
    return point;
  }

  /** Chooses the blocks of the next stage, and returns the number of tasks that they make. */
  int deal() {
    if (!point.estimation().sampler().equals(sampler)) {
      release();
      sampler = point.estimation().sampler();
      broadcast = cluster.context().broadcast(new Parcel<>(sampler));
      secondsPerUnit = speeds.getOrDefault(sampler, Double.NaN);
    }
    int cores = cluster.cores();
    Layout layout = point.estimation().sampler().layout();
    long blockBytes = 64 + Double.BYTES * (5L * layout.terms().size() + 2L * layout.strata());
    double most = Math.min(MOST_BLOCKS, Math.max(1, MOST_BYTES / blockBytes));
    double blockSeconds = secondsPerUnit * units(point.estimation().pending(1));
    if (blockSeconds > 0) {
      double seconds = Math.min(STAGE_SECONDS, point.millisLeft() / 1e3);
      // A whole number of blocks for each core, so that the cores finish together.
      most = Math.min(most, cores * Math.ceil(seconds / blockSeconds));
    }
    List<Block> blocks = point.estimation().pending((int) most);
    double wanted = blockSeconds > 0 ? blocks.size() * blockSeconds / TASK_SECONDS : 0;
    double tasks = cores * Math.max(LEAST_TASKS_PER_CORE, Math.ceil(wanted / cores));
    dealt = Shares.split(blocks, (int) Math.min(blocks.size(), tasks));
    return dealt.size();
  }

  /** The tasks of the blocks just dealt, for a stage that so many points share. */
  List<Parcel<Chunk>> chunks(int sharers) {
    List<Parcel<Chunk>> chunks = new ArrayList<>();
    if (broadcast != null) {
      for (List<Block> blocks : dealt) {
        chunks.add(new Parcel<>(new Chunk(broadcast, blocks, point.deadline(sharers))));
      }
    }
    return chunks;
  }

  int tasks() {
    return dealt.size();
  }

  /** Accepts the sums in block order, as far as the first block that did not end. */
  void accept(List<Chunk.Outcome> outcomes) {
    long before = point.estimation().events();
    double units = 0;
    double seconds = 0;
    for (int task = 0; task < outcomes.size(); task++) {
      Chunk.Outcome outcome = outcomes.get(task);
      List<Block> blocks = dealt.get(task);
      for (int block = 0; block < outcome.sums.length; block++) {
        point.accept(blocks.get(block), outcome.sums[block]);
      }
      if (outcome.sums.length < blocks.size()) {
        return;
      }
      units += units(blocks);
      seconds += outcome.wallNanos * 1e-9;
    }
    secondsPerUnit = seconds / units;
    speeds.put(Objects.requireNonNull(sampler), secondsPerUnit);
    secondsPerEvent = seconds / (point.estimation().events() - before);
  }

  /** A forecast of the wall-clock time that the point still takes; NaN while there is none. */
  double secondsLeft() {
    double needed = point.estimation().remainingEvents() * secondsPerEvent / cluster.cores();
    return Math.min(needed, point.millisLeft() / 1e3);
  }

  /** Frees the executors' copies of the sampler. */
  void release() {
    if (broadcast != null) {
      broadcast.destroy();
      broadcast = null;
    }
  }

  private static double units(List<Block> blocks) {
    return blocks.stream()
        .flatMapToInt(block -> Arrays.stream(block.effort()))
        .asLongStream()
        .sum();
  }
}
