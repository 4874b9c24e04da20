package org.ribsim.kernel.model.packetswitch;

import java.util.Arrays;
import org.ribsim.kernel.random.RandomStream;

/** One slot's packets, counted by output as they are placed, one wavelength after another. */
public final class SwitchSlot {
  private final PacketSwitch model;
  private final int[] packets;
  private final int[] lastWavelength;
  private int placed;
  private int conversions;

  public SwitchSlot(PacketSwitch model) {
    this.model = model;
    packets = new int[model.fibres()];
    lastWavelength = new int[model.fibres()];
  }

  public void clear() {
    Arrays.fill(packets, 0);
    Arrays.fill(lastWavelength, -1);
    placed = 0;
    conversions = 0;
  }

  /** Sends packets of one wavelength to output 0, which {@link #scatter} must then leave out. */
  public void sendToFirst(int count) {
    packets[0] += count;
    conversions += Math.max(0, count - 1);
  }

  /** Sends each of a wavelength's packets to a uniform output, from the given one on. */
  public void scatter(int wavelength, int count, int firstOutput, RandomStream random) {
    int choices = packets.length - firstOutput;
    for (int i = 0; i < count; i++) {
      int output = firstOutput + (int) (random.nextDouble() * choices);
      packets[output]++;
      conversions += lastWavelength[output] == wavelength ? 1 : 0;
      lastWavelength[output] = wavelength;
    }
    placed += count;
  }

  public int scattered() {
    return placed;
  }

  /** The packets beyond the pool of converters, were none dropped for capacity. */
  public int converterLoss() {
    return Math.max(0, conversions - model.converters());
  }

  public int capacityLoss() {
    int lost = 0;
    for (int count : packets) {
      lost += Math.max(0, count - model.wavelengths());
    }
    return lost;
  }
}
