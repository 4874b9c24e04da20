package org.ribsim.kernel.method.mc;

import java.util.Map;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.method.MarkovMethod;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Ordinary simulation of any Markov chain: the backbone alone, with no ribs. A row is Σ t × reward
 * over Σ t × exposure, where t is a visit's mean holding time (Hordijk, Iglehart and Schassberger
 * 1976).
 */
public final class MonteCarlo extends MarkovMethod {
  public MonteCarlo() {
    super("mc", Chain.class, /* revision= */ 4);
  }

  @Override
  protected Sampler plan(Model model, Chain chain, Planning planning) {
    Map<Integer, Double> certain = chain.certain();
    int count = model.rows().size();
    int[] rows = planning.uncertainRows(count, certain);
    return new TimeAverage(Backbone.warmUp(chain, count, planning).backbone(), rows, certain);
  }
}
