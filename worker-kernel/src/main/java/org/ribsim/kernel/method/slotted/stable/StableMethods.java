package org.ribsim.kernel.method.slotted.stable;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.stable.StableQueue;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/** The methods for the queue with stable traffic. */
public final class StableMethods {
  public static final Method MC = new QueueMethod("mc", model -> {}, StableMethods::plain);
  public static final Method BIG_JUMP =
      new QueueMethod("big-jump", model -> {}, StableMethods::split);
  public static final Method TILT =
      new QueueMethod("tilt", StableMethods::requireGaussian, StableMethods::split);
  public static final Method ALPHA_TWIST = twist("alpha-twist", Twist::ofAlpha);
  public static final Method MEAN_TWIST = twist("mean-twist", Twist::ofMean);
  public static final Method SCALE_TWIST = twist("scale-twist", Twist::ofScale);

  private record QueueMethod(
      String name, Consumer<StableQueue> guard, BiFunction<UnitQueue, Planning, Sampler> planner)
      implements Method {
    @Override
    public Class<?> needs() {
      return StableQueue.class;
    }

    @Override
    public void check(Model model) {
      guard.accept(model.as(StableQueue.class));
    }

    @Override
    public Fit fit(Model model) {
      Method best = model.as(StableQueue.class).alpha() == 2 ? TILT : BIG_JUMP;
      return name.equals(best.name()) ? Fit.IDEAL : Fit.BY_NAME;
    }

    @Override
    public Sampler plan(Model model, Planning planning) {
      UnitQueue queue = UnitQueue.of(model.as(StableQueue.class), planning.deadline());
      if (queue.noise().order() > 0) {
        planning.note(queue.noise().report());
      }
      return planner.apply(queue, planning);
    }
  }

  private StableMethods() {}

  private static Sampler plain(UnitQueue queue, Planning planning) {
    String flaw =
        queue.alpha() < 2
            ? "lost work has infinite variance for alpha below 2, so no plain interval is valid"
            : null;
    return new QueueSampler(queue, List.of(new PlainSlots(backbone(queue, planning))), flaw);
  }

  private static Sampler split(UnitQueue queue, Planning planning) {
    return new QueueSampler(queue, SplitPlan.strata(queue, planning), null);
  }

  private static Method twist(String name, Function<UnitQueue, Twist> choice) {
    return new QueueMethod(
        name,
        StableMethods::requireUnderload,
        (queue, planning) -> {
          Twist twist = choice.apply(queue);
          planning.note(twist.describe());
          Stratum cycles = new TwistedCycles(backbone(queue, planning), twist);
          return new QueueSampler(
              queue, List.of(cycles), twist.infiniteVariance(queue).orElse(null));
        });
  }

  private static Backbone backbone(UnitQueue queue, Planning planning) {
    return Backbone.warm(
        queue, new Innovations.Direct(queue.alpha()), Relaxation.ofWhole(queue), planning, "whole");
  }

  private static void requireGaussian(StableQueue model) {
    if (model.alpha() < 2) {
      throw new Refusal(
          "noise with alpha " + model.alpha() + " has no exponential tilt; use --method big-jump");
    }
  }

  private static void requireUnderload(StableQueue model) {
    if (model.mean() >= model.service()) {
      throw new Refusal(
          "the twists need a queue that keeps emptying, but mean is not below service; use --method auto");
    }
  }
}
