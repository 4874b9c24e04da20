package org.ribsim.kernel.model.packetswitch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

class SwitchSlotTest {
  /** The plain twin reads the same random numbers, and counts from a table of all packets. */
  @Property(tries = 200, seed = "1")
  void agreesWithItsPlainTwin(@ForAll long seed, @ForAll boolean firstIsGiven) {
    RandomStream sizes = StreamKey.of(seed).child("sizes").open();
    PacketSwitch model =
        new PacketSwitch(2 + sizes.nextInt(4), 1 + sizes.nextInt(4), sizes.nextInt(4), 0.5);
    RandomStream random = StreamKey.of(seed).open();
    RandomStream same = StreamKey.of(seed).open();
    int first = firstIsGiven ? 1 : 0;
    SwitchSlot slot = new SwitchSlot(model);
    for (int turn = 0; turn < 3; turn++) {
      slot.clear();
      int[][] packets = new int[model.fibres()][model.wavelengths()];
      for (int wavelength = 0; wavelength < model.wavelengths(); wavelength++) {
        packets[0][wavelength] = first * sizes.nextInt(3);
        slot.sendToFirst(packets[0][wavelength]);
        int count = sizes.nextInt(model.fibres() + 1);
        slot.scatter(wavelength, count, first, random);
        for (int i = 0; i < count; i++) {
          packets[first + (int) (same.nextDouble() * (model.fibres() - first))][wavelength]++;
        }
      }
      int conversions = 0;
      int excess = 0;
      for (int[] output : packets) {
        conversions += Arrays.stream(output).map(count -> Math.max(0, count - 1)).sum();
        excess += Math.max(0, Arrays.stream(output).sum() - model.wavelengths());
      }
      assertThat(slot.converterLoss()).isEqualTo(Math.max(0, conversions - model.converters()));
      assertThat(slot.capacityLoss()).isEqualTo(excess);
    }
  }
}
