package org.ribsim.analysis.solver.markov;

import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;

/**
 * The Grassmann-Taksar-Heyman elimination, on a band. It takes each pivot as a sum of rates, so it
 * never subtracts, and every weight has a small relative error however stiff the chain is. State 0
 * lies outside the band, and may be joined to any other.
 */
final class Elimination {
  private final SparseGenerator chain;
  private final int band;

  Elimination(SparseGenerator chain) {
    this.chain = chain;
    int widest = 0;
    for (int to = 1; to < chain.size(); to++) {
      for (int edge = chain.start[to]; edge < chain.start[to + 1]; edge++) {
        if (chain.source[edge] > 0) {
          widest = Math.max(widest, Math.abs(chain.source[edge] - to));
        }
      }
    }
    band = widest;
  }

  double operations() {
    return chain.size() * (band + 1.0) * (band + 1.0);
  }

  double cells() {
    return chain.size() * (2.0 * band + 3);
  }

  private int cell(int from, int to) {
    if (from == 0) {
      return to;
    }
    return chain.size() + from * (2 * band + 2) + (to == 0 ? 0 : 1 + band + to - from);
  }

  /** The stationary weights for the chain's present rates, with 1 for state 0. */
  WideArray solve() {
    int size = chain.size();
    WideArray rates = new WideArray((int) cells());
    for (int to = 0; to < size; to++) {
      for (int edge = chain.start[to]; edge < chain.start[to + 1]; edge++) {
        rates.add(cell(chain.source[edge], to), chain.rate.get(edge));
      }
    }
    for (int last = size - 1; last > 0; last--) {
      TimeBox.check();
      int low = Math.max(1, last - band);
      Wide leaving = rates.sum(cell(last, low), cell(last, last)).plus(rates.get(cell(last, 0)));
      for (int from = 0; from < last; from = Math.max(from + 1, low)) {
        if (!rates.isZero(cell(from, last))) {
          Wide share = rates.get(cell(from, last)).over(leaving);
          rates.set(cell(from, last), share);
          rates.addScaled(cell(from, low), rates, cell(last, low), last - low, share);
          rates.addScaled(cell(from, 0), rates, cell(last, 0), 1, share);
        }
      }
    }
    WideArray weights = new WideArray(size);
    weights.set(0, Wide.ONE);
    for (int to = 1; to < size; to++) {
      for (int from = 0; from < to; from = Math.max(from + 1, to - band)) {
        weights.addProduct(to, weights, from, rates, cell(from, to));
      }
    }
    return weights;
  }
}
