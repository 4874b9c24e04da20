package org.ribsim.kernel.method.mc.clock;

import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.method.mc.OfferCounting;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.loss.FixedBackbone;
import org.ribsim.kernel.model.loss.LossChain;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.PackedNetwork;
import org.ribsim.kernel.model.loss.ProductForm;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Ordinary simulation of a product-form loss network, on the {@link
 * org.ribsim.kernel.model.loss.StandardClock}. A row is its call's blocked over its offered
 * arrivals.
 */
public final class ClockCounting extends Method {
  public ClockCounting() {
    super("mc", ProductForm.class, /* revision= */ 3);
  }

  @Override
  public Sampler plan(Model model, Planning planning) {
    LossNetwork network = model.as(ProductForm.class).network();
    Map<Integer, Double> certain = new LossChain(network).certain();
    int[] calls = planning.uncertainRows(network.calls().size(), certain);
    if (calls.length == 0
        || IntStream.of(calls).anyMatch(call -> network.calls().get(call).arrivalRate() == 0)) {
      return new OfferCounting().plan(network, planning);
    }
    FixedBackbone backbone = new FixedBackbone(new PackedNetwork(network), planning, clock -> {});
    return new CallCounter(backbone, calls, certain);
  }
}
