package org.ribsim.kernel.method.surge;

import java.io.Serializable;

/**
 * One way in which a cut can come to be full, with the other resources that are full along with it.
 *
 * @param inCut by resource of the set: whether it must still be full in the event
 * @param tilts by resource: calls that last until the event are exp(tilt × units) times as many
 * @param blocking by resource: it admits a share exp(-blocking × units) of those calls
 * @param detours the number of those calls that are on the set by an alternate route
 * @param logBound the large-deviations estimate of its log-probability, which errs high
 */
record Way(
    int[] resources,
    boolean[] inCut,
    double[] tilts,
    double[] blocking,
    double detours,
    double logBound)
    implements Serializable {

  /** Whether the k-th resource is pushed full only for its overflow. */
  boolean isFeeder(int k) {
    return !inCut[k] && tilts[k] > 0;
  }

  /** Spreads values given by resource of the set over all the mesh's resources. */
  double[] spread(double[] values, Mesh mesh) {
    double[] all = new double[mesh.capacity.length];
    for (int k = 0; k < resources.length; k++) {
      all[resources[k]] = values[k];
    }
    return all;
  }
}
