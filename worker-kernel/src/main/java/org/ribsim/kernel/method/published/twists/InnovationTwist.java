package org.ribsim.kernel.method.published.twists;

import java.util.List;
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
public record InnovationTwist(String name, Parameter twisted) implements StableMethod {
  public static final InnovationTwist ALPHA = new InnovationTwist("alpha-twist", Parameter.ALPHA);
  public static final InnovationTwist MEAN = new InnovationTwist("mean-twist", Parameter.MEAN);
  public static final InnovationTwist SCALE = new InnovationTwist("scale-twist", Parameter.SCALE);

  /** What the twist changes. */
  public enum Parameter {
    ALPHA,
    MEAN,
    SCALE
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
  public Sampler planFitted(UnitQueue queue, Planning planning) {
    TwistedLaw law =
        switch (twisted) {
          case ALPHA -> TwistedLaw.ofAlpha(queue);
          case MEAN -> TwistedLaw.ofMean(queue);
          case SCALE -> TwistedLaw.ofScale(queue);
        };
    planning.note(law.describe());
    LossStratum cycles = new TwistedCycles(StableBackbone.ofWhole(queue, planning), law);
    return new StableSampler(queue, List.of(cycles), law.infiniteVariance(queue).orElse(null));
  }
}
