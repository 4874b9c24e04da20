package org.ribsim.kernel.method.guided.lumped;

import java.io.Serializable;

/** The guide h of one resource, tabulated as a rib reads it. */
final class GuideTable implements Serializable {
  /** Classes that a rib handles without a loop. Missing ones are padded with rate 0. */
  static final int INLINE_CLASSES = 4;

  /** Offsets in a cell's row. Class c has two entries, at CLASSES + 2c and the one after. */
  static final int OWN_RATE = 0;

  static final int SCORE = 1;
  static final int CLASSES = 2;

  final Lumping lumping;
  final int rowLength;

  /**
   * By cell: the true rate of arrivals with room plus the ending rate; 1/h in the units of the
   * cell's band; and for each class, the tilted arrival rate of it and all smaller classes, and the
   * factor on its departures.
   */
  final double[] table;

  /** By cell: the ending rate times h. */
  final double[] entry;

  /** The mean over the backbone's states of entry × holding time. */
  final double meanEntry;

  /** These two are the solution's. */
  final int[] bandOf;

  final double[] logBlocking;

  private final SerialForm source;

  /** What travels to the executors in the table's place, at a fraction of its size. */
  private record SerialForm(LumpedSolution solution, double thinning) implements Serializable {
    private Object readResolve() {
      return new GuideTable(solution, thinning);
    }
  }

  /** The thinning is the nats by which the network is taken to block less than the solution. */
  GuideTable(LumpedSolution solution, double thinning) {
    source = new SerialForm(solution, thinning);
    lumping = solution.lumping;
    bandOf = solution.bandOf;
    logBlocking = solution.logBlocking;
    double[] ending = solution.ending;
    double[] logGuide = solution.logGuide(thinning);
    rowLength = CLASSES + 2 * Math.max(INLINE_CLASSES, lumping.sizes().length);
    table = new double[logGuide.length * rowLength];
    entry = new double[logGuide.length];
    for (int cell = 0; cell < logGuide.length; cell++) {
      if (Double.isFinite(logGuide[cell])) {
        entry[cell] = ending[cell] > 0 ? ending[cell] * Math.exp(logGuide[cell]) : 0;
        tabulate(cell, logGuide, ending[cell]);
      }
    }
    meanEntry = solution.meanOnBackbone(entry);
  }

  private Object writeReplace() {
    return source;
  }

  private void tabulate(int cell, double[] logGuide, double ending) {
    int row = cell * rowLength;
    int j = cell % lumping.width();
    table[row + OWN_RATE] = ending;
    if (bandOf[cell] >= 0) {
      table[row + SCORE] = Math.exp(-logGuide[cell] - logBlocking[bandOf[cell]]);
    }
    double arrivals = 0;
    for (int c = 0, at = row + CLASSES; at < row + rowLength; c++, at += 2) {
      int size = c < lumping.sizes().length ? lumping.sizes()[c] : lumping.width();
      if (j + size <= lumping.capacity()) {
        double load = lumping.loads()[c];
        table[row + OWN_RATE] += load;
        arrivals += Math.exp(Math.log(load) + logGuide[cell + lumping.step(c)] - logGuide[cell]);
      }
      table[at] = arrivals;
      int below = size <= j ? cell - lumping.step(c) : -1;
      if (below >= 0 && Double.isFinite(logGuide[below])) {
        table[at + 1] = Math.exp(logGuide[below] - logGuide[cell]);
      }
    }
  }
}
