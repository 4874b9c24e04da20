package org.ribsim.analysis.solver.markov;

import java.util.Arrays;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;

/**
 * The part of a state space that can be reached from a root, as a {@link SparseGenerator} whose
 * state 0 is that root. The root is either the empty network, or an extra state that feeds the
 * others and that each {@link TransitionRule#END} returns to.
 */
final class Transitions {
  final SparseGenerator chain;

  /** The chain's states in breadth-first order. */
  final int[] discovery;

  /** For each node, its state in the chain or -1. Node 0 is the extra state; the space follows. */
  private final int[] numbers;

  private final int[] first;
  private int[] targets = new int[1024];
  private double[] rates = new double[1024];
  private int count;

  /** With no entry at all, the root is the empty network. */
  Transitions(StateSpace space, TransitionRule dynamics, WideArray entry) {
    first = new int[space.size() + 2];
    for (int state = 0; state < entry.length(); state++) {
      TimeBox.check();
      if (!entry.isZero(state)) {
        append(state + 1, 1);
      }
    }
    int root = count == 0 ? 1 : 0;
    first[1] = count;
    space.forEach(
        (state, index) -> {
          dynamics.list(
              state,
              (from, to, rate) -> {
                if (rate > 0) {
                  append(
                      to == TransitionRule.END ? 0 : 1 + space.indexAfter(state, from, to), rate);
                }
              });
          first[index + 2] = count;
        });
    numbers = new int[space.size() + 1];
    discovery = number(root);
    chain = transposed(entry);
    targets = new int[0];
    rates = new double[0];
  }

  private void append(int target, double rate) {
    if (count == targets.length) {
      targets = Arrays.copyOf(targets, count + count / 2);
      rates = Arrays.copyOf(rates, targets.length);
    }
    targets[count] = target;
    rates[count++] = rate;
  }

  /** Numbers the nodes that the root reaches, keeping their order, which has a narrow band. */
  private int[] number(int root) {
    Arrays.fill(numbers, -1);
    int[] queue = new int[numbers.length];
    queue[0] = root;
    numbers[root] = 0;
    int found = 1;
    for (int head = 0; head < found; head++) {
      for (int edge = first[queue[head]]; edge < first[queue[head] + 1]; edge++) {
        if (numbers[targets[edge]] < 0) {
          numbers[targets[edge]] = 0;
          queue[found++] = targets[edge];
        }
      }
    }
    for (int node = 0, next = 0; node < numbers.length; node++) {
      numbers[node] = numbers[node] < 0 ? -1 : next++;
    }
    return Arrays.stream(queue, 0, found).map(node -> numbers[node]).toArray();
  }

  private SparseGenerator transposed(WideArray entry) {
    int[] start = new int[discovery.length + 1];
    for (int node = 0; node < numbers.length; node++) {
      for (int edge = first[node]; numbers[node] >= 0 && edge < first[node + 1]; edge++) {
        start[numbers[targets[edge]] + 1]++;
      }
    }
    for (int state = 0; state < discovery.length; state++) {
      start[state + 1] += start[state];
    }
    int[] filled = start.clone();
    int[] source = new int[start[discovery.length]];
    WideArray rate = new WideArray(source.length);
    for (int node = 0; node < numbers.length; node++) {
      for (int edge = first[node]; numbers[node] >= 0 && edge < first[node + 1]; edge++) {
        int slot = filled[numbers[targets[edge]]]++;
        source[slot] = numbers[node];
        rate.set(slot, node == 0 ? entry.get(targets[edge] - 1) : Wide.of(rates[edge]));
      }
    }
    return new SparseGenerator(start, source, rate);
  }

  /** The chain's weights by state of the space, relative to the root's. */
  WideArray spread(WideArray weights) {
    WideArray spread = new WideArray(numbers.length - 1);
    for (int node = 1; node < numbers.length; node++) {
      if (numbers[node] >= 0) {
        spread.set(node - 1, weights.get(numbers[node]).over(weights.get(0)));
      }
    }
    return spread;
  }
}
