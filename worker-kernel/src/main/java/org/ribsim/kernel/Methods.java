package org.ribsim.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.method.convolution.InverseConvolution;
import org.ribsim.kernel.method.guided.Guided;
import org.ribsim.kernel.method.guided.tabulated.Tabulated;
import org.ribsim.kernel.method.mc.ClockCounting;
import org.ribsim.kernel.method.mc.MonteCarlo;
import org.ribsim.kernel.method.mc.OfferCounting;
import org.ribsim.kernel.method.published.annealed.AnnealedIssc;
import org.ribsim.kernel.method.published.crossentropy.CrossEntropy;
import org.ribsim.kernel.method.published.issc.AdaptiveBiasing;
import org.ribsim.kernel.method.published.issc.AdaptiveIssc;
import org.ribsim.kernel.method.published.issc.DynamicIssc;
import org.ribsim.kernel.method.published.issc.StaticIssc;
import org.ribsim.kernel.method.published.rateswap.RateSwap;
import org.ribsim.kernel.method.published.twists.InnovationTwist;
import org.ribsim.kernel.method.published.twists.OccupancyTwist;
import org.ribsim.kernel.method.reversal.TimeReversal;
import org.ribsim.kernel.method.slotted.packetswitch.SwitchMethods;
import org.ribsim.kernel.method.slotted.stable.StableMethods;
import org.ribsim.kernel.method.splitting.Splitting;
import org.ribsim.kernel.method.surge.Surge;
import org.ribsim.kernel.model.Capabilities;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;

/** Finds simulation methods by name. */
public final class Methods {
  /** The name that leaves the choice to the model and a pilot. */
  public static final String AUTO = "auto";

  private static final List<Method> ALL =
      List.of(
          new ClockCounting(),
          new OfferCounting(),
          new MonteCarlo(),
          new Guided(),
          new Splitting(),
          new Tabulated(),
          new Surge(),
          new TimeReversal(),
          new InverseConvolution(),
          new StaticIssc(),
          new DynamicIssc(),
          new AdaptiveIssc(),
          new AdaptiveBiasing(),
          new AnnealedIssc(),
          new RateSwap(),
          new CrossEntropy(),
          SwitchMethods.MC,
          SwitchMethods.TILT,
          OccupancyTwist.STATE,
          OccupancyTwist.TIME,
          StableMethods.MC,
          StableMethods.BIG_JUMP,
          StableMethods.TILT,
          InnovationTwist.ALPHA,
          InnovationTwist.MEAN,
          InnovationTwist.SCALE);

  private Methods() {}

  /** Every method's name, {@code auto} first. */
  public static List<String> names() {
    return Stream.concat(Stream.of(AUTO), ALL.stream().map(Method::name)).distinct().toList();
  }

  /**
   * The methods to try, best first: the named one, or for {@code auto} all that suit the model.
   *
   * @throws Refusal if the name is unknown, or the method cannot handle the model
   */
  public static List<Method> candidates(String name, Model model) {
    if (!name.equals(AUTO)) {
      return List.of(named(name, model));
    }
    List<Method> accepted = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    for (String candidate : preferences(model)) {
      try {
        accepted.add(named(candidate, model));
      } catch (Refusal refusal) {
        reasons.add(refusal.getMessage());
      }
    }
    if (accepted.isEmpty()) {
      throw new Refusal(String.join("; ", reasons));
    }
    return accepted;
  }

  private static List<String> preferences(Model model) {
    List<String> names =
        ALL.stream()
            .filter(method -> model.offers(method.needs()))
            .map(method -> Map.entry(method.name(), method.fit(model)))
            .filter(fit -> fit.getValue() != Fit.BY_NAME)
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
    return names.isEmpty() ? List.of("mc") : names;
  }

  /**
   * The one method of this name for the model.
   *
   * @throws Refusal if there is none, or it cannot handle the model
   */
  public static Method named(String name, Model model) {
    Capabilities capabilities = model.capabilities();
    List<Method> serving =
        ALL.stream().filter(method -> capabilities.offers(method.needs())).toList();
    for (Method method : serving) {
      if (method.name().equals(name)) {
        method.check(model);
        return method;
      }
    }
    for (Method method : ALL) {
      Optional<String> obstacle = capabilities.obstacle(method.needs());
      if (method.name().equals(name) && obstacle.isPresent()) {
        throw new Refusal(
            "%s cannot serve this scenario, since %s; use --method auto or --method guided"
                .formatted(name, obstacle.get()));
      }
    }
    List<String> names = serving.stream().map(Method::name).distinct().toList();
    throw new Refusal(
        "there is no method '%s' for a %s; use auto, %s"
            .formatted(name, model.kind(), String.join(", ", names)));
  }
}
