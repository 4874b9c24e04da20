package org.ribsim.analysis.estimation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Consecutive blocks of a round, from one index up to another.
 *
 * <p>Each group's effort is cut into slices, one to a block. The blocks come in bands: {@code span}
 * slices of the first group, the same slices of the second, and so on. A group's blocks in a band
 * are the leaves of one {@link MergeTree}, so a task can add up any whole subtree by itself.
 *
 * @param effort by stratum, each group's effort in the round
 * @param span a power of two
 */
public record BlockRange(StreamKey streams, long[] effort, int slices, int span, int from, int to)
    implements Serializable {

  /** Where a block stands: as one of so many leaves, in a group's tree. */
  private record Leaf(int group, int slice, int position, int leaves) {}

  public int size() {
    return to - from;
  }

  /** Those from one position within this range up to another. */
  public BlockRange part(int start, int end) {
    return new BlockRange(streams, effort, slices, span, from + start, from + end);
  }

  /** The mean units of effort in a block of the round. */
  public double unitsPerBlock() {
    return (double) Arrays.stream(effort).sum() / slices;
  }

  /** The most blocks that one subtree adds up. */
  public int largestSubtree() {
    return Math.min(span, slices);
  }

  /** Whether all groups have had the same effort once these blocks are done. */
  public boolean evensOut() {
    return to % (span * Block.GROUPS) == 0 || to == slices * Block.GROUPS;
  }

  /** The fewest whole subtrees that make up the range, in order. */
  public List<BlockRange> subtrees() {
    List<BlockRange> subtrees = new ArrayList<>();
    for (int start = 0; start < size(); ) {
      Leaf leaf = leaf(from + start);
      int width = leaf.position() == 0 ? span : Integer.lowestOneBit(leaf.position());
      int left = leaf.leaves() - leaf.position();
      while (Math.min(width, left) > size() - start) {
        width /= 2;
      }
      int end = start + Math.min(width, left);
      subtrees.add(part(start, end));
      start = end;
    }
    return subtrees;
  }

  /**
   * Runs a range that is one of the {@link #subtrees}, and adds up its blocks.
   *
   * @throws Deadline.Passed if time runs out first
   */
  public BlockSums sum(Sampler sampler, Deadline deadline) {
    MergeTree tree = new MergeTree();
    blocks().forEach(block -> tree.add(CpuClock.timed(sampler, block, deadline), 1));
    return tree.take();
  }

  List<Block> blocks() {
    return IntStream.range(from, to).mapToObj(this::block).toList();
  }

  /** The first block's group. */
  int group() {
    return leaf(from).group();
  }

  /** The number of blocks in the tree that the first block is part of. */
  int leaves() {
    return leaf(from).leaves();
  }

  private Block block(int index) {
    Leaf leaf = leaf(index);
    long slice = leaf.slice();
    int[] units = new int[effort.length];
    Arrays.setAll(
        units, s -> (int) (effort[s] * (slice + 1) / slices - effort[s] * slice / slices));
    return new Block(streams.child(index), leaf.group(), units);
  }

  private Leaf leaf(int index) {
    int firstSlice = index / (span * Block.GROUPS) * span;
    int leaves = Math.min(span, slices - firstSlice);
    int within = index - firstSlice * Block.GROUPS;
    return new Leaf(within / leaves, firstSlice + within % leaves, within % leaves, leaves);
  }
}
