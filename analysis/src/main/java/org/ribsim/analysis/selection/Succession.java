package org.ribsim.analysis.selection;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Sampler;

/**
 * The methods that one point has yet to try. Each takes over the rows that those before it have not
 * settled. Where the best method must learn first, {@code mc} goes ahead of it, and keeps the rows
 * that it can finish for less.
 */
public final class Succession implements Serializable {
  /** A method forecast to finish within this many events is not worth a rival's pilot. */
  private static final double CHEAP_EVENTS = 2e9;

  /** Learning that takes fewer events is over in a tenth of a second, so mc has nothing to win. */
  private static final double SLIGHT_LEARNING = 1e6;

  /** Plans and pilots methods, at the point's expense. */
  public interface Trials {
    Sampler plan(String method);

    /** The events that the planned method would need, by a short pilot. */
    double forecast(String method, Sampler sampler);
  }

  /** A method, with its plan. */
  public record Pick(String method, Sampler sampler) {}

  private final List<String> untried = new ArrayList<>();
  private final String best;
  private final double plainEvents;
  private boolean needsPilot;

  /**
   * Starts without doing any work.
   *
   * @param rows how many rows are wanted
   * @throws org.ribsim.kernel.model.Refusal if the requested method cannot handle the model
   */
  public Succession(String requested, Model given, int rows, double precision) {
    Model model = ExaminedModel.of(given);
    List<Method> candidates = Selector.candidates(requested, model);
    Method first = candidates.get(0);
    best = first.name();
    needsPilot = candidates.size() > 1 && first.isOftenOutdone();
    double learning = Selector.isAuto(requested) ? (double) first.learningEvents(model, rows) : 0;
    if (learning >= SLIGHT_LEARNING && Selector.works(Selector.PLAIN, model)) {
      untried.add(Selector.PLAIN);
      plainEvents = learning * (1 + Math.pow(first.breakEvenPrecision() / precision, 2)) / rows;
    } else {
      plainEvents = Double.POSITIVE_INFINITY;
    }
    candidates.forEach(method -> untried.add(method.name()));
  }

  /**
   * The events that one run of {@code mc} should still get, if it serves all rows at once. Each row
   * that it finishes spares the next method the given events, so it takes the k cheapest rows for
   * which k times that, less the k-th row's need, is largest.
   *
   * @param needs by row, a forecast of the events still needed
   */
  public static double worthwhileEvents(double[] needs, double sparedByEach) {
    double[] sorted = needs.clone();
    Arrays.sort(sorted);
    double events = 0;
    double bestGain = 0;
    for (int k = 0; k < sorted.length; k++) {
      double gain = (k + 1) * sparedByEach - Math.max(0, sorted[k]);
      if (gain >= bestGain) {
        bestGain = gain;
        events = Math.max(0, sorted[k]);
      }
    }
    return events;
  }

  public boolean hasNext() {
    return !untried.isEmpty();
  }

  /** Plans the next method, which stays next until it is {@link #take}n. */
  public Pick next(Trials trials) {
    String name = untried.get(0);
    Pick first = new Pick(name, trials.plan(name));
    if (!needsPilot || !name.equals(best)) {
      return first;
    }
    double forecast = trials.forecast(name, first.sampler());
    if (forecast <= CHEAP_EVENTS) {
      return first;
    }
    Pick rival = new Pick(untried.get(1), trials.plan(untried.get(1)));
    return trials.forecast(rival.method(), rival.sampler()) < forecast ? rival : first;
  }

  /**
   * Strikes off a method that has begun, in this run or in a stored one.
   *
   * @return what the next method would spend on each row, if this one is to leave it those that
   *     cost more; otherwise infinity
   */
  public double take(String method) {
    untried.removeAll(List.of(method, Selector.PLAIN));
    boolean plain = method.equals(Selector.PLAIN);
    needsPilot &= plain;
    return plain ? plainEvents : Double.POSITIVE_INFINITY;
  }
}
