package org.ribsim.driver.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.estimation.BlockRange;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Sampler;

/** One point's blocks in a stage, which some tasks share evenly. */
record StageBlocks(
    Broadcast<Serialized<Sampler>> sampler, BlockRange blocks, int tasks, Deadline deadline)
    implements Serializable {

  /** What a task returns. It is no record, so that Kryo can carry it. */
  static final class TaskOutput implements Serializable {
    /** The sums of the first subtrees: all of them, unless time ran out or a block failed. */
    final BlockSums[] sums;

    final long wallNanos;
    final @Nullable Serialized<Fault> fault;

    private TaskOutput(BlockSums[] sums, long wallNanos, @Nullable Serialized<Fault> fault) {
      this.sums = sums;
      this.wallNanos = wallNanos;
      this.fault = fault;
    }
  }

  /** Runs one of the tasks of a stage, which are those of its points in order. */
  static TaskOutput run(List<StageBlocks> stage, int task) {
    int first = 0;
    for (StageBlocks part : stage) {
      if (task < first + part.tasks()) {
        return part.run(task - first);
      }
      first += part.tasks();
    }
    throw new IllegalArgumentException("the stage has no task " + task);
  }

  /** What a task adds up by itself, and returns one sum for. */
  List<BlockRange> subtrees(int task) {
    return blocks
        .part(
            Partitioning.start(blocks.size(), tasks, task),
            Partitioning.start(blocks.size(), tasks, task + 1))
        .subtrees();
  }

  private TaskOutput run(int task) {
    // Outside the try: a broadcast that cannot be fetched is for Spark to retry.
    Sampler planned = sampler.value().shared();
    long start = System.nanoTime();
    List<BlockSums> sums = new ArrayList<>();
    Serialized<Fault> fault = null;
    try {
      subtrees(task).forEach(subtree -> sums.add(subtree.sum(planned, deadline)));
    } catch (Deadline.Passed passed) {
      // The subtrees that ended in time still count.
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      fault = new Serialized<>(Fault.of(e));
    }
    return new TaskOutput(sums.toArray(BlockSums[]::new), System.nanoTime() - start, fault);
  }
}
