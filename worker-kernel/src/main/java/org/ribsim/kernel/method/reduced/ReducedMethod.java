package org.ribsim.kernel.method.reduced;

import java.util.BitSet;
import java.util.Map;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Reduction;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;
import org.ribsim.kernel.sampling.Settled;

/** A method of a {@link Reduction}'s base, as one of the model that it was built from. */
public final class ReducedMethod extends Method {
  /** About what one more row of the base adds to a method's plan and first round, in events. */
  private static final long EVENTS_PER_PART = 5_000;

  private final Method method;
  private final Reduction reduction;

  public ReducedMethod(Method method, Reduction reduction) {
    super(method.name(), Reduction.class, method.revision());
    this.method = method;
    this.reduction = reduction;
  }

  @Override
  public void check(Model model) {
    method.check(reduction.base());
  }

  /** Unless it is ideal for the base, a method that aims at the sum itself does better. */
  @Override
  public Fit fit(Model model) {
    Fit fit = method.fit(reduction.base());
    return fit == Fit.IDEAL || fit.compareTo(Fit.POOR) > 0 ? fit : Fit.POOR;
  }

  /** A sum of many parts is dear to start on, while {@code mc} counts it as one. */
  @Override
  public long learningEvents(Model model, int rows) {
    long widest = reduction.sums().stream().mapToInt(sum -> sum.weights().size()).max().orElse(0);
    int parts = (int) Math.min(reduction.base().rows().size(), rows * widest);
    return method.learningEvents(reduction.base(), parts) + EVENTS_PER_PART * parts;
  }

  @Override
  public Sampler plan(Model model, Planning planning) {
    int[] wanted = planning.uncertainRows(reduction.sums().size(), Map.of());
    BitSet parts = new BitSet();
    for (int row : wanted) {
      reduction.sums().get(row).weights().keySet().forEach(parts::set);
    }
    Sampler base =
        parts.isEmpty()
            ? new Settled(Map.of())
            : planning.forOtherRows(parts, inner -> method.plan(reduction.base(), inner));
    return new ReducedSampler(base, reduction, wanted);
  }
}
