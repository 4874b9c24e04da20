package org.ribsim.kernel.loss.surge;

import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.random.AliasTable;

/**
 * A change of measure up to the time {@code end}. On a path with factor m, the calls that last
 * until then become m times as likely, and all others stay as they are. With w(t) = 1 + (m -
 * 1)·exp(μ(t - end)), that multiplies the arrival rate by w and divides the service rate by it. For
 * m > 1 it is the same as adding calls that last, at the rate λ(w - 1).
 */
final class Pulse {
  final double end;

  /** The rate of lasting calls on first routes at the end, were none of those routes stopped. */
  final double firstRouteRate;

  /** The most that any call's service rate is raised by. */
  final double hurry;

  private final Mesh mesh;
  private final int[] paths;

  /** By those paths: m - 1. */
  private final double[] excess;

  private final double[] firstRouteRates;
  private @Nullable AliasTable firstRoutes;

  /** The paths are in order, and hold all whose factor is not 1. */
  Pulse(Mesh mesh, double end, int[] paths, double[] excess) {
    this.mesh = mesh;
    this.end = end;
    this.paths = paths;
    this.excess = excess;
    firstRouteRates = new double[paths.length];
    double total = 0;
    double most = 0;
    for (int i = 0; i < paths.length; i++) {
      double serviceRate = mesh.serviceRate[mesh.call[paths[i]]];
      if (excess[i] < 0) {
        most = Math.max(most, -excess[i] / (1 + excess[i]) * serviceRate);
      } else if (paths[i] < mesh.stride) {
        firstRouteRates[i] = mesh.load[paths[i]] * serviceRate * excess[i];
        total += firstRouteRates[i];
      }
    }
    firstRouteRate = total;
    hurry = most;
  }

  /** A new array of m - 1, by path of the mesh. */
  double[] excessByPath() {
    double[] all = new double[mesh.paths()];
    for (int i = 0; i < paths.length; i++) {
      all[paths[i]] = excess[i];
    }
    return all;
  }

  /** A first route, in proportion to its rate of lasting calls. */
  int firstRoute(double uniform) {
    if (firstRoutes == null) {
      firstRoutes = new AliasTable(firstRouteRates);
    }
    return paths[firstRoutes.pick(uniform)];
  }
}
