package org.ribsim.kernel.engine;

import org.ribsim.kernel.sampling.BlockSums;

/** One guide's terms within a block's sums, numbered as its {@link Guide#rows}. */
public record StratumSums(BlockSums block, int firstTerm) {
  /** Adds all that a rib and its branches give to the i-th term. */
  public void score(int i, double value) {
    block.score(firstTerm + i, value);
  }

  /** Counts a rib that reached the event, and found that the i-th term has no part in it. */
  public void scoreZero(int i) {
    block.hits[firstTerm + i]++;
  }
}
