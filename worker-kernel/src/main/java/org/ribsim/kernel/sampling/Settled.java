package org.ribsim.kernel.sampling;

import java.util.List;
import java.util.Map;

/** The sampler of a point whose wanted rows are all 0 or 1 by construction. */
public record Settled(Map<Integer, Double> certain) implements Sampler {

  /** Whether nothing that is wanted needs simulating. The chain may then have no move at all. */
  public static boolean covers(Map<Integer, Double> certain, int rows, Planning planning) {
    for (int row = 0; row < rows; row++) {
      if (planning.wants(row) && !certain.containsKey(row)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Layout layout() {
    return new Layout(0, List.of(), certain);
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    return new BlockSums(0, 0);
  }
}
