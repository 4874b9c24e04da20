package org.ribsim.kernel.method.slotted.stable;

import java.io.Serializable;
import java.util.stream.DoubleStream;
import org.ribsim.kernel.model.stable.ImpulseResponse;
import org.ribsim.kernel.model.stable.Innovations;
import org.ribsim.kernel.model.stable.UnitQueue;
import org.ribsim.kernel.random.RandomStream;

/**
 * Moves the level of a huge buffer many slots at a time. The sum of a stride's innovations is one
 * stable variate, and it acts through the turning points of the accumulated response. Only what
 * happens within a stride of empty or full is blurred.
 *
 * @param swings the changes of the accumulated response from one turning point to the next
 * @param doubt the share by which that blur may move the loss
 */
record CoarseSteps(UnitQueue queue, double slots, double[] swings, double doubt)
    implements Serializable {
  static final int IN_RELAXATION = 1024;

  /** A turn smaller than this share of the whole response is no turning point. */
  private static final double LEAST_SWING = 1e-3;

  static CoarseSteps of(UnitQueue queue, Relaxation relaxation) {
    ImpulseResponse response = queue.response();
    DoubleStream.Builder swings = DoubleStream.builder();
    double turned = 0;
    double extreme = 1;
    for (int lag = 1; lag < response.length(); lag++) {
      double onward = (response.accumulated(lag) - extreme) * Math.signum(extreme - turned);
      if (onward < -LEAST_SWING * response.remaining(0)) {
        swings.add(extreme - turned);
        turned = extreme;
        extreme = response.accumulated(lag);
      } else if (onward > 0) {
        extreme = response.accumulated(lag);
      }
    }
    swings.add(extreme - turned).add(response.gain() - extreme);
    // A level within the share x of full has about x^(2 - alpha) of the effect on the loss.
    double blur = Math.pow(IN_RELAXATION, -(2 - queue.alpha()) / queue.alpha());
    // A jump takes the memory's time to act, and strides pretend that it takes none.
    blur += response.horizon(0.01) / (1 + relaxation.slots());
    return new CoarseSteps(
        queue,
        relaxation.slots() / IN_RELAXATION,
        swings.build().toArray(),
        blur * relaxation.effect());
  }

  /** The level after a number of strides. */
  double move(double start, int strides, Innovations innovations, RandomStream random) {
    double scale = Math.pow(slots, 1 / queue.alpha());
    double halfDrain = queue.drain() * slots / 2;
    double level = start;
    for (int i = 0; i < strides; i++) {
      double sum = scale * innovations.next(random);
      level = queue.kept(level - halfDrain);
      for (double swing : swings) {
        level = queue.kept(level + sum * swing);
      }
      level = queue.kept(level - halfDrain);
    }
    return level;
  }
}
