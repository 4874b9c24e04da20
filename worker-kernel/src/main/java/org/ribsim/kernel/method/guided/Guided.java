package org.ribsim.kernel.method.guided;

import java.util.Optional;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.MarkovMethod;
import org.ribsim.kernel.method.guided.learned.LearnedPlanner;
import org.ribsim.kernel.method.guided.lumped.LumpedPlanner;
import org.ribsim.kernel.method.verification.Vetted;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Importance sampling steered by a guide h, an approximation to the expected score of a rib from
 * each state. A move's rate becomes q(x, x')·h(x')/h(x), which has zero variance if h is exact
 * (L'Ecuyer and Tuffin 2008), and a weight window absorbs its errors. The estimate is unbiased
 * however wrong the guide is.
 */
public final class Guided implements MarkovMethod {
  @Override
  public String name() {
    return "guided";
  }

  @Override
  public int revision() {
    return 2;
  }

  @Override
  public Fit fit(Model model) {
    return Fit.FAIR;
  }

  @Override
  public Sampler plan(Model model, Chain chain, Planning planning) {
    Optional<Sampler> lumped = LumpedPlanner.plan(model, planning);
    if (lumped.isPresent()) {
      return lumped.get();
    }
    Chain fastest = LumpedPlanner.fastestChain(model).orElse(chain);
    return Vetted.of(
        LearnedPlanner.plan(fastest, model.rows().size(), true, planning), model, planning);
  }
}
