package org.ribsim.kernel.method.published.issc;

import java.io.Serializable;
import java.util.Map;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.loss.LossChain;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.ProductForm;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;
import org.ribsim.kernel.sampling.Settled;

/**
 * What the thesis's methods share. A rib starts where the backbone enters the call's set A, runs
 * under a change of measure until the call is blocked, and then runs plainly until it leaves A.
 */
public abstract class Issc implements Method, Serializable {
  private static final long serialVersionUID = 1L;

  Issc() {}

  /** The change of measure for the call's ribs. */
  abstract Steering steer(Traffic traffic, int call);

  @Override
  public Class<?> needs() {
    return ProductForm.class;
  }

  @Override
  public Sampler plan(Model model, Planning planning) {
    LossNetwork network = model.as(ProductForm.class).network();
    Map<Integer, Double> certain = new LossChain(network).certain();
    return Settled.covers(certain, network.calls().size(), planning)
        ? new Settled(certain)
        : new IsscSampler(this, network, certain, planning);
  }
}
