package org.ribsim.kernel.method;

import java.util.Map;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;
import org.ribsim.kernel.sampling.Settled;

/** A method that works on a model's {@link Chain}. */
public abstract class MarkovMethod extends Method {
  protected MarkovMethod(String name, Class<?> needs, int revision) {
    super(name, needs, revision);
  }

  /** Plans for the model's chain, in which some wanted row is uncertain. */
  protected abstract Sampler plan(Model model, Chain chain, Planning planning);

  @Override
  public Sampler plan(Model model, Planning planning) {
    Chain chain = model.as(Chain.class);
    Map<Integer, Double> certain = chain.certain();
    return planning.uncertainRows(model.rows().size(), certain).length == 0
        ? new Settled(certain)
        : plan(model, chain, planning);
  }

  /** Building a chain refuses a model that is past its limits. */
  @Override
  public void check(Model model) {
    model.as(Chain.class);
  }
}
