package org.ribsim.kernel.sampling;

import java.util.List;
import java.util.Map;

/** The sampler of a point whose wanted rows are all 0 or 1 by construction. */
public record Settled(Map<Integer, Double> certain) implements Sampler {
  @Override
  public Layout layout() {
    return new Layout(0, List.of(), certain);
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    return new BlockSums(0, 0);
  }
}
