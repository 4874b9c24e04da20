package org.ribsim.kernel.method.surge;

import java.io.Serializable;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * When and how far a rib splits as time 0 nears. A surge brings a cut close to full, but whether it
 * is exactly full at time 0 is settled by the last few events, which are cheap to draw many times.
 */
final class Endgame implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The first stage starts this many holding times before the end. */
  private static final double FIRST_STAGE = 0.2;

  /** Each stage is this much shorter than the one before. */
  private static final double RATIO = 4;

  /** At each stage, a branch that is close to the event becomes this many. */
  private static final double BRANCHES = 5;

  /**
   * A Gaussian's exponent is divided by this, since a stingy guess costs more than a lavish one.
   */
  private static final double LENIENCE = 2.5;

  private static final int MOST_STAGES = 5;

  /** No stage is shorter than this many events on the busiest of the resources. */
  private static final double LEAST_EVENTS = 1.5;

  /** A branch far from the event still survives with a weight of at most this. */
  private static final double MOST_WEIGHT = 2;

  private final Mesh mesh;

  /** By resource, for one that is filling: its calls' service rate and size, and its drift. */
  private final double[] serviceRate;

  private final double[] size;
  private final double[] drift;

  Endgame(Mesh mesh) {
    this.mesh = mesh;
    serviceRate = new double[mesh.capacity.length];
    size = new double[serviceRate.length];
    drift = new double[serviceRate.length];
    for (int resource = 0; resource < size.length; resource++) {
      double all = Double.MIN_NORMAL;
      double first = 0;
      for (int path : mesh.through[resource]) {
        int units = mesh.units[mesh.hop(path, resource)];
        double load = mesh.load[path % mesh.stride] * units;
        all += load;
        first += path < mesh.stride ? load : 0;
        serviceRate[resource] += load * mesh.serviceRate[path % mesh.stride];
        size[resource] += load * units;
      }
      serviceRate[resource] /= all;
      size[resource] = Math.max(1, size[resource] / all);
      drift[resource] = Math.max(0, mesh.capacity[resource] - first) * serviceRate[resource];
    }
  }

  /** About the standard deviation of the resource's occupancy under a surge that fills it. */
  double spread(int resource) {
    return Math.sqrt(size[resource] * mesh.capacity[resource]);
  }

  /** The mean service rate of the calls that may use the resource. */
  double serviceRate(int resource) {
    return serviceRate[resource];
  }

  /** The times at which ribs of the way split, ascending, and then 0. */
  double[] stages(Way way) {
    double events = 0;
    for (int resource : way.resources()) {
      events =
          Math.max(events, 2 * mesh.capacity[resource] * serviceRate[resource] / size[resource]);
    }
    double first =
        FIRST_STAGE / IntStream.of(way.resources()).mapToDouble(this::serviceRate).max().orElse(1);
    double shortest = Math.min(first, LEAST_EVENTS / events);
    DoubleStream times =
        DoubleStream.iterate(first, left -> left >= shortest, left -> left / RATIO)
            .limit(MOST_STAGES)
            .map(left -> -left);
    return DoubleStream.concat(times, DoubleStream.of(0)).toArray();
  }

  /** The weight that a branch should have on entering the stage, if the paths are to be stopped. */
  double weight(int stage, double time, int[] paths, Traffic traffic) {
    double squares = 0;
    for (int path : paths) {
      double nearest = Double.POSITIVE_INFINITY;
      for (int hop = mesh.hopsFrom[path]; hop < mesh.hopsFrom[path + 1]; hop++) {
        int on = mesh.resource[hop];
        double missing =
            Math.max(0, mesh.limit[hop] + 1 - traffic.occupancy(on) + drift[on] * time);
        double variance = size[on] * (size[on] - 2 * mesh.capacity[on] * serviceRate[on] * time);
        nearest = Math.min(nearest, missing * missing / variance);
      }
      squares += nearest;
    }
    return Math.min(MOST_WEIGHT, Math.exp(squares / 2 / LENIENCE) / Math.pow(BRANCHES, stage + 1));
  }
}
