package org.ribsim.kernel.method.guided.learned;

import java.util.List;
import org.ribsim.kernel.engine.Distance;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Searches for a way into a target, paying no heed to rates. Many cuts of a network can never be
 * full, because their calls run out of room elsewhere first; those need no ribs.
 */
final class Reachability {
  /** By pass: how strongly the search refuses a move away from the target, for each unit. */
  private static final double[] GREED = {8, 2, 1, 0.5, 0.2, 4};

  private static final int STEPS_PER_GROUP_AND_UNIT = 40;

  private Reachability() {}

  static boolean search(
      Projection projection, SplineBasis basis, RandomStream random, Deadline deadline) {
    TiltedChain walker =
        new TiltedChain(
            new ValueFunction(projection, List.of(Spline.ramp(basis, 0, 0)), 0), SamplingLaw.OWN);
    Distance distance = basis.distance;
    LinearForm[] shifts = projection.groups().shifts();
    for (double greed : GREED) {
      walker.load(projection.chain().emptyState());
      long steps =
          (long) STEPS_PER_GROUP_AND_UNIT * shifts.length * (distance.of(walker.values()) + 4);
      for (long step = 0; step < steps; step++) {
        if (step % (1 << 12) == 0) {
          deadline.check();
        }
        if (projection.target().source(walker.state()) > 0) {
          return true;
        }
        int group = walker.canMove(0) && random.nextInt(4) == 0 ? 0 : walker.drawAny(random);
        int before = distance.of(walker.values());
        shifts[group].addTo(walker.values(), 1);
        int after = distance.of(walker.values());
        shifts[group].addTo(walker.values(), -1);
        if (walker.canMove(group) && random.nextExponential() >= greed * (after - before)) {
          walker.move(group, random);
        }
      }
    }
    return false;
  }
}
