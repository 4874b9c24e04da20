package org.ribsim.analysis.estimation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.ribsim.kernel.sampling.BlockSums;

/**
 * Adds consecutive blocks pairwise, as a binary counter carries. Rounding depends on the order of
 * addition, and this order is the same whether the blocks come one by one or as subtrees that were
 * added elsewhere.
 */
final class MergeTree implements Serializable {
  private record Subtree(BlockSums sums, int blocks) implements Serializable {}

  private final List<Subtree> open = new ArrayList<>();

  /** Takes over the sums of the next block, or of the next whole subtree. */
  void add(BlockSums sums, int blocks) {
    open.add(new Subtree(sums, blocks));
    while (open.size() > 1 && fromEnd(1).blocks() == fromEnd(2).blocks()) {
      joinLastTwo();
    }
  }

  /** The sum of all that was added, which leaves the tree empty. */
  BlockSums take() {
    while (open.size() > 1) {
      joinLastTwo();
    }
    return open.remove(0).sums();
  }

  int blocks() {
    return open.stream().mapToInt(Subtree::blocks).sum();
  }

  List<BlockSums> parts() {
    return open.stream().map(Subtree::sums).toList();
  }

  private void joinLastTwo() {
    Subtree right = open.remove(open.size() - 1);
    Subtree left = open.remove(open.size() - 1);
    left.sums().merge(right.sums());
    open.add(new Subtree(left.sums(), left.blocks() + right.blocks()));
  }

  private Subtree fromEnd(int position) {
    return open.get(open.size() - position);
  }
}
