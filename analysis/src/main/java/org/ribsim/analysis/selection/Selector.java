package org.ribsim.analysis.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.queue.SingleServerQueues;

/**
 * Ranks the methods for a model by the {@link Fit} that each claims, and on a tie by their order in
 * {@link Methods}. Whatever depends on {@code auto} is decided here, or in a {@link Succession}.
 */
public final class Selector {
  /** Ordinary simulation, which every model has. */
  static final String PLAIN = "mc";

  private Selector() {}

  /**
   * The methods to try, best first: the named one, or for {@code auto} all that suit the model.
   *
   * @throws Refusal with the obstacle and a method that works, if the method cannot serve the model
   */
  public static List<Method> candidates(String name, Model given) {
    Model model = ExaminedModel.of(given);
    if (!isAuto(name)) {
      return List.of(named(name, model));
    }
    List<Method> ranked = ranked(model, Fit.LAST_RESORT);
    return ranked.isEmpty() ? List.of(named(PLAIN, model)) : ranked;
  }

  /**
   * Refuses what {@link #candidates} would, without ranking the methods if {@code mc} will do.
   *
   * @throws Refusal with the obstacle and a method that works
   */
  public static void check(String name, Model model) {
    if (!isAuto(name) || !works(PLAIN, model)) {
      candidates(name, model);
    }
  }

  /**
   * The methods that could cross-check the named one, best first. The last is that method itself,
   * to be planned again on other streams.
   *
   * @param affordable the most events that a checker may spend on learning, unless it is ideal
   */
  public static List<String> checkers(String name, Model given, int rows, double affordable) {
    Model model = ExaminedModel.of(given);
    List<String> names = new ArrayList<>();
    for (Method other : ranked(model, Fit.POOR)) {
      if (!other.name().equals(name)
          && (other.fit(model) == Fit.IDEAL || other.checkEvents(model, rows) <= affordable)) {
        names.add(other.name());
      }
    }
    names.add(name);
    return names;
  }

  /** Whether a search may price its points by reweighting traces, before it turns to a method. */
  public static boolean prefersTraces(String name, Model model) {
    return isAuto(name) && model.offers(SingleServerQueues.class);
  }

  /**
   * Whether a search should try {@code mc} first. It needs only a weighted sum of rows, in which
   * the rare ones may not count, so that even a method's fallback can be spared its learning.
   */
  public static boolean prefersPlainSums(String name, Model model) {
    return isAuto(name)
        && ranked(model, Fit.POOR).stream().anyMatch(one -> one.learningEvents(model, 1) > 0);
  }

  public static boolean isAuto(String name) {
    return name.equals(Methods.AUTO);
  }

  /** Whether the model has a method of this name that takes it. */
  static boolean works(String name, Model model) {
    return Methods.serving(model).stream()
        .anyMatch(method -> method.name().equals(name) && refusal(method, model).isEmpty());
  }

  private static Method named(String name, Model model) {
    try {
      return Methods.named(name, model);
    } catch (Refusal refusal) {
      List<Method> ranked = ranked(model, Fit.LAST_RESORT);
      String best = ranked.isEmpty() ? PLAIN : ranked.get(0).name();
      if (!works(best, model)) {
        throw refusal;
      }
      throw new Refusal(refusal.getMessage() + "; use --method " + best, refusal);
    }
  }

  private static List<Method> ranked(Model model, Fit worst) {
    return Methods.serving(model).stream()
        .map(method -> Map.entry(method, method.fit(model)))
        .filter(claim -> claim.getValue().compareTo(worst) <= 0)
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .filter(method -> refusal(method, model).isEmpty())
        .toList();
  }

  private static Optional<Refusal> refusal(Method method, Model model) {
    try {
      method.check(model);
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.of(refusal);
    }
  }
}
