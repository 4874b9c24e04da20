package org.ribsim.kernel.method.slotted.stable;

import java.util.List;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.stable.StableQueue;
import org.ribsim.kernel.model.stable.UnitQueue;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Estimates the loss E[(Q + X - service - buffer)⁺] / E[X] of Lindley's recursion, with Q the
 * backlog and X a slot's work: by plain slots, or in the strata of a {@link SplitPlan}.
 */
public final class StableMethods {
  public static final Method MC = new Plain();
  public static final Method BIG_JUMP = new Stratified("big-jump", false);
  public static final Method TILT = new Stratified("tilt", true);

  private StableMethods() {}

  private static final class Plain extends StableMethod {
    Plain() {
      super("mc");
    }

    @Override
    protected Sampler planFitted(UnitQueue queue, Planning planning) {
      String flaw =
          queue.alpha() < 2
              ? "lost work has infinite variance for alpha below 2, so no plain interval is valid"
              : null;
      LossStratum slots = new PlainStratum(StableBackbone.ofWhole(queue, planning));
      return new StableSampler(queue, List.of(slots), flaw);
    }
  }

  private static final class Stratified extends StableMethod {
    private final boolean forGaussian;

    Stratified(String name, boolean forGaussian) {
      super(name);
      this.forGaussian = forGaussian;
    }

    @Override
    public void check(Model model) {
      double alpha = model.as(StableQueue.class).alpha();
      if (forGaussian && alpha < 2) {
        throw new Refusal("noise with alpha " + alpha + " has no exponential tilt");
      }
    }

    @Override
    public Fit fit(Model model) {
      boolean gaussian = model.as(StableQueue.class).alpha() == 2;
      return gaussian == forGaussian ? Fit.IDEAL : Fit.BY_NAME;
    }

    @Override
    protected Sampler planFitted(UnitQueue queue, Planning planning) {
      return new StableSampler(queue, SplitPlan.strata(queue, planning), null);
    }
  }
}
