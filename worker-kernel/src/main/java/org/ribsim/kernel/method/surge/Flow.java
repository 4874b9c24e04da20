package org.ribsim.kernel.method.surge;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One route of all the calls that load a set of resources alike. If resource k has at least n units
 * free with probability exp(-b[k]·n), independently of the others, the route gets the share Σ
 * signs[t]·exp(-b·needs[t]) of the load. That is inclusion and exclusion over the earlier routes,
 * which may share resources with it.
 *
 * @param units by resource of the set
 */
record Flow(double load, boolean alternate, int[] units, int[][] needs, int[] signs) {

  /** The flows of the calls whose first route meets the set, until a route avoids it. */
  static List<Flow> over(Mesh mesh, int[] resources) {
    List<Flow> flows = new ArrayList<>();
    int size = resources.length;
    kinds(mesh, resources)
        .forEach(
            (kind, load) -> {
              Map<IntBuffer, Integer> stopped = Map.of(IntBuffer.allocate(size), 1);
              for (int from = 0; from < kind.limit(); from += 2 * size) {
                Map<IntBuffer, Integer> taken =
                    andFits(
                        stopped, Arrays.copyOfRange(kind.array(), from + size, from + 2 * size));
                flows.add(
                    new Flow(
                        load,
                        from > 0,
                        Arrays.copyOfRange(kind.array(), from, from + size),
                        taken.keySet().stream().map(IntBuffer::array).toArray(int[][]::new),
                        taken.values().stream().mapToInt(Integer::intValue).toArray()));
                Map<IntBuffer, Integer> rest = new LinkedHashMap<>(stopped);
                taken.forEach((needs, sign) -> rest.merge(needs, -sign, Integer::sum));
                stopped = rest;
              }
            });
    return flows;
  }

  private static Map<IntBuffer, Integer> andFits(Map<IntBuffer, Integer> terms, int[] needs) {
    Map<IntBuffer, Integer> product = new LinkedHashMap<>();
    terms.forEach(
        (term, sign) -> {
          int[] both = new int[needs.length];
          Arrays.setAll(both, k -> Math.max(needs[k], term.get(k)));
          product.merge(IntBuffer.wrap(both), sign, Integer::sum);
        });
    product.values().removeIf(sign -> sign == 0);
    return product;
  }

  /**
   * The load of each kind of call: route after route, its units on the set and the room it needs.
   */
  private static Map<IntBuffer, Double> kinds(Mesh mesh, int[] resources) {
    BitSet calls = new BitSet();
    for (int resource : resources) {
      for (int path : mesh.through[resource]) {
        if (path < mesh.stride && mesh.load[path] > 0) {
          calls.set(path);
        }
      }
    }
    int size = resources.length;
    Map<IntBuffer, Double> kinds = new LinkedHashMap<>();
    for (int call = calls.nextSetBit(0); call >= 0; call = calls.nextSetBit(call + 1)) {
      int[] kind = new int[2 * size * mesh.routes[call]];
      int used = 0;
      for (int rank = 0; rank < mesh.routes[call] && used == rank; rank++) {
        for (int k = 0; k < size; k++) {
          int hop = mesh.hop(rank * mesh.stride + call, resources[k]);
          if (hop >= 0) {
            kind[2 * size * rank + k] = mesh.units[hop];
            kind[2 * size * rank + size + k] = mesh.capacity[resources[k]] - mesh.limit[hop];
            used = rank + 1;
          }
        }
      }
      kinds.merge(IntBuffer.wrap(kind, 0, 2 * size * used), mesh.load[call], Double::sum);
    }
    return kinds;
  }

  /** The load that the route carries. The last argument receives its derivative by each b. */
  double carried(double[] blocking, double[] slopes) {
    Arrays.fill(slopes, 0);
    int whole = 0;
    double part = 0;
    for (int t = 0; t < signs.length; t++) {
      double exponent = 0;
      for (int k = 0; k < blocking.length; k++) {
        exponent -= blocking[k] * needs[t][k];
      }
      double change = Math.expm1(exponent);
      whole += signs[t];
      part += signs[t] * change;
      for (int k = 0; k < blocking.length; k++) {
        slopes[k] -= load * signs[t] * needs[t][k] * (1 + change);
      }
    }
    return load * Math.max(0, whole + part);
  }
}
