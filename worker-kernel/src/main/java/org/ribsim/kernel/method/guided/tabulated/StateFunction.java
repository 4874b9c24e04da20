package org.ribsim.kernel.method.guided.tabulated;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A reward or an exposure on the listed states. An indicator takes one bit a state.
 *
 * @param shares by state, the value over the largest; empty if that is 1 wherever it is not 0
 */
record StateFunction(BitSet support, double largest, double[] shares) implements Serializable {
  static StateFunction of(List<int[]> states, ToDoubleFunction<int[]> function) {
    double[] values = states.stream().mapToDouble(function).toArray();
    double largest = Arrays.stream(values).max().orElse(0);
    BitSet support = new BitSet();
    IntStream.range(0, values.length).filter(state -> values[state] != 0).forEach(support::set);
    boolean indicator = support.stream().allMatch(state -> values[state] == largest);
    return new StateFunction(
        support,
        largest,
        indicator ? new double[0] : Arrays.stream(values).map(v -> v / largest).toArray());
  }

  double share(int state) {
    return !support.get(state) ? 0 : shares.length == 0 ? 1 : shares[state];
  }
}
