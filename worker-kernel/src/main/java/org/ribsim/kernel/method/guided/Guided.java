package org.ribsim.kernel.method.guided;

import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.MarkovMethod;
import org.ribsim.kernel.method.guided.learned.LearnedPlanner;
import org.ribsim.kernel.method.guided.lumped.LumpedPlanner;
import org.ribsim.kernel.method.verification.Vetted;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.loss.LossChain;
import org.ribsim.kernel.model.loss.ProductForm;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Importance sampling steered by a guide h, an approximation to the expected score of a rib from
 * each state. Rates are multiplied by h(x')/h(x), and a weight window absorbs the guide's errors.
 * The estimate is unbiased however wrong the guide is.
 */
public final class Guided implements MarkovMethod {
  @Override
  public String name() {
    return "guided";
  }

  @Override
  public Fit fit(Model model) {
    return Fit.FAIR;
  }

  @Override
  public Sampler plan(Model model, Chain chain, Planning planning) {
    int rows = model.rows().size();
    if (model.offers(ProductForm.class)) {
      LossChain even = LossChain.withEqualServiceRates(model.as(ProductForm.class).network());
      return LumpedPlanner.plan(even, planning)
          .orElseGet(
              () -> Vetted.of(LearnedPlanner.plan(even, rows, true, planning), model, planning));
    }
    return Vetted.of(LearnedPlanner.plan(chain, rows, true, planning), model, planning);
  }
}
