package org.ribsim.kernel.method.surge;

import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.MarkovMethod;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossChain;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.ProductForm;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Importance sampling over a fixed time, by a surge of extra calls that last until its end. The
 * surges come from a large-deviations model of overflow and need no training, so the method serves
 * even meshes whose calls can be cut in hundreds of ways. It is unbiased however wrong that model
 * is.
 */
public final class Surge implements MarkovMethod {
  private static final int MOST_ROUTES = 6;

  /** Whether the resources are large enough for this method to be tried before guided. */
  public static boolean suits(LossNetwork network) {
    long small =
        network.resources().stream().filter(r -> r.capacity() < Validity.LEAST_CAPACITY).count();
    return 2 * small < network.resources().size();
  }

  @Override
  public String name() {
    return "surge";
  }

  @Override
  public Class<?> needs() {
    return LossChain.class;
  }

  @Override
  public void check(Model model) {
    for (LossNetwork.Call call : ((LossNetwork) model).calls()) {
      if (call.routes().size() > MOST_ROUTES) {
        throw new Refusal(
            "surge takes at most %d routes a call, and %s has %d"
                .formatted(MOST_ROUTES, call.name(), call.routes().size()));
      }
    }
  }

  @Override
  public Fit fit(Model model) {
    if (model.offers(ProductForm.class)) {
      return Fit.BY_NAME;
    }
    return suits((LossNetwork) model) ? Fit.GOOD : Fit.POOR;
  }

  @Override
  public Sampler plan(Model model, Chain chain, Planning planning) {
    return SurgePlanner.plan((LossChain) chain, planning);
  }
}
