package org.ribsim.kernel.method.slotted.packetswitch;

import java.util.Locale;
import java.util.function.BiFunction;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/** The methods for the packet switch. */
public final class SwitchMethods {
  public static final Method MC = new SwitchMethod("mc", (model, planning) -> PlainSlots.of(model));
  public static final Method TILT =
      new SwitchMethod(
          "tilt",
          (model, planning) -> new MixedSlots(model, planning, () -> new ConverterTilt(model)));
  public static final Method STATE_TWIST = twist("state-twist", OccupancyTwist.Clock.STATE);
  public static final Method TIME_TWIST = twist("time-twist", OccupancyTwist.Clock.TIME);

  private record SwitchMethod(String name, BiFunction<PacketSwitch, Planning, Sampler> planner)
      implements Method {
    @Override
    public Class<?> needs() {
      return PacketSwitch.class;
    }

    @Override
    public Fit fit(Model model) {
      return name.equals(TILT.name()) ? Fit.IDEAL : Fit.BY_NAME;
    }

    @Override
    public Sampler plan(Model model, Planning planning) {
      return planner.apply(model.as(PacketSwitch.class), planning);
    }
  }

  private SwitchMethods() {}

  private static Method twist(String name, OccupancyTwist.Clock clock) {
    return new SwitchMethod(
        name,
        (model, planning) ->
            new MixedSlots(
                model,
                planning,
                () -> new OccupancyTwist(model, clock, extremal(model, planning))));
  }

  private static Extremal extremal(PacketSwitch model, Planning planning) {
    // The paper aims at W conversions, which for an empty pool would be no twist at all.
    double share = Math.max(1.0, model.converters()) / model.fibres() / model.wavelengths();
    Extremal path = Extremal.of(model.load(), share);
    planning.note(
        String.format(
            Locale.ROOT, "the twist has beta %.4g and rho %.4g", path.beta(), path.rho()));
    return path;
  }
}
