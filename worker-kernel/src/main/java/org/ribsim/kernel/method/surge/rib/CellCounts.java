package org.ribsim.kernel.method.surge.rib;

import java.io.Serializable;

/**
 * All that a rib's likelihood ratios depend on, apart from its regimes.
 *
 * @param calls the cell of each offer that has one
 * @param masses by time scale and cell: the mean number at an arrival rate of 1, given the regimes
 * @param unoffered by cell: the mean number that busy sources could not offer; empty if none is
 *     finite
 */
public record CellCounts(int[] calls, double[] masses, double[] unoffered) implements Serializable {

  /** The mean number of offers in a cell under the model's own law, given the rib's history. */
  public double exposure(int index, Cells cells) {
    return Math.max(0, cells.mean(index, masses) - (unoffered.length == 0 ? 0 : unoffered[index]));
  }
}
