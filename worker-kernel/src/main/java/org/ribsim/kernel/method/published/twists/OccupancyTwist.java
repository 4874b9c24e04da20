package org.ribsim.kernel.method.published.twists;

import java.util.Locale;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.method.published.twists.TwistedOccupancy.Clock;
import org.ribsim.kernel.method.slotted.packetswitch.ConverterLaw;
import org.ribsim.kernel.method.slotted.packetswitch.TiltedSwitchSampler;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.packetswitch.ExtremalPath;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * {@code state-twist} and {@code time-twist} for the packet switch (Whiting, Nuzman and Zhang,
 * section 4.2). The load rises to β, and a packet finds a free output with chance 1 - ρ·x, where x
 * is the share of outputs taken (equation 3), or exp(-ρ·t), where t is the packets so far for each
 * output (equation 4). β and ρ are those of the {@link ExtremalPath}.
 */
public final class OccupancyTwist extends Method {
  public static final Method STATE = new OccupancyTwist("state-twist", Clock.STATE);
  public static final Method TIME = new OccupancyTwist("time-twist", Clock.TIME);

  private final Clock clock;

  private OccupancyTwist(String name, Clock clock) {
    super(name, PacketSwitch.class, /* revision= */ 1);
    this.clock = clock;
  }

  @Override
  public Sampler plan(Model given, Planning planning) {
    PacketSwitch model = given.as(PacketSwitch.class);
    return new TiltedSwitchSampler(model, planning, () -> law(model, planning));
  }

  private ConverterLaw law(PacketSwitch model, Planning planning) {
    // The paper aims at W conversions, which for an empty pool would be no twist at all.
    double share = Math.max(1.0, model.converters()) / model.fibres() / model.wavelengths();
    ExtremalPath path = ExtremalPath.of(model.load(), share);
    planning.note(
        String.format(
            Locale.ROOT, "the twist has beta %.4g and rho %.4g", path.beta(), path.rho()));
    return new TwistedOccupancy(model, clock, path);
  }
}
