package org.ribsim.kernel.method.slotted.stable;

import java.io.Serializable;
import java.util.Arrays;
import org.ribsim.kernel.model.stable.JumpFluid;
import org.ribsim.kernel.model.stable.StableLaw;
import org.ribsim.kernel.model.stable.UnitQueue;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.RandomStream;

/**
 * The law from which ribs take the size of their jump: log-uniform within cells, and across cells
 * in proportion to a guess at the root mean square of the loss. A part in proportion to size ×
 * density keeps weight × size, and so every score, bounded whatever the guess.
 */
final class JumpSizes implements Serializable {
  private static final double LOG_CELL = 0.2;
  private static final double DEFENSIVE_SHARE = 0.15;

  /** A size, and the true density over this law's. */
  record Jump(double size, double weight) {}

  private final StableLaw law;
  private final double cut;

  /** The last cell is one size, which stands for all beyond it, where loss is proportional. */
  private final double[] chances;

  private final AliasTable chooser;
  private final double fluidLoss;

  /** The cost rate is that of the body's climbs, which can finish what a jump began. */
  JumpSizes(UnitQueue queue, double cut, double costRate) {
    law = queue.law();
    this.cut = cut;
    JumpFluid fluid = new JumpFluid(queue);
    double least = Math.max(cut, fluid.threshold(1));
    int cells = (int) (Math.log(JumpFluid.PROPORTIONAL * least / cut) / LOG_CELL);
    double high = Math.min(1, fluid.meanLoss() / queue.drain());
    double[] guess = new double[cells + 1];
    double[] defence = new double[cells + 1];
    double lost = 0;
    for (int cell = 0; cell <= cells; cell++) {
      double size = size(cell + 1);
      double mass =
          cell < cells
              ? Math.exp(law.logTail(size(cell))) - Math.exp(law.logTail(size))
              : beyond(size);
      JumpFluid.JumpEffect up = fluid.follow(size);
      JumpFluid.JumpEffect down = fluid.follow(-size);
      double push = size * queue.response().remaining(0);
      double gap = Math.max(0, queue.buffer() - Math.max(up.peak(), down.peak()));
      double withClimb = Math.min(push, 1 / costRate) * Math.exp(-costRate * gap / 2);
      double withEarlierJump = push * Math.sqrt(high * Math.min(1, size / least));
      guess[cell] = mass * (up.lost() + down.lost() + withClimb + withEarlierJump);
      defence[cell] = mass * size;
      lost += mass * (up.lost() + down.lost());
    }
    fluidLoss = lost;
    double guesses = Arrays.stream(guess).sum() / (1 - DEFENSIVE_SHARE);
    double defences = Arrays.stream(defence).sum() / DEFENSIVE_SHARE;
    chances = new double[cells + 1];
    Arrays.setAll(chances, cell -> guess[cell] / guesses + defence[cell] / defences);
    chooser = new AliasTable(chances);
  }

  private double size(double cell) {
    return cut * Math.exp(LOG_CELL * cell);
  }

  /** The mass at the size that has the first moment of the tail beyond it. */
  private double beyond(double size) {
    return Math.exp(law.logTail(size)) + Math.exp(law.logMeanExcess(size)) / size;
  }

  /** Roughly the mean score, were each jump alone. */
  double fluidLoss() {
    return fluidLoss;
  }

  Jump draw(RandomStream random) {
    int cell = chooser.pick(random.nextDouble());
    if (cell == chances.length - 1) {
      return new Jump(size(cell), beyond(size(cell)) / chances[cell]);
    }
    double size = size(cell + random.nextDouble());
    return new Jump(
        size, Math.exp(law.logDensity(size) + Math.log(size)) * LOG_CELL / chances[cell]);
  }
}
