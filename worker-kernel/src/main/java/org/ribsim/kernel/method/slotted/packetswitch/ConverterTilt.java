package org.ribsim.kernel.method.slotted.packetswitch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.ribsim.kernel.model.packetswitch.CountLaw;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Exponential tilts g(x) = P(X = x)·exp(θx - Λ(θ)) of the conversions X that each wavelength needs,
 * with Λ the cumulant, mixed over the number of wavelengths that need any.
 *
 * <p>One tilt would not do at very light load. A wavelength's first conversion takes two packets
 * and each further one takes one, so the tilted law would hold only idle and saturated wavelengths
 * and skip the likeliest totals. Given that a wavelength needs a conversion, that gap is gone.
 */
final class ConverterTilt implements ConverterLaw {
  /** A part whose bound is this far below the largest, in logarithms, is below rounding. */
  private static final double NEGLIGIBLE = 50;

  /**
   * Slots with the given number of wavelengths to draw.
   *
   * @param room the conversions that those draws may add up to without a loss
   * @param logWeight the logarithm of the slot's likelihood ratio at a sum of room + 1, were this
   *     part always chosen
   */
  private record BusyWavelengths(int draws, int room, CountLaw.Tilt tilt, double logWeight) {
    double logImportance() {
      return logWeight + Math.log(Math.max(1, draws * tilt.mean() - room));
    }
  }

  private record TiltedDraws(int draws, int room, AliasTable table, double theta, double logWeight)
      implements Serializable {}

  private final TiltedDraws[] choices;
  private final AliasTable chooser;
  private final double logScale;

  ConverterTilt(PacketSwitch model, Deadline deadline) {
    CountLaw each = CountLaw.conversions(model);
    // Two fibres need at most one conversion a wavelength, which leaves no gap to close.
    CountLaw drawn = model.fibres() == 2 ? each : each.above(0);
    List<BusyWavelengths> parts =
        model.fibres() == 2
            ? List.of(part(each, model.wavelengths(), model.converters(), 0))
            : byBusyWavelengths(model, each.logMass(0), drawn, deadline);
    logScale =
        parts.stream().mapToDouble(BusyWavelengths::logImportance).reduce(LogSum::of).orElseThrow();
    List<BusyWavelengths> kept =
        parts.stream().filter(p -> p.logImportance() > logScale - NEGLIGIBLE).toList();
    chooser =
        new AliasTable(
            kept.stream().mapToDouble(p -> Math.exp(p.logImportance() - logScale)).toArray());
    choices =
        kept.stream()
            .map(
                p ->
                    new TiltedDraws(
                        p.draws,
                        p.room,
                        drawn.table(p.tilt),
                        p.tilt.theta(),
                        p.logWeight - p.logImportance()))
            .toArray(TiltedDraws[]::new);
  }

  private static List<BusyWavelengths> byBusyWavelengths(
      PacketSwitch model, double logIdle, CountLaw extra, Deadline deadline) {
    List<BusyWavelengths> parts = new ArrayList<>();
    int wavelengths = model.wavelengths();
    double logChoices = 0;
    for (int busy = 1; busy <= wavelengths; busy++) {
      deadline.check();
      logChoices += Math.log((wavelengths - busy + 1.0) / busy);
      int room = model.converters() - busy;
      if (busy * extra.largest() > room) {
        parts.add(part(extra, busy, room, logChoices + (wavelengths - busy) * logIdle));
      }
    }
    return parts;
  }

  private static BusyWavelengths part(CountLaw law, int draws, int room, double logFactor) {
    // Aiming at half a conversion or more keeps totals that are rare, but count, in the sample.
    CountLaw.Tilt tilt = law.tiltToReach(draws, Math.max(0.5, room + 1));
    return new BusyWavelengths(
        draws, room, tilt, logFactor + tilt.logBound(draws, Math.max(0, room + 1)));
  }

  @Override
  public double logScale() {
    return logScale;
  }

  @Override
  public double draw(RandomStream random, BlockSums sums) {
    TiltedDraws choice = choices[chooser.pick(random.nextDouble())];
    int total = 0;
    for (int i = 0; i < choice.draws; i++) {
      total += choice.table.pick(random.nextDouble());
    }
    sums.events[STRATUM] += choice.draws + 1;
    int lost = total - choice.room;
    int beyond = total - Math.max(0, choice.room + 1);
    return lost <= 0 ? 0 : lost * Math.exp(choice.logWeight - choice.theta * beyond);
  }
}
