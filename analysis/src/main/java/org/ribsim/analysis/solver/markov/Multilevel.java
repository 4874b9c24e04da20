package org.ribsim.analysis.solver.markov;

import java.util.ArrayList;
import java.util.List;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.analysis.solver.wide.WideArray;

/**
 * Horton and Leutenegger's multi-level method. Gauss-Seidel sweeps settle neighbouring states
 * against each other, and ever coarser lumped chains move weight between regions that the sweeps
 * would take too long to connect, as when rates differ widely or buffers are long.
 */
final class Multilevel {
  private static final int COARSEST = 60;
  private static final int FINE_SWEEPS = 2;

  private final SparseGenerator chain;
  private final List<Aggregation> levels = new ArrayList<>();
  private final Elimination coarsest;

  /** Builds the levels along the flows that the weights give. */
  Multilevel(SparseGenerator chain, WideArray weights) {
    this.chain = chain;
    Aggregation level = Aggregation.of(chain, weights);
    levels.add(level);
    while (level.coarse.size() > COARSEST) {
      TimeBox.check();
      level = Aggregation.of(level.coarse, level.ones());
      levels.add(level);
    }
    coarsest = new Elimination(level.coarse);
  }

  /** Improves the weights by one W-cycle, and normalises them. */
  void improve(WideArray weights) {
    for (int sweep = 1; sweep < FINE_SWEEPS; sweep++) {
      TimeBox.check();
      chain.sweep(weights);
    }
    cycle(0, chain, weights);
    weights.normalise();
  }

  private void cycle(int depth, SparseGenerator fine, WideArray weights) {
    Aggregation level = levels.get(depth);
    level.restrict(weights);
    WideArray factors;
    if (depth == levels.size() - 1) {
      factors = coarsest.solve();
    } else {
      factors = level.ones();
      cycle(depth + 1, level.coarse, factors);
      if (level.coarse.transitions() < 0.4 * fine.transitions()) {
        cycle(depth + 1, level.coarse, factors);
      }
    }
    level.correct(weights, factors);
    fine.sweep(weights);
  }
}
