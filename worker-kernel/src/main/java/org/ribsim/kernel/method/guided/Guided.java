package org.ribsim.kernel.method.guided;

import java.util.Optional;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.MarkovMethod;
import org.ribsim.kernel.method.guided.learned.LearnedPlanner;
import org.ribsim.kernel.method.guided.lumped.LumpedPlanner;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Importance sampling steered by a guide h, an approximation to the expected score of a rib from
 * each state. A move's rate becomes q(x, x')·h(x')/h(x), which has zero variance if h is exact
 * (L'Ecuyer and Tuffin 2008), and a weight window absorbs its errors. The estimate is unbiased
 * however wrong the guide is.
 */
public final class Guided extends MarkovMethod {
  /** A chain with more moves has more targets to a row, and costlier steps of training. */
  private static final long EVENTS_PER_ROW_AND_MOVE = 200_000;

  public Guided() {
    super("guided", Chain.class, /* revision= */ 4);
  }

  @Override
  public Fit fit(Model model) {
    return Fit.FAIR;
  }

  /** With a product form the guides are solved, and nothing is learnt unless they fail. */
  @Override
  public long learningEvents(Model model, int rows) {
    if (LumpedPlanner.serves(model)) {
      return 0;
    }
    Chain chain = model.as(Chain.class);
    return chain.hasPriors() ? 0 : EVENTS_PER_ROW_AND_MOVE * rows * chain.moves();
  }

  @Override
  protected Sampler plan(Model model, Chain chain, Planning planning) {
    Optional<Sampler> lumped = LumpedPlanner.plan(model, planning);
    if (lumped.isPresent()) {
      return lumped.get();
    }
    Chain fastest = LumpedPlanner.fastestChain(model).orElse(chain);
    return LearnedPlanner.plan(fastest, model.rows().size(), true, planning);
  }
}
