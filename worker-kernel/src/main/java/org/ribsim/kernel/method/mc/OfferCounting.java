package org.ribsim.kernel.method.mc;

import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.CertainRows;
import org.ribsim.kernel.model.traffic.WarmStates;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;
import org.ribsim.kernel.sampling.Settled;

/** Ordinary simulation of a call network under any policy: blocked offers over all offers. */
public final class OfferCounting implements Method {
  @Override
  public String name() {
    return "mc";
  }

  @Override
  public Class<?> needs() {
    return CallNetwork.class;
  }

  @Override
  public int revision() {
    return 3;
  }

  @Override
  public Sampler plan(Model model, Planning planning) {
    CallNetwork network = model.as(CallNetwork.class);
    Map<Integer, Double> certain = CertainRows.of(network);
    int[] rows =
        IntStream.range(0, network.rows().size())
            .filter(row -> planning.wants(row) && !certain.containsKey(row))
            .toArray();
    return rows.length == 0
        ? new Settled(certain)
        : new OfferCounter(new WarmStates(network, planning), rows, certain);
  }
}
