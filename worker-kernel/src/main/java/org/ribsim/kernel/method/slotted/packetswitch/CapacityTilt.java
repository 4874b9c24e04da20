package org.ribsim.kernel.method.slotted.packetswitch;

import java.io.Serializable;
import java.util.Arrays;
import org.ribsim.kernel.model.packetswitch.CountLaw;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.model.packetswitch.SwitchSlot;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.RandomStream;

/**
 * An exponential tilt of the packets X that want output 0, kept to counts above its W wavelengths:
 * g(x) ∝ P(X = x)·exp(θx). By symmetry that output stands for each of the n, so the loss is n·E[(X
 * - W)⁺].
 */
final class CapacityTilt implements Serializable {
  private final PacketSwitch model;
  private final AliasTable overflow;
  private final AliasTable toOthers;
  private final double theta;
  private final double logScale;

  CapacityTilt(PacketSwitch model) {
    this.model = model;
    int n = model.fibres();
    int wavelengths = model.wavelengths();
    // The mean count is at most the capacity, so counts beyond this have under 1e-60 of the mass.
    int most = Math.min(n * wavelengths, wavelengths + 60 + (int) (20 * Math.sqrt(wavelengths)));
    CountLaw law = CountLaw.binomial(n * wavelengths, model.load() / n, most).above(wavelengths);
    // Aiming a deviation higher favours large overflows, and keeps rare counts in the sample.
    CountLaw.Tilt none = law.tilt(0);
    CountLaw.Tilt tilt =
        law.tiltToReach(1, none.mean() + Math.max(0.5, Math.sqrt(none.variance())));
    overflow = law.table(tilt);
    theta = tilt.theta();
    logScale = Math.log(n) + tilt.cumulant();
    toOthers = CountLaw.binomial(n, model.load() * (n - 1) / (n - model.load())).table();
  }

  /** The logarithm of the unit of {@link #score}. */
  double logScale() {
    return logScale;
  }

  /** Draws the packets that output 0 loses, which are at least one. */
  int draw(RandomStream random) {
    return 1 + overflow.pick(random.nextDouble());
  }

  double score(int lost) {
    return lost * Math.exp(-theta * (lost - 1));
  }

  /**
   * Fills the slot under its true law, given what output 0 loses.
   *
   * @param first scratch space, with a place for each wavelength
   */
  void complete(int lost, int[] first, SwitchSlot slot, RandomStream random) {
    int n = model.fibres();
    Arrays.fill(first, 0);
    for (int left = first.length + lost; left > 0; ) {
      int f = (int) (random.nextDouble() * first.length);
      if (random.nextDouble() * n >= first[f]) {
        first[f]++;
        left--;
      }
    }
    slot.clear();
    for (int f = 0; f < first.length; f++) {
      int others = toOthers.pick(random.nextDouble());
      // The draw was over all inputs; strike out, at random, those that feed output 0.
      for (int i = 0; i < first[f]; i++) {
        others -= random.nextDouble() * (n - i) < others ? 1 : 0;
      }
      slot.sendToFirst(first[f]);
      slot.scatter(f, others, 1, random);
    }
  }
}
