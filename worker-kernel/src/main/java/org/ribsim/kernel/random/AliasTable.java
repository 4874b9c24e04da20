package org.ribsim.kernel.random;

import java.io.Serializable;
import java.util.Arrays;

/** Draws an index in proportion to fixed weights in constant time (Walker 1977; Vose 1991). */
public final class AliasTable implements Serializable {
  private final double[] keep;
  private final int[] alias;

  /** The weights are non-negative. If all are zero, the draw is uniform. */
  public AliasTable(double[] weights) {
    int size = weights.length;
    double total = Arrays.stream(weights).sum();
    keep = new double[size];
    alias = new int[size];
    int[] work = new int[size];
    int light = 0;
    int heavy = size;
    for (int i = 0; i < size; i++) {
      keep[i] = total > 0 ? weights[i] / total * size : 1;
      alias[i] = i;
      work[keep[i] < 1 ? light++ : --heavy] = i;
    }
    while (light > 0 && heavy < size) {
      int taker = work[--light];
      int donor = work[heavy];
      alias[taker] = donor;
      keep[donor] -= 1 - keep[taker];
      if (keep[donor] < 1) {
        heavy++;
        work[light++] = donor;
      }
    }
  }

  /** The index that a uniform number on [0, 1) selects. */
  public int pick(double uniform) {
    double scaled = uniform * keep.length;
    int column = Math.min((int) scaled, keep.length - 1);
    // All ones if the column is kept: a branch here could not be predicted.
    int kept = (int) (Double.doubleToRawLongBits(scaled - column - keep[column]) >> 63);
    return (column & kept) | (alias[column] & ~kept);
  }

  /** The probability that a draw of this column yields the column itself; 1 or more for always. */
  double keep(int column) {
    return keep[column];
  }

  /** What a draw of this column yields otherwise. */
  int alias(int column) {
    return alias[column];
  }
}
