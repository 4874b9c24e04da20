package org.ribsim.kernel.method.slotted.packetswitch;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.model.packetswitch.SwitchSlot;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * A stratified mixture of two changes of measure, one for each way to lose packets.
 *
 * <p>With C the packets beyond the pool and B those beyond capacity, the true loss max(B, C) is C +
 * B × (1 - C/B)⁺. The first stratum estimates E[C]. The second estimates E[B] and the last term,
 * whose scores never exceed those of E[B].
 */
public final class TiltedSwitchSampler implements Sampler {
  private static final int CAPACITY_STRATUM = 1;
  private static final int CONVERTER_TERM = 0;
  private static final int CONVERTER_TERM_OF_ALL = 1;
  private static final int CAPACITY_TERM = 2;
  private static final int CAPACITY_TERM_OF_ALL = 3;

  private final PacketSwitch model;
  private final @Nullable ConverterLaw converters;
  private final @Nullable CapacityTilt capacity;
  private final boolean wantsAll;
  private final Layout layout;

  /** The converters' law is asked for only if the pool can run out. */
  public TiltedSwitchSampler(PacketSwitch model, Planning planning, Supplier<ConverterLaw> law) {
    this.model = model;
    converters = model.canExhaustConverters() ? law.get() : null;
    capacity = model.fibres() > 1 ? new CapacityTilt(model) : null;
    wantsAll = planning.wants(SwitchRows.ALL);
    double logOffered = Math.log(model.offered());
    double first = (converters == null ? 0 : converters.logScale()) - logOffered;
    double second = (capacity == null ? 0 : capacity.logScale()) - logOffered;
    List<Layout.Term> terms =
        List.of(
            new Layout.Term(ConverterLaw.STRATUM, SwitchRows.CONVERTERS, first),
            new Layout.Term(ConverterLaw.STRATUM, SwitchRows.ALL, first),
            new Layout.Term(CAPACITY_STRATUM, SwitchRows.CAPACITY, second),
            new Layout.Term(CAPACITY_STRATUM, SwitchRows.ALL, second));
    layout = SwitchRows.layout(model, 2, terms);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    RandomStream random = block.stream().open();
    int slots = SwitchRows.slotsInUnit(model);
    for (int unit = 0; unit < block.effort()[ConverterLaw.STRATUM]; unit++) {
      deadline.check();
      sampleConverters(slots, random, sums);
    }
    for (int unit = 0; unit < block.effort()[CAPACITY_STRATUM]; unit++) {
      deadline.check();
      sampleCapacity(slots, random, sums);
    }
    for (int term = 0; term < sums.denominator.length; term++) {
      sums.denominator[term] = (double) block.effort()[layout.terms().get(term).stratum()] * slots;
    }
    return sums;
  }

  private void sampleConverters(int slots, RandomStream random, BlockSums sums) {
    if (converters == null) {
      return;
    }
    for (int i = 0; i < slots; i++) {
      double score = converters.draw(random, sums);
      sums.score(CONVERTER_TERM, score);
      sums.score(CONVERTER_TERM_OF_ALL, score);
    }
    sums.samples[ConverterLaw.STRATUM] += slots;
  }

  private void sampleCapacity(int slots, RandomStream random, BlockSums sums) {
    if (capacity == null) {
      return;
    }
    int[] first = new int[model.wavelengths()];
    SwitchSlot slot = new SwitchSlot(model);
    for (int i = 0; i < slots; i++) {
      int lost = capacity.draw(random);
      double score = capacity.score(lost);
      sums.score(CAPACITY_TERM, score);
      sums.events[CAPACITY_STRATUM]++;
      if (wantsAll) {
        capacity.complete(lost, first, slot, random);
        double covered = (double) slot.converterLoss() / slot.capacityLoss();
        sums.score(CAPACITY_TERM_OF_ALL, score * Math.max(0, 1 - covered));
        sums.events[CAPACITY_STRATUM] += 2L * first.length + slot.scattered();
      }
    }
    sums.samples[CAPACITY_STRATUM] += slots;
  }
}
