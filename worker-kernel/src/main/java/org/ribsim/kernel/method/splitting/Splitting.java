package org.ribsim.kernel.method.splitting;

import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.MarkovMethod;
import org.ribsim.kernel.method.guided.learned.LearnedPlanner;
import org.ribsim.kernel.method.verification.Vetted;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Splitting with Russian roulette. Ribs follow the model's own law, so there is no likelihood
 * ratio. A rib divides as a learned importance function rises, and may end as it falls.
 */
public final class Splitting implements MarkovMethod {
  @Override
  public String name() {
    return "splitting";
  }

  @Override
  public Fit fit(Model model) {
    return Fit.LAST_RESORT;
  }

  @Override
  public Sampler plan(Model model, Chain chain, Planning planning) {
    return Vetted.of(
        LearnedPlanner.plan(chain, model.rows().size(), false, planning), model, planning);
  }
}
