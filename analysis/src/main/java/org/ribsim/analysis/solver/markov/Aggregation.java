package org.ribsim.analysis.solver.markov;

import java.util.Arrays;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;

/**
 * A chain lumped into groups of states. The rates of the lumped chain are the flows between the
 * groups, so its stationary weights are the factors by which the groups' weights must change.
 */
final class Aggregation {
  /** A state may pair with one that sends it at least this share of its largest inflow. */
  private static final double STRONG = 0.25;

  /** A pair is closed if no other sends it this share of the flow through its states. */
  private static final double CLOSED = 0.05;

  final SparseGenerator coarse;
  private final SparseGenerator fine;
  private final int[] group;

  /** For each fine transition, the coarse one that it is part of; -1 inside a group. */
  private final int[] coarseEdge;

  /** Groups of about four states, along the strongest flows under the given weights. */
  static Aggregation of(SparseGenerator fine, WideArray weights) {
    int[] group = pairs(fine, weights, new WideArray(fine.size()));
    Aggregation halved = new Aggregation(fine, group, weights);
    // A pair that its own flows dominate must stay a group, for a sweep to move it as a whole.
    WideArray least = new WideArray(halved.coarse.size());
    for (int state = 0; state < group.length; state++) {
      least.add(group[state], fine.inflow(state, weights).times(CLOSED));
    }
    int[] again = pairs(halved.coarse, halved.ones(), least);
    return new Aggregation(fine, Arrays.stream(group).map(pair -> again[pair]).toArray(), weights);
  }

  /** Pairs states off; one whose inflows are all below its {@code least} seeks no partner. */
  private static int[] pairs(SparseGenerator chain, WideArray weights, WideArray least) {
    int[] leader = new int[chain.size()];
    int[] partner = new int[chain.size()];
    Arrays.fill(leader, -1);
    for (int state = 0; state < leader.length; state++) {
      if (leader[state] < 0) {
        partner[state] = partner(chain, weights, leader, state, least.get(state));
        if (partner[state] != state && leader[partner[state]] < 0) {
          leader[partner[state]] = state;
          leader[state] = state;
        }
      }
    }
    // Only now may the rest join a pair: earlier, each would draw its own dependants in after it.
    int[] numbers = new int[leader.length];
    Arrays.fill(numbers, -1);
    int[] group = new int[leader.length];
    for (int state = 0, count = 0; state < group.length; state++) {
      int joined = leader[state] < 0 ? leader[partner[state]] : leader[state];
      int head = joined < 0 ? state : joined;
      if (numbers[head] < 0) {
        numbers[head] = count++;
      }
      group[state] = numbers[head];
    }
    return group;
  }

  /** The free state that sends the most, if that is enough; else whichever sends the most. */
  private static int partner(
      SparseGenerator chain, WideArray weights, int[] leader, int state, Wide least) {
    Wide most = least;
    Wide mostFree = least;
    int strongest = state;
    int strongestFree = state;
    for (int edge = chain.start[state]; edge < chain.start[state + 1]; edge++) {
      int from = chain.source[edge];
      Wide flow = weights.get(from).times(chain.rate.get(edge));
      if (flow.compareTo(most) > 0) {
        most = flow;
        strongest = from;
      }
      if (leader[from] < 0 && flow.compareTo(mostFree) > 0) {
        mostFree = flow;
        strongestFree = from;
      }
    }
    boolean enough = strongestFree != state && mostFree.compareTo(most.times(STRONG)) >= 0;
    return enough ? strongestFree : strongest;
  }

  private Aggregation(SparseGenerator fine, int[] group, WideArray weights) {
    this.fine = fine;
    this.group = group;
    int groups = Arrays.stream(group).max().orElseThrow() + 1;
    int[] head = new int[groups];
    int[] next = new int[group.length];
    Arrays.fill(head, -1);
    for (int state = group.length - 1; state >= 0; state--) {
      next[state] = head[group[state]];
      head[group[state]] = state;
    }
    coarseEdge = new int[fine.transitions()];
    int[] start = new int[groups + 1];
    int[] source = new int[fine.transitions()];
    int[] latest = new int[groups];
    Arrays.fill(latest, -1);
    int count = 0;
    for (int to = 0; to < groups; to++) {
      for (int state = head[to]; state >= 0; state = next[state]) {
        for (int edge = fine.start[state]; edge < fine.start[state + 1]; edge++) {
          int from = group[fine.source[edge]];
          if (from != to && latest[from] < start[to]) {
            latest[from] = count;
            source[count++] = from;
          }
          coarseEdge[edge] = from == to ? -1 : latest[from];
        }
      }
      start[to + 1] = count;
    }
    coarse = new SparseGenerator(start, Arrays.copyOf(source, count), new WideArray(count));
    restrict(weights);
  }

  /** The coarse weights that would leave the fine ones as they are. */
  WideArray ones() {
    WideArray ones = new WideArray(coarse.size());
    ones.fill(0, coarse.size(), Wide.ONE);
    return ones;
  }

  /** Sets the coarse rates to the flows under the fine weights. */
  void restrict(WideArray weights) {
    coarse.rate.fill(0, coarse.transitions(), Wide.ZERO);
    for (int edge = 0; edge < coarseEdge.length; edge++) {
      if (coarseEdge[edge] >= 0) {
        coarse.rate.addProduct(coarseEdge[edge], fine.rate, edge, weights, fine.source[edge]);
      }
    }
    coarse.ratesChanged();
  }

  /** Multiplies each fine weight by its group's factor. */
  void correct(WideArray weights, WideArray factors) {
    for (int state = 0; state < group.length; state++) {
      weights.set(state, weights.get(state).times(factors.get(group[state])));
    }
  }
}
