package org.ribsim.kernel.model.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.traffic.CallChain.CallType;

/**
 * Bounds a call network's states without listing them. Each type of call counts only against its
 * tightest resource, so the bound is a product over the resources.
 */
final class StateBound {
  private static final double HOPELESS = 1e9;

  /** A type of call as its tightest resource sees it. */
  private record Claim(int units, int mostCalls) {}

  private StateBound() {}

  /** In a spectrum, the same calls in other slots are another state. */
  static double of(PathTable table, List<CallType> types, boolean spectrum) {
    Map<Integer, List<Claim>> claims = new TreeMap<>();
    for (CallType type : types) {
      int hop = type.tightestHop();
      claims
          .computeIfAbsent(table.resource(type.path(), hop), any -> new ArrayList<>())
          .add(new Claim(table.units(type.path(), hop), type.mostCalls()));
    }
    double states = 1;
    for (Map.Entry<Integer, List<Claim>> ofResource : claims.entrySet()) {
      int capacity = table.capacity(ofResource.getKey());
      List<Claim> own = ofResource.getValue();
      states *= spectrum ? arrangements(capacity, own) : fillings(capacity, own);
      if (states >= HOPELESS) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return states;
  }

  /** The ways to give each claim a number of calls up to its most, and all within the capacity. */
  private static double fillings(int capacity, List<Claim> claims) {
    if (claims.size() == 1) {
      return claims.get(0).mostCalls() + 1.0;
    }
    double[] ways = new double[capacity + 1];
    ways[0] = 1;
    double all = 1;
    for (int t = 0; t < claims.size() && all < HOPELESS; t++) {
      int units = claims.get(t).units();
      for (int used = units; used <= capacity; used++) {
        ways[used] += ways[used - units];
      }
      long tooMany = (claims.get(t).mostCalls() + 1L) * units;
      for (int used = capacity; used >= tooMany; used--) {
        ways[used] -= ways[(int) (used - tooMany)];
      }
      all = Arrays.stream(ways).sum();
    }
    return all;
  }

  /** The last of some slots is free, or ends a call. */
  private static double arrangements(int slots, List<Claim> claims) {
    double[] ways = new double[slots + 1];
    ways[0] = 1;
    int filled = 0;
    while (filled < slots && ways[filled] < HOPELESS) {
      filled++;
      ways[filled] = ways[filled - 1];
      for (Claim claim : claims) {
        ways[filled] += filled >= claim.units() ? ways[filled - claim.units()] : 0;
      }
    }
    return ways[filled];
  }
}
