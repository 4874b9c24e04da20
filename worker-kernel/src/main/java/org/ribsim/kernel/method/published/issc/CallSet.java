package org.ribsim.kernel.method.published.issc;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ribsim.kernel.random.ArrivalTable;

/** Calls whose rates a change of measure scales together. */
final class CallSet {
  final int[] calls;

  /** By call: 1 for a member, else 0. */
  final byte[] member;

  final ArrivalTable arrivals;
  final double load;
  final double outsideLoad;

  /**
   * The A-cycle lasts while more members than this are in progress. It is 0 at light load, as in
   * the thesis. A set that is seldom empty takes its mean plus a standard deviation instead.
   */
  final int threshold;

  CallSet(CallSets callSets, int[] calls) {
    this.calls = calls;
    double[] loads = callSets.packed.load;
    member = new byte[loads.length];
    Arrays.stream(calls).forEach(call -> member[call] = 1);
    arrivals = new ArrivalTable(calls, loads);
    load = arrivals.total();
    outsideLoad =
        IntStream.range(0, loads.length).mapToDouble(c -> member[c] == 0 ? loads[c] : 0).sum();
    double mean = Arrays.stream(calls).mapToDouble(call -> callSets.carried[call]).sum();
    threshold = isLight() ? 0 : (int) (mean + Math.sqrt(mean));
  }

  /** Whether the total arrival rate is below one call's service rate. */
  boolean isLight() {
    return load < 1;
  }
}
