package org.ribsim.kernel.method.mc;

import java.util.Map;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.CertainRows;
import org.ribsim.kernel.model.traffic.WarmStates;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;
import org.ribsim.kernel.sampling.Settled;

/**
 * Ordinary simulation of a call network under any policy. A row is Σ weight × refused offers over Σ
 * weight × offers, in batches along the backbone.
 */
public final class OfferCounting extends Method {
  public OfferCounting() {
    super("mc", CallNetwork.class, /* revision= */ 5);
  }

  @Override
  public Sampler plan(Model model, Planning planning) {
    CallNetwork network = model.as(CallNetwork.class);
    Map<Integer, Double> certain = CertainRows.of(network);
    int[] rows = planning.uncertainRows(network.rows().size(), certain);
    return rows.length == 0
        ? new Settled(certain)
        : new OfferCounter(new WarmStates(network, planning), rows, certain);
  }
}
