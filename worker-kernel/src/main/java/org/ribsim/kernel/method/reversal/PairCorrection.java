package org.ribsim.kernel.method.reversal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.ribsim.kernel.sampling.Deadline;

/**
 * A guess at a state's probability over its product form: the product of the pairs that matter.
 *
 * @param logAtFull its logarithm when node 0 is full and the others are as usual
 */
record PairCorrection(QueuePair[] pairs, double logAtFull) implements Serializable {
  static final PairCorrection NONE = new PairCorrection(new QueuePair[0], 0);

  /** In nats. A pair that makes less difference to a full node 0 is not worth its time. */
  private static final double NOTABLE = 0.15;

  static PairCorrection of(UpstreamNetwork subnetwork, Deadline deadline) {
    int[] full = subnetwork.usual().clone();
    full[0] = subnetwork.capacity()[0];
    List<QueuePair> pairs = new ArrayList<>();
    for (int node = 1; node < subnetwork.size(); node++) {
      deadline.check();
      QueuePair.of(subnetwork, node)
          .filter(one -> subnetwork.isLossy(one.node()) || Math.abs(one.logRatio(full)) > NOTABLE)
          .ifPresent(pairs::add);
    }
    double logAtFull = pairs.stream().mapToDouble(pair -> pair.logRatio(full)).sum();
    return new PairCorrection(pairs.toArray(QueuePair[]::new), logAtFull);
  }

  boolean isNone() {
    return pairs.length == 0;
  }

  /** The lengths are by node. */
  double log(int[] lengths) {
    double sum = 0;
    for (QueuePair pair : pairs) {
      sum += pair.logRatio(lengths);
    }
    return sum;
  }
}
