package org.ribsim.kernel.method.reversal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.ribsim.kernel.sampling.Deadline;

/**
 * A guess at a state's probability over its product form: the product of the squeezes that matter.
 *
 * @param logAtFull its logarithm when node 0 is full and the others are empty
 */
record Correction(Squeeze[] squeezes, double logAtFull) implements Serializable {
  static final Correction NONE = new Correction(new Squeeze[0], 0);

  /** In nats. A squeeze that makes less difference to a full node 0 is not worth its time. */
  private static final double NOTABLE = 0.15;

  static Correction of(Catchment catchment, Deadline deadline) {
    int[] full = new int[catchment.size()];
    full[0] = catchment.capacity()[0];
    List<Squeeze> squeezes = new ArrayList<>();
    for (int node = 1; node < catchment.size(); node++) {
      deadline.check();
      Squeeze.of(catchment, node)
          .filter(one -> catchment.isLossy(one.node()) || Math.abs(one.logRatio(full)) > NOTABLE)
          .ifPresent(squeezes::add);
    }
    double logAtFull = squeezes.stream().mapToDouble(squeeze -> squeeze.logRatio(full)).sum();
    return new Correction(squeezes.toArray(Squeeze[]::new), logAtFull);
  }

  boolean isNone() {
    return squeezes.length == 0;
  }

  /** The lengths are by node. */
  double log(int[] lengths) {
    double sum = 0;
    for (Squeeze squeeze : squeezes) {
      sum += squeeze.logRatio(lengths);
    }
    return sum;
  }
}
