package org.ribsim.analysis.solver.exact;

import java.util.List;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.analysis.solver.exact.chain.BurstChain;
import org.ribsim.analysis.solver.exact.chain.QueueChain;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.model.queue.QueueNetwork;

/** Solves burst and queue networks by the balance equations of their Markov chains. */
public final class ChainSolver implements Solver {
  static final String NAME = "markov-chain";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean serves(Model model) {
    return model instanceof BurstNetwork || model instanceof QueueNetwork;
  }

  @Override
  public List<Finding> solve(Model model) {
    return (model instanceof BurstNetwork bursts
            ? BurstChain.solve(bursts)
            : QueueChain.solve((QueueNetwork) model))
        .findings(model, name());
  }
}
