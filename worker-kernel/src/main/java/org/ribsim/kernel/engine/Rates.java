package org.ribsim.kernel.engine;

import java.util.Arrays;

/**
 * The current rates of a chain's moves, in groups that a change of measure can scale as wholes.
 * Each group is a binary tree of sums, recomputed on every update so that no rounding accumulates.
 */
public final class Rates {
  private final int[] base;
  private final int[] width;
  private final int[] baseOfMove;
  private final int[] nodeOfMove;
  private final int[] moveAt;
  private final double[] tree;

  /** Nonzero once a rate outside group 0 has changed. */
  private int changed;

  /** All moves in one group. */
  public Rates(int moves) {
    this(new int[moves], 1);
  }

  public Rates(int[] groupOfMove, int groups) {
    int[] size = new int[groups];
    Arrays.stream(groupOfMove).forEach(group -> size[group]++);
    base = new int[groups];
    width = new int[groups];
    int nodes = 0;
    for (int group = 0; group < groups; group++) {
      base[group] = nodes;
      width[group] = size[group] <= 1 ? 1 : Integer.highestOneBit(size[group] - 1) << 1;
      nodes += 2 * width[group];
    }
    tree = new double[nodes];
    moveAt = new int[nodes];
    baseOfMove = new int[groupOfMove.length];
    nodeOfMove = new int[groupOfMove.length];
    for (int move = groupOfMove.length - 1; move >= 0; move--) {
      int group = groupOfMove[move];
      baseOfMove[move] = base[group];
      nodeOfMove[move] = width[group] + --size[group];
      moveAt[base[group] + nodeOfMove[move]] = move;
    }
  }

  public void set(int move, double rate) {
    int offset = baseOfMove[move];
    int node = nodeOfMove[move];
    if (tree[offset + node] != rate) {
      changed |= offset;
      double sum = rate;
      tree[offset + node] = sum;
      while (node > 1) {
        sum += tree[offset + (node ^ 1)];
        node >>= 1;
        tree[offset + node] = sum;
      }
    }
  }

  /** Whether a rate outside group 0 has changed since {@link #forgetChanges}. */
  public boolean changedBeyondFirstGroup() {
    return changed != 0;
  }

  public void forgetChanges() {
    changed = 0;
  }

  public double of(int move) {
    return tree[baseOfMove[move] + nodeOfMove[move]];
  }

  public double total(int group) {
    return tree[base[group] + 1];
  }

  /** The move that a uniform number selects from a group whose total is positive. */
  public int pick(int group, double uniform) {
    int offset = base[group];
    double rest = uniform * tree[offset + 1];
    int node = 1;
    while (node < width[group]) {
      node <<= 1;
      double left = tree[offset + node];
      if (rest >= left && tree[offset + node + 1] > 0) {
        rest -= left;
        node++;
      }
    }
    return moveAt[offset + node];
  }

  public double[] save() {
    return tree.clone();
  }
}
