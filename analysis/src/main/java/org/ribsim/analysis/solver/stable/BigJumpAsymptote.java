package org.ribsim.analysis.solver.stable;

import java.util.List;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.stable.JumpFluid;
import org.ribsim.kernel.model.stable.StableQueue;
import org.ribsim.kernel.model.stable.UnitQueue;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The loss if each innovation met an empty queue and no other noise, plus any overload. For alpha
 * below 2 its ratio to the true loss tends to 1 as the buffer grows.
 */
public final class BigJumpAsymptote implements Solver {
  @Override
  public String name() {
    return "big-jump";
  }

  @Override
  public Class<?> needs() {
    return StableQueue.class;
  }

  @Override
  public List<Finding> solve(Model given) {
    StableQueue model = given.as(StableQueue.class);
    if (model.alpha() == 2) {
      throw new Refusal(
          "Gaussian noise has no big jumps; use --method largest-term, or ribsim run");
    }
    UnitQueue queue = UnitQueue.of(model, Deadline.NEVER);
    double lost = queue.overload() + new JumpFluid(queue.withoutOverload()).meanLoss();
    return List.of(Finding.solved(model.rows().get(0), name(), queue.logUnit() + Math.log(lost)));
  }
}
