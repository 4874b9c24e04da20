package org.ribsim.kernel.method.convolution;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.numerics.LogSum;

/**
 * A fixed-route network reduced to what its stationary law depends on. Calls with equal demands
 * form one kind, whose loads add, and each resource counts in the greatest common divisor of the
 * demands on it.
 */
final class MergedCalls implements Serializable {
  /** The kind of a call that needs more than some resource has. */
  static final int NEVER_FITS = -1;

  /** By resource. */
  final int[] capacity;

  /** By call. */
  final int[] kindOfCall;

  /** By kind: the logarithm of its load in Erlang. */
  final double[] logLoad;

  /** By kind: the resources it uses. */
  final int[][] route;

  /** By kind: its demand on each resource of its route. */
  final int[][] units;

  /** By resource: the kinds that use it. */
  final int[][] users;

  /** By resource: the demand of each of its users. */
  final int[][] userUnits;

  /** By resource; 0 if it has no users. */
  final int[] largestDemand;

  MergedCalls(LossNetwork network) {
    Map<List<Demand>, Integer> kinds = new LinkedHashMap<>();
    List<Call> calls = network.calls();
    kindOfCall = new int[calls.size()];
    for (int call = 0; call < calls.size(); call++) {
      List<Demand> demands = new ArrayList<>(calls.get(call).demands());
      demands.sort(Comparator.comparingInt(Demand::resource));
      boolean fits = demands.stream().allMatch(d -> network.admissionLimit(d, false) >= 0);
      kindOfCall[call] = fits ? kinds.computeIfAbsent(demands, key -> kinds.size()) : NEVER_FITS;
    }
    logLoad = new double[kinds.size()];
    Arrays.fill(logLoad, Double.NEGATIVE_INFINITY);
    for (int call = 0; call < calls.size(); call++) {
      int kind = kindOfCall[call];
      if (kind != NEVER_FITS) {
        double own =
            Math.log(calls.get(call).arrivalRate()) - Math.log(calls.get(call).serviceRate());
        logLoad[kind] = LogSum.of(logLoad[kind], own);
      }
    }
    capacity = new int[network.resources().size()];
    int[] divisor = new int[capacity.length];
    int[] count = new int[capacity.length];
    for (List<Demand> demands : kinds.keySet()) {
      for (Demand demand : demands) {
        divisor[demand.resource()] =
            ArithmeticUtils.gcd(divisor[demand.resource()], demand.units());
        count[demand.resource()]++;
      }
    }
    Arrays.setAll(
        capacity, r -> count[r] == 0 ? 0 : network.resources().get(r).capacity() / divisor[r]);
    users = Arrays.stream(count).mapToObj(int[]::new).toArray(int[][]::new);
    userUnits = Arrays.stream(count).mapToObj(int[]::new).toArray(int[][]::new);
    route = new int[kinds.size()][];
    units = new int[kinds.size()][];
    kinds.forEach(
        (demands, kind) -> {
          route[kind] = demands.stream().mapToInt(Demand::resource).toArray();
          units[kind] = demands.stream().mapToInt(d -> d.units() / divisor[d.resource()]).toArray();
          for (int hop = 0; hop < demands.size(); hop++) {
            int resource = route[kind][hop];
            users[resource][--count[resource]] = kind;
            userUnits[resource][count[resource]] = units[kind][hop];
          }
        });
    largestDemand =
        Arrays.stream(userUnits).mapToInt(all -> Arrays.stream(all).max().orElse(0)).toArray();
  }

  int kinds() {
    return logLoad.length;
  }

  int resources() {
    return capacity.length;
  }

  boolean isOffered(int kind) {
    return logLoad[kind] > Double.NEGATIVE_INFINITY;
  }

  /** The distinct demands on the resource, in increasing order. */
  int[] sizes(int resource) {
    return Arrays.stream(userUnits[resource]).distinct().sorted().toArray();
  }

  /** An occupancy that the resource cannot exceed, as each kind's tightest resource limits it. */
  int ceiling(int resource) {
    long total = 0;
    for (int i = 0; i < users[resource].length; i++) {
      int kind = users[resource][i];
      long most = isOffered(kind) ? Long.MAX_VALUE : 0;
      for (int hop = 0; hop < route[kind].length; hop++) {
        most = Math.min(most, capacity[route[kind][hop]] / units[kind][hop]);
      }
      total += most * userUnits[resource][i];
    }
    return (int) Math.min(total, capacity[resource]);
  }

  /** The logarithm of the kind's load, times exp(-price) for each unit that it holds. */
  double tiltedLogLoad(int kind, double[] price) {
    double value = logLoad[kind];
    for (int hop = 0; hop < route[kind].length; hop++) {
      value -= price[route[kind][hop]] * units[kind][hop];
    }
    return value;
  }

  /** The numbers that a stage on the resource stores, at most. */
  long tableSize(int resource) {
    return (sizes(resource).length + 1L) * (capacity[resource] + 1L) + 3L * users[resource].length;
  }
}
