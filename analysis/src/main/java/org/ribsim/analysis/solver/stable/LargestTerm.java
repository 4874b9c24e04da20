package org.ribsim.analysis.solver.stable;

import java.util.List;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.stable.StableLaw;
import org.ribsim.kernel.model.stable.StableQueue;

/**
 * The chance that the exact, self-similar noise overflows the buffer over its likeliest span
 * (Gallardo, Makrakis and Orozco-Barbosa, equation 8), which the paper takes for the loss.
 */
public final class LargestTerm implements Solver {
  private static final String CAVEAT =
      "warning: largest-term is a chance of overflow, not a share of lost work, so trust only its"
          + " trend; check it with `ribsim validate`";

  @Override
  public String name() {
    return "largest-term";
  }

  @Override
  public Class<?> needs() {
    return StableQueue.class;
  }

  @Override
  public List<Finding> solve(Model given) {
    StableQueue model = given.as(StableQueue.class);
    double drain = model.service() - model.mean();
    if (drain <= 0) {
      throw new Refusal("largest-term needs mean below service; use ribsim run");
    }
    double hurst = model.selfSimilarity();
    double slots = Math.max(1, hurst * model.buffer() / (drain * (1 - hurst)));
    double barrier = (model.buffer() + drain * slots) / (model.scale() * Math.pow(slots, hurst));
    return List.of(
        Finding.solved(model.rows().get(0), name(), new StableLaw(model.alpha()).logTail(barrier))
            .withCaveat(CAVEAT));
  }
}
