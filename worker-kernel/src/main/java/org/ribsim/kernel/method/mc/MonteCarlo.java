package org.ribsim.kernel.method.mc;

import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.method.MarkovMethod;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/** Ordinary simulation of any Markov chain: the backbone alone, with no ribs. */
public final class MonteCarlo implements MarkovMethod {
  @Override
  public String name() {
    return "mc";
  }

  @Override
  public int revision() {
    return 2;
  }

  @Override
  public Sampler plan(Model model, Chain chain, Planning planning) {
    Map<Integer, Double> certain = chain.certain();
    int count = model.rows().size();
    int[] rows =
        IntStream.range(0, count)
            .filter(r -> planning.wants(r) && !certain.containsKey(r))
            .toArray();
    return new TimeAverage(Backbone.warmUp(chain, count, planning).backbone(), rows, certain);
  }
}
