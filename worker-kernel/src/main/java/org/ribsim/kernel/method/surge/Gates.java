package org.ribsim.kernel.method.surge;

import java.io.Serializable;
import java.util.Arrays;

/** For each resource, the paths that it stops as its occupancy passes each admission limit. */
final class Gates implements Serializable {
  private static final long serialVersionUID = 1L;

  /** By resource: its distinct limits, ascending. Its level is the number of them exceeded. */
  private final int[][] limits;

  /** By resource and level - 1: a set of paths. */
  private final long[][][] stopped;

  /** The path numbers that stand for no route. */
  final long[] absent;

  Gates(Mesh mesh) {
    limits = new int[mesh.capacity.length][];
    stopped = new long[limits.length][][];
    absent = new long[mesh.paths() / Long.SIZE];
    for (int path = 0; path < mesh.paths(); path++) {
      absent[path >> 6] |= mesh.exists(path) ? 0 : 1L << path;
    }
    for (int resource = 0; resource < limits.length; resource++) {
      int on = resource;
      int[] paths = mesh.through[on];
      int[] own = Arrays.stream(paths).map(path -> mesh.limit[mesh.hop(path, on)]).toArray();
      limits[on] = Arrays.stream(own).distinct().sorted().toArray();
      stopped[on] = new long[limits[on].length][absent.length];
      for (int i = 0; i < paths.length; i++) {
        for (int at = Arrays.binarySearch(limits[on], own[i]); at < limits[on].length; at++) {
          stopped[on][at][paths[i] >> 6] |= 1L << paths[i];
        }
      }
    }
  }

  /** The highest occupancy at which the resource stops nothing. */
  int calm(int resource) {
    return limits[resource].length == 0 ? 0 : limits[resource][0];
  }

  int level(int resource, int occupancy) {
    int at = Arrays.binarySearch(limits[resource], occupancy);
    return at >= 0 ? at : -at - 1;
  }

  /** The paths that the resource stops at a positive level. */
  long[] stopped(int resource, int level) {
    return stopped[resource][level - 1];
  }
}
