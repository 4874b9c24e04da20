package org.ribsim.kernel.model.loss;

import java.util.List;
import java.util.Map;

/** Bounds the chance that independent Poisson numbers of calls fill several resources at once. */
final class Chernoff {
  private static final int SWEEPS = 12;

  private Chernoff() {}

  /**
   * The least over θ ≥ 0 of Σ load·(exp(θ·units) - 1) - θ·goals, by cautious steps on each θ in
   * turn. Any θ gives a bound. Where a resource's observed mean exceeds what the calls offer, the
   * excess counts as calls of one unit.
   */
  static double logBound(Map<List<Integer>, Double> loadByUnits, int[] goals, double[] means) {
    int[][] units = new int[loadByUnits.size() + goals.length][goals.length];
    double[] loads = new double[units.length];
    double[] excess = means.clone();
    int kinds = 0;
    for (Map.Entry<List<Integer>, Double> kind : loadByUnits.entrySet()) {
      for (int r = 0; r < goals.length; r++) {
        units[kinds][r] = kind.getKey().get(r);
        excess[r] -= units[kinds][r] * kind.getValue();
      }
      loads[kinds++] = kind.getValue();
    }
    for (int r = 0; r < goals.length; r++) {
      units[kinds + r][r] = 1;
      loads[kinds + r] = Math.max(0, excess[r]);
    }
    double bound = 0;
    double[] theta = new double[goals.length];
    for (int step = 0; step < SWEEPS * goals.length; step++) {
      int r = step % goals.length;
      double mean = 0;
      int largest = 1;
      for (int k = 0; k < loads.length; k++) {
        mean += loads[k] * units[k][r];
        largest = Math.max(largest, loads[k] > 0 ? units[k][r] : 0);
      }
      double change =
          mean > 0 && goals[r] > 0 ? Math.max(-theta[r], Math.log(goals[r] / mean) / largest) : 0;
      theta[r] += change;
      bound -= change * goals[r];
      for (int k = 0; k < loads.length; k++) {
        double tilted = loads[k] == 0 ? 0 : loads[k] * Math.exp(change * units[k][r]);
        bound += tilted - loads[k];
        loads[k] = tilted;
      }
    }
    return Math.min(0, bound);
  }
}
