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
 * Importance sampling with a standard clock, on A-cycles (Hsu 2006, chapter 3). A call's blocking
 * is
 *
 * <pre>B = Σ L·T / (the backbone's time),</pre>
 *
 * <p>over the ribs, which start where the backbone enters the call's set A. A rib runs under a
 * change of measure, with likelihood ratio L, until the call is blocked, and then plainly until it
 * leaves A. T is its time spent blocked.
 */
public abstract class Issc extends Method {
  /** What tells the methods of this family apart. */
  interface MeasureRule extends Serializable {
    /** The change of measure for the call's ribs. */
    ChangeOfMeasure steer(CallSets callSets, int call);
  }

  private final MeasureRule steering;

  Issc(String name, MeasureRule steering) {
    super(name, ProductForm.class, /* revision= */ 2);
    this.steering = steering;
  }

  @Override
  public Sampler plan(Model model, Planning planning) {
    LossNetwork network = model.as(ProductForm.class).network();
    Map<Integer, Double> certain = new LossChain(network).certain();
    return planning.uncertainRows(network.calls().size(), certain).length == 0
        ? new Settled(certain)
        : new IsscSampler(steering, network, certain, planning);
  }
}
