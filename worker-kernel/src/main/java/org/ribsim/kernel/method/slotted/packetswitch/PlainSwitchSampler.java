package org.ribsim.kernel.method.slotted.packetswitch;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.packetswitch.CountLaw;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.model.packetswitch.SwitchSlot;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/** Plain Monte Carlo: whole slots under the true law, with one term for each row. */
record PlainSwitchSampler(PacketSwitch model, AliasTable arrivals, Layout layout)
    implements Sampler {

  static PlainSwitchSampler of(PacketSwitch model) {
    double logScale = -Math.log(model.offered());
    return new PlainSwitchSampler(
        model,
        CountLaw.binomial(model.fibres(), model.load()).table(),
        SwitchRows.layout(
            model,
            1,
            IntStream.range(0, 3).mapToObj(row -> new Layout.Term(0, row, logScale)).toList()));
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    RandomStream random = block.stream().open();
    SwitchSlot slot = new SwitchSlot(model);
    int slots = SwitchRows.slotsInUnit(model);
    for (int unit = 0; unit < block.effort()[0]; unit++) {
      deadline.check();
      for (int i = 0; i < slots; i++) {
        slot.clear();
        for (int f = 0; f < model.wavelengths(); f++) {
          slot.scatter(f, arrivals.pick(random.nextDouble()), 0, random);
        }
        int capacityLoss = slot.capacityLoss();
        sums.score(SwitchRows.CONVERTERS, slot.converterLoss());
        sums.score(SwitchRows.CAPACITY, capacityLoss);
        sums.score(SwitchRows.ALL, Math.max(slot.converterLoss(), capacityLoss));
        sums.events[0] += model.wavelengths() + slot.scattered();
      }
      sums.samples[0] += slots;
    }
    Arrays.fill(sums.denominator, (double) sums.samples[0]);
    return sums;
  }
}
