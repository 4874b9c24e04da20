package org.ribsim.analysis.solver.markov;

import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;

/**
 * An irreducible chain, stored by destination: the transitions into state i are those from {@code
 * start[i]} to before {@code start[i + 1]}. None leads from a state to itself.
 */
final class SparseGenerator {
  final int[] start;
  final int[] source;
  final WideArray rate;
  private final WideArray leaving;

  SparseGenerator(int[] start, int[] source, WideArray rate) {
    this.start = start;
    this.source = source;
    this.rate = rate;
    leaving = new WideArray(size());
    ratesChanged();
  }

  int size() {
    return start.length - 1;
  }

  int transitions() {
    return start[size()];
  }

  void ratesChanged() {
    leaving.fill(0, size(), Wide.ZERO);
    for (int edge = 0; edge < transitions(); edge++) {
      leaving.add(source[edge], rate.get(edge));
    }
  }

  Wide inflow(int state, WideArray weights) {
    return rate.dot(start[state], start[state + 1], source, weights);
  }

  /** Gives a state the weight at which its outflow equals its inflow: a Gauss-Seidel step. */
  void balance(int state, WideArray weights) {
    weights.set(state, inflow(state, weights).over(leaving.get(state)));
  }

  /** Balances every state, upward and then downward. */
  void sweep(WideArray weights) {
    for (int state = 0; state < size(); state++) {
      balance(state, weights);
    }
    for (int state = size() - 2; state >= 0; state--) {
      balance(state, weights);
    }
  }
}
