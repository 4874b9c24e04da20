package org.ribsim.kernel.method.slotted.stable;

import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.stable.StableQueue;
import org.ribsim.kernel.model.stable.UnitQueue;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/** A method for the queue with stable traffic. It works on the queue whose noise is fitted. */
public abstract class StableMethod extends Method {
  protected StableMethod(String name) {
    super(name, StableQueue.class, /* revision= */ 1);
  }

  protected abstract Sampler planFitted(UnitQueue queue, Planning planning);

  @Override
  public final Sampler plan(Model model, Planning planning) {
    UnitQueue queue = UnitQueue.of(model.as(StableQueue.class), planning.deadline());
    if (queue.noise().order() > 0) {
      planning.note(queue.noise().report());
    }
    return planFitted(queue, planning);
  }
}
