package org.ribsim.kernel.method.restart;

import java.io.Serializable;
import java.util.stream.IntStream;

/** The importance function: a state's level is the highest that any cut gives its distance. */
final class Levels implements Serializable {
  static final int HIGHEST = 100;

  private static final int DISTANCES = CutDistances.FARTHEST + 1;

  final CutDistances cuts;

  /** The cuts that have a level above 0, and for each in turn its level at every distance. */
  private final int[] active;

  private final byte[] table;

  /** The levels are by cut and distance, and never rise with the distance. */
  Levels(CutDistances cuts, int[][] levels) {
    this.cuts = cuts;
    active = IntStream.range(0, levels.length).filter(cut -> levels[cut][0] > 0).toArray();
    table = new byte[active.length * DISTANCES];
    for (int at = 0; at < table.length; at++) {
      table[at] = (byte) Math.min(HIGHEST, levels[active[at / DISTANCES]][at % DISTANCES]);
    }
  }

  /** The level of the state that {@link CutDistances#measure} has looked at. */
  int at(int[] gaps) {
    int level = 0;
    for (int i = 0; i < active.length; i++) {
      level = Math.max(level, table[i * DISTANCES + cuts.distance(active[i], gaps)]);
    }
    return level;
  }
}
