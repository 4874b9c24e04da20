package org.ribsim.kernel.method.surge.fluid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The calls that cross a few resources, merged where they take the same units of each. */
final class Flows {
  final List<int[]> units = new ArrayList<>();

  /** By flow, then stage. */
  final List<double[]> loads = new ArrayList<>();

  private final int stages;

  /** By a hash of the units. Should two ever collide, a forecast is off, but no estimate is. */
  private final Map<Long, double[]> known = new HashMap<>();

  Flows(int stages) {
    this.stages = stages;
  }

  /** Adds a load to the stages with these bits, counting its units on the resources with those. */
  void add(int[] taken, long counted, long taking, double load) {
    if (counted == 0 || taking == 0) {
      return;
    }
    long hash = 0;
    for (int place = 0; place < taken.length; place++) {
      hash = (hash + (counted >>> place & 1) * taken[place]) * 0x9E3779B97F4A7C15L;
    }
    double[] byStage = known.get(hash);
    if (byStage == null) {
      int[] kept = new int[taken.length];
      Arrays.setAll(kept, place -> (int) (counted >>> place & 1) * taken[place]);
      byStage = new double[stages];
      known.put(hash, byStage);
      units.add(kept);
      loads.add(byStage);
    }
    for (long left = taking; left != 0; left &= left - 1) {
      byStage[Long.numberOfTrailingZeros(left)] += load;
    }
  }
}
