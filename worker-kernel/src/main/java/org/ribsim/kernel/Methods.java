package org.ribsim.kernel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.method.convolution.InverseConvolution;
import org.ribsim.kernel.method.guided.Guided;
import org.ribsim.kernel.method.guided.tabulated.Tabulated;
import org.ribsim.kernel.method.mc.MonteCarlo;
import org.ribsim.kernel.method.mc.OfferCounting;
import org.ribsim.kernel.method.mc.clock.ClockCounting;
import org.ribsim.kernel.method.published.annealed.AnnealedIssc;
import org.ribsim.kernel.method.published.crossentropy.CrossEntropy;
import org.ribsim.kernel.method.published.issc.AdaptiveBiasing;
import org.ribsim.kernel.method.published.issc.AdaptiveIssc;
import org.ribsim.kernel.method.published.issc.DynamicIssc;
import org.ribsim.kernel.method.published.issc.StaticIssc;
import org.ribsim.kernel.method.published.rateswap.RateSwap;
import org.ribsim.kernel.method.published.twists.InnovationTwist;
import org.ribsim.kernel.method.published.twists.OccupancyTwist;
import org.ribsim.kernel.method.reduced.ReducedMethod;
import org.ribsim.kernel.method.restart.Restart;
import org.ribsim.kernel.method.reversal.TimeReversal;
import org.ribsim.kernel.method.slotted.packetswitch.SwitchMethods;
import org.ribsim.kernel.method.slotted.stable.StableMethods;
import org.ribsim.kernel.method.splitting.Splitting;
import org.ribsim.kernel.method.surge.Surge;
import org.ribsim.kernel.model.Capabilities;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Reduction;
import org.ribsim.kernel.model.Refusal;

/** The list of simulation methods. */
public final class Methods {
  /** The name that leaves the choice to the selector. */
  public static final String AUTO = "auto";

  private static final List<Method> ALL =
      List.of(
          new ClockCounting(),
          new OfferCounting(),
          new MonteCarlo(),
          new Guided(),
          new Splitting(),
          new Tabulated(),
          new Restart(),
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
   * The methods whose capability the model offers, then those of the model that it reduces to. Of
   * several with one name, the first serves.
   */
  public static List<Method> serving(Model model) {
    Capabilities capabilities = model.capabilities();
    List<Method> offered = new ArrayList<>(ALL);
    offered.removeIf(method -> !capabilities.offers(method.needs()));
    if (capabilities.offers(Reduction.class)) {
      Reduction reduction = capabilities.build(Reduction.class);
      serving(reduction.base())
          .forEach(method -> offered.add(new ReducedMethod(method, reduction)));
    }
    Set<String> names = new HashSet<>();
    return offered.stream().filter(method -> names.add(method.name())).toList();
  }

  /** A method that is known to take the model. On a large one, checking again would be slow. */
  public static Method accepted(String name, Model model) {
    return serving(model).stream()
        .filter(method -> method.name().equals(name))
        .findFirst()
        .orElseGet(() -> named(name, model));
  }

  /**
   * The one method of this name for the model.
   *
   * @throws Refusal with the obstacle, if there is none or it cannot handle the model
   */
  public static Method named(String name, Model model) {
    List<Method> serving = serving(model);
    for (Method method : serving) {
      if (method.name().equals(name)) {
        method.check(model);
        return method;
      }
    }
    Capabilities capabilities =
        model.find(Reduction.class).map(Reduction::base).orElse(model).capabilities();
    for (Method method : ALL) {
      Optional<String> obstacle = capabilities.obstacle(method.needs());
      if (method.name().equals(name) && obstacle.isPresent()) {
        throw new Refusal(
            "%s cannot serve this scenario, since %s".formatted(name, obstacle.get()));
      }
    }
    throw new Refusal(
        "there is no method '%s' for a %s, which has auto, %s"
            .formatted(
                name,
                model.kind(),
                String.join(", ", serving.stream().map(Method::name).toList())));
  }
}
