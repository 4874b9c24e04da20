package org.ribsim.kernel.method.guided.tabulated;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.engine.FiniteChain;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The moves between a chain's states, which are numbered. Time is in units of its memory.
 *
 * @param first by state: its moves lie from first[state] to first[state + 1]
 * @param to by move: the state that it leads to
 * @param rate by move
 * @param total by state: the sum of its moves' rates
 */
record StateGraph(int[] first, int[] to, double[] rate, double[] total) implements Serializable {
  /** A graph with its states, which only planning needs. */
  record Listed(StateGraph graph, List<int[]> states) {}

  /** The usual hash of an array has the base 31, so states with larger counts would collide. */
  private record StateKey(int[] state) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof StateKey key && Arrays.equals(state, key.state);
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int entry : state) {
        hash = (hash + entry) * 0x9E3779B1;
      }
      return hash;
    }
  }

  /** Lists the states that the empty one leads to, the nearest first. */
  static Listed of(FiniteChain chain, Deadline deadline) {
    List<int[]> states = new ArrayList<>(List.of(chain.emptyState()));
    Map<StateKey, Integer> numbers = new HashMap<>(Map.of(new StateKey(states.get(0)), 0));
    IntStream.Builder first = IntStream.builder().add(0);
    IntStream.Builder to = IntStream.builder();
    DoubleStream.Builder rate = DoubleStream.builder();
    DoubleStream.Builder total = DoubleStream.builder();
    double unit = chain.memory();
    List<Double> rates = new ArrayList<>();
    for (int from = 0, moves = 0; from < states.size(); from++) {
      if (from % (1 << 12) == 0) {
        deadline.check();
      }
      rates.clear();
      chain.forEachMove(
          states.get(from),
          (next, ofMove) -> {
            int number = numbers.computeIfAbsent(new StateKey(next), key -> states.size());
            if (number == states.size()) {
              states.add(next);
            }
            to.add(number);
            rates.add(ofMove * unit);
          });
      double sum = 0;
      for (double ofMove : rates) {
        rate.add(ofMove);
        sum += ofMove;
      }
      moves += rates.size();
      first.add(moves);
      total.add(sum);
    }
    StateGraph graph =
        new StateGraph(
            first.build().toArray(),
            to.build().toArray(),
            rate.build().toArray(),
            total.build().toArray());
    return new Listed(graph, states);
  }

  int size() {
    return total.length;
  }

  /** The sum over the state's moves of rate × the value where the move leads. */
  double flow(int state, double[] values) {
    double sum = 0;
    for (int move = first[state]; move < first[state + 1]; move++) {
      sum += rate[move] * values[to[move]];
    }
    return sum;
  }

  /** The state after one move under the chain's own rates. */
  int step(int state, double uniform) {
    double rest = uniform * total[state];
    int move = first[state];
    while ((rest -= rate[move]) >= 0 && move + 1 < first[state + 1]) {
      move++;
    }
    return to[move];
  }

  /**
   * The state after one move with its rate multiplied by the value there, given part of the flow.
   */
  int step(int state, double[] values, double part) {
    double rest = part;
    int chosen = state;
    for (int move = first[state]; move < first[state + 1] && rest >= 0; move++) {
      if (values[to[move]] > 0) {
        chosen = to[move];
        rest -= rate[move] * values[chosen];
      }
    }
    return chosen;
  }
}
