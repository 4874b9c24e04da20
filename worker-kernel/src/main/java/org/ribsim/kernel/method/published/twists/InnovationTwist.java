package org.ribsim.kernel.method.published.twists;

import java.util.List;
import java.util.function.Function;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.method.slotted.stable.LossStratum;
import org.ribsim.kernel.method.slotted.stable.StableBackbone;
import org.ribsim.kernel.method.slotted.stable.StableMethod;
import org.ribsim.kernel.method.slotted.stable.StableSampler;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.stable.StableQueue;
import org.ribsim.kernel.model.stable.UnitQueue;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * {@code alpha-twist}, {@code mean-twist} and {@code scale-twist} for the stable queue (Gallardo,
 * Makrakis and Orozco-Barbosa, section 7). A cycle's innovations u come from a density g with
 * another alpha, mean or scale than the true f, and its lost work is weighted by Π f(u) / g(u).
 */
public final class InnovationTwist extends StableMethod {
  public static final Method ALPHA = new InnovationTwist("alpha-twist", TwistedLaw::ofAlpha);
  public static final Method MEAN = new InnovationTwist("mean-twist", TwistedLaw::ofMean);
  public static final Method SCALE = new InnovationTwist("scale-twist", TwistedLaw::ofScale);

  private final Function<UnitQueue, TwistedLaw> twist;

  private InnovationTwist(String name, Function<UnitQueue, TwistedLaw> twist) {
    super(name);
    this.twist = twist;
  }

  @Override
  public void check(Model model) {
    StableQueue queue = model.as(StableQueue.class);
    if (queue.mean() >= queue.service()) {
      throw new Refusal(
          "the twists need a queue that keeps emptying, but mean is not below service");
    }
  }

  @Override
  protected Sampler planFitted(UnitQueue queue, Planning planning) {
    TwistedLaw law = twist.apply(queue);
    planning.note(law.describe());
    LossStratum cycles = new TwistedCycles(StableBackbone.ofWhole(queue, planning), law);
    return new StableSampler(queue, List.of(cycles), law.infiniteVariance(queue).orElse(null));
  }
}
