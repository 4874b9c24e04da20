package org.ribsim.analysis.solver.burst;

import java.util.List;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.analysis.solver.markov.BalanceEquations;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.burst.BurstNetwork;

/** Solves a burst network by the balance equations of its Markov chain. */
public final class BurstSolver implements Solver {
  @Override
  public String name() {
    return BalanceEquations.METHOD;
  }

  @Override
  public Class<?> needs() {
    return BurstNetwork.class;
  }

  @Override
  public List<Finding> solve(Model model) {
    return BurstBalance.solve(model.as(BurstNetwork.class), new BalanceEquations())
        .findings(model, name());
  }
}
