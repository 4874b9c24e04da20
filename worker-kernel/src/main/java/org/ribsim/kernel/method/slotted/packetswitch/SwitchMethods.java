package org.ribsim.kernel.method.slotted.packetswitch;

import java.util.function.BiFunction;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * {@code mc} for the packet switch, by whole slots, and {@code tilt}, by a {@link
 * TiltedSwitchSampler}. The switch and its loss are those of Whiting, Nuzman and Zhang.
 */
public final class SwitchMethods {
  public static final Method MC =
      new SwitchMethod("mc", (model, planning) -> PlainSwitchSampler.of(model));
  public static final Method TILT =
      new SwitchMethod(
          "tilt",
          (model, planning) ->
              new TiltedSwitchSampler(
                  model, planning, () -> new ConverterTilt(model, planning.deadline())));

  private static final class SwitchMethod extends Method {
    private final BiFunction<PacketSwitch, Planning, Sampler> planner;

    SwitchMethod(String name, BiFunction<PacketSwitch, Planning, Sampler> planner) {
      super(name, PacketSwitch.class, /* revision= */ 1);
      this.planner = planner;
    }

    @Override
    public Fit fit(Model model) {
      return name().equals(TILT.name()) ? Fit.IDEAL : Fit.BY_NAME;
    }

    @Override
    public Sampler plan(Model model, Planning planning) {
      return planner.apply(model.as(PacketSwitch.class), planning);
    }
  }

  private SwitchMethods() {}
}
