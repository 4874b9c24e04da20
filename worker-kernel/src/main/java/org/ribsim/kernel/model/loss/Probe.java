package org.ribsim.kernel.model.loss;

import java.io.Serializable;

/** Asks of packed occupancies whether some demands would all fit, without changing them. */
public record Probe(int[] words, long[] deltas, long[] guards) implements Serializable {
  public boolean fits(long[] occupancy) {
    long over = 0;
    for (int i = 0; i < words.length; i++) {
      over |= (occupancy[words[i]] + deltas[i]) & guards[i];
    }
    return over == 0;
  }
}
