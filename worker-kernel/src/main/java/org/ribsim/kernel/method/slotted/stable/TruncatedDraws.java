package org.ribsim.kernel.method.slotted.stable;

import org.ribsim.kernel.model.stable.StableLaw;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.RandomStream;

/**
 * Draws from a {@link TruncatedBody} under any tilt, by rejection from a staircase made for the
 * next tabulated tilt. Cell 0 has no width, and holds the big jumps' mass.
 */
final class TruncatedDraws implements Body.Draws {
  private final StableLaw law;
  private final double tiltStep;
  private final double[] start;
  private final double[] width;

  /** By cell: the density's largest value, and its smallest over that. */
  private final double[] height;

  private final double[] squeeze;

  /** By step: the cells under the staircase for tilts from the step before up to this one. */
  private final AliasTable[] cells;

  /** The edges run from 0 to the cut. */
  TruncatedDraws(StableLaw law, double[] edges, double largestTilt) {
    this.law = law;
    double cut = edges[edges.length - 1];
    tiltStep = 0.5 / cut;
    int count = 2 * edges.length - 1;
    start = new double[count];
    width = new double[count];
    height = new double[count];
    squeeze = new double[count];
    squeeze[0] = 1;
    for (int cell = 1; cell < count; cell++) {
      double inner = edges[(cell - 1) / 2];
      double outer = edges[(cell + 1) / 2];
      start[cell] = cell % 2 == 0 ? inner : -outer;
      width[cell] = outer - inner;
      height[cell] = law.density(inner);
      squeeze[cell] = law.density(outer) / height[cell];
    }
    double big = 2 * Math.exp(law.logTail(cut));
    cells = new AliasTable[step(largestTilt) + 1];
    for (int step = 0; step < cells.length; step++) {
      double[] weights = new double[count];
      weights[0] = big;
      for (int cell = 1; cell < count; cell++) {
        weights[cell] = width[cell] * height[cell] * Math.exp(ceiling(step, cell));
      }
      cells[step] = new AliasTable(weights);
    }
  }

  private int step(double tilt) {
    return (int) Math.ceil(tilt / tiltStep);
  }

  /** The most that tilt × innovation can be in the cell. */
  private double ceiling(int step, int cell) {
    double end = start[cell] + width[cell];
    return end * tiltStep * (end > 0 || step == 0 ? step : step - 1);
  }

  @Override
  public double tilted(double tilt, RandomStream random) {
    double size = Math.abs(tilt);
    int step = step(size);
    while (true) {
      int cell = cells[step].pick(random.nextDouble());
      double value = start[cell] + width[cell] * random.nextDouble();
      double shortfall = step == 0 ? 0 : size * value - ceiling(step, cell);
      double uniform = random.nextDouble();
      if (uniform < squeeze[cell] * (1 + shortfall)
          || uniform * height[cell] < Math.exp(law.logDensity(value) + shortfall)) {
        return tilt < 0 ? -value : value;
      }
    }
  }
}
