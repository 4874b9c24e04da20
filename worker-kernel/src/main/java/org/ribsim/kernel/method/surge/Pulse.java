package org.ribsim.kernel.method.surge;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.RandomStream;

/**
 * A change of measure up to the time {@code end}. On a path with factor m, the calls that last
 * until then become m times as likely, and all others stay as they are. With w(t) = 1 + (m -
 * 1)·exp(μ(t - end)), that multiplies the arrival rate by w and divides the service rate by it. For
 * m > 1 it is the same as adding calls that last, at the rate λ(w - 1).
 *
 * <p>Such calls are offered at their rate at the end, and thinned. On a <em>steep</em> path that
 * rate dwarfs the plain traffic, so its arrivals are drawn exactly instead.
 */
final class Pulse {
  /** Each steep path costs a draw whenever the routes change. */
  private static final int MOST_STEEP = 12;

  final double end;

  /** The rate of lasting calls on first routes that are not steep, were none stopped. */
  final double firstRouteRate;

  /** The most that any call's service rate is raised by. */
  final double hurry;

  final int[] steepPaths;

  private final double steepRate;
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
    double[] rates = new double[paths.length];
    Arrays.setAll(rates, i -> endRate(paths[i], excess[i]));
    double[] high = Arrays.stream(rates).filter(rate -> rate > mesh.arrivalRate).sorted().toArray();
    steepRate = high.length > MOST_STEEP ? high[high.length - 1 - MOST_STEEP] : mesh.arrivalRate;
    steepPaths =
        IntStream.range(0, paths.length)
            .filter(i -> rates[i] > steepRate)
            .map(i -> paths[i])
            .toArray();
    firstRouteRates = new double[paths.length];
    double total = 0;
    double most = 0;
    for (int i = 0; i < paths.length; i++) {
      double serviceRate = mesh.serviceRate[mesh.call[paths[i]]];
      if (excess[i] < 0) {
        most = Math.max(most, -excess[i] / (1 + excess[i]) * serviceRate);
      } else if (paths[i] < mesh.stride) {
        firstRouteRates[i] = offeredRate(paths[i], excess[i]);
        total += firstRouteRates[i];
      }
    }
    firstRouteRate = total;
    hurry = most;
  }

  private double endRate(int path, double pathExcess) {
    int call = mesh.call[path];
    return mesh.load[call] * mesh.serviceRate[call] * Math.max(0, pathExcess);
  }

  /** The rate at which lasting calls are offered for thinning, given the path's m - 1. */
  double offeredRate(int path, double pathExcess) {
    double rate = endRate(path, pathExcess);
    return rate > steepRate ? 0 : rate;
  }

  /** When the next lasting call comes to a steep path, by inverting its integrated rate. */
  double nextArrival(int path, double pathExcess, double time, RandomStream random) {
    double serviceRate = mesh.serviceRate[mesh.call[path]];
    double gap = random.nextExponential() / (mesh.load[mesh.call[path]] * pathExcess);
    return Math.max(time, end + Math.log(Math.exp(serviceRate * (time - end)) + gap) / serviceRate);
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
