package org.ribsim.kernel.method.surge.fluid;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.Map;
import org.ribsim.kernel.model.traffic.CallNetwork;

/**
 * A network's calls as fluid, at one level of load. It remembers the ways that it has solved, since
 * the searches for different rows meet the same ones. It is for one thread.
 */
public final class FluidModel {
  /** Some 100 MB. */
  private static final int MOST_REMEMBERED = 100_000;

  private record FluidProblem(
      IntBuffer resources, DoubleBuffer levels, long released, double release, long capped) {}

  final PathIndex paths;
  final double[] loads;
  private final Map<FluidProblem, Way> solved = new HashMap<>();

  /** The factor multiplies the loads, as a regime does. */
  public FluidModel(CallNetwork network, PathIndex paths, double factor) {
    this.paths = paths;
    loads = network.kinds().stream().mapToDouble(kind -> factor * kind.load()).toArray();
  }

  /** As {@link FluidSolver#firstFit}. */
  Way firstFit(int[] resources, double[] levels, long feeders, double release, long capped) {
    if (solved.size() > MOST_REMEMBERED) {
      solved.clear();
    }
    return solved.computeIfAbsent(
        new FluidProblem(
            IntBuffer.wrap(resources), DoubleBuffer.wrap(levels), feeders, release, capped),
        any -> FluidSolver.firstFit(paths, loads, resources, levels, feeders, release, capped));
  }
}
