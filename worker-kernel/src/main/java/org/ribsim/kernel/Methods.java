package org.ribsim.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ribsim.kernel.guided.Guided;
import org.ribsim.kernel.loss.convolution.InverseConvolution;
import org.ribsim.kernel.loss.issc.AdaptiveBiasing;
import org.ribsim.kernel.loss.issc.AdaptiveIssc;
import org.ribsim.kernel.loss.issc.DynamicIssc;
import org.ribsim.kernel.loss.issc.StaticIssc;
import org.ribsim.kernel.loss.surge.Surge;
import org.ribsim.kernel.loss.tabulated.Tabulated;
import org.ribsim.kernel.mc.MonteCarlo;
import org.ribsim.kernel.model.LossNetwork;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.QueueNetwork;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.StableQueue;
import org.ribsim.kernel.packetswitch.SwitchMethods;
import org.ribsim.kernel.queue.reversal.TimeReversal;
import org.ribsim.kernel.sampling.Method;
import org.ribsim.kernel.splitting.Splitting;
import org.ribsim.kernel.stable.StableMethods;
import org.ribsim.kernel.tilted.AnnealedIssc;
import org.ribsim.kernel.tilted.CrossEntropy;
import org.ribsim.kernel.tilted.RateSwap;

/** Finds simulation methods by name. */
public final class Methods {
  /** The name that leaves the choice to the model and a pilot. */
  public static final String AUTO = "auto";

  private static final List<Method> ALL =
      List.of(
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
          SwitchMethods.STATE_TWIST,
          SwitchMethods.TIME_TWIST,
          StableMethods.MC,
          StableMethods.BIG_JUMP,
          StableMethods.TILT,
          StableMethods.ALPHA_TWIST,
          StableMethods.MEAN_TWIST,
          StableMethods.SCALE_TWIST);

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
    return switch (model.kind()) {
      case "loss-network" -> preferences((LossNetwork) model);
      case "queue-network" ->
          TimeReversal.suits((QueueNetwork) model)
              ? List.of("time-reversal", "guided", "splitting")
              : List.of("guided", "time-reversal", "splitting");
      case "packet-switch" -> List.of("tilt");
      case "stable-queue" -> List.of(((StableQueue) model).alpha() == 2 ? "tilt" : "big-jump");
      default -> List.of("guided", "splitting");
    };
  }

  private static List<String> preferences(LossNetwork network) {
    if (network.hasFixedRoutes()) {
      return List.of("inverse-convolution", "guided", "splitting");
    }
    List<String> names =
        new ArrayList<>(
            Surge.suits(network)
                ? List.of("surge", "guided", "splitting")
                : List.of("guided", "surge", "splitting"));
    names.add(Tabulated.suits(network) ? 0 : 1, "tabulated");
    return names;
  }

  /**
   * The one method of this name for the model.
   *
   * @throws Refusal if there is none, or it cannot handle the model
   */
  public static Method named(String name, Model model) {
    List<Method> serving = ALL.stream().filter(method -> method.serves(model)).toList();
    for (Method method : serving) {
      if (method.name().equals(name)) {
        method.check(model);
        return method;
      }
    }
    List<String> names = serving.stream().map(Method::name).distinct().toList();
    throw new Refusal(
        "there is no method '%s' for a %s; use auto, %s"
            .formatted(name, model.kind(), String.join(", ", names)));
  }
}
