package org.ribsim.kernel.method.guided.lumped;

import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.engine.Stops;
import org.ribsim.kernel.model.loss.FixedBackbone;
import org.ribsim.kernel.model.loss.StandardClock;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/**
 * A block extends the backbone on the standard clock, and harvests entry points from it for every
 * family of ribs. A stratum is a family.
 */
record LumpedSampler(FixedBackbone backbone, List<LumpedGuide> families, Layout layout)
    implements Sampler {

  /** Holding times of backbone for each rib, when only one family shares it. */
  private static final double BACKBONE_PER_RIB = 0.7;

  private static final int STOPS_PER_RIB = 6;

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    long memory = backbone.memoryEvents();
    long ribsPerUnit = Math.max(2, 1000 / memory);
    double[] ribs =
        Arrays.stream(block.effort()).mapToDouble(units -> units * ribsPerUnit).toArray();
    double all = Arrays.stream(ribs).sum();
    double most = Arrays.stream(ribs).max().orElse(0);
    RandomStream random = block.stream().open();
    Stops stops = new Stops(ribs, STOPS_PER_RIB, random);
    long length = (long) (BACKBONE_PER_RIB * Math.sqrt(all * most) * memory);
    LumpedRib[] runners = new LumpedRib[ribs.length];
    double[] time = new double[ribs.length];
    StandardClock clock = backbone.start(block.group());
    long events = FixedBackbone.stride(clock, backbone.burnIn(length), random, deadline);
    for (long stop = 0; stop < stops.count(); stop++) {
      events += FixedBackbone.stride(clock, length / stops.count(), random, deadline);
      for (int f = 0; f < ribs.length; f++) {
        if (stops.isDue(f)) {
          if (runners[f] == null) {
            long patience = 400 * (memory + families.get(f).guide().lumping.width());
            runners[f] =
                new LumpedRib(backbone.network(), families.get(f), patience, random, deadline);
          }
          time[f] += clock.holdingTime();
          visit(f, clock, stops, runners[f], sums);
        }
      }
      if (stop % 64 == 0) {
        deadline.check();
      }
    }
    for (int f = 0; f < ribs.length; f++) {
      if (runners[f] != null) {
        runners[f].flush(sums, true);
        sums.events[f] = runners[f].steps() + (long) (events * ribs[f] / all);
        for (LumpedGuide.Share share : families.get(f).shares()) {
          sums.denominator[share.term()] = time[f];
        }
      }
    }
    return sums;
  }

  private void visit(int f, StandardClock clock, Stops stops, LumpedRib rib, BlockSums sums) {
    LumpedGuide family = families.get(f);
    int units = backbone.network().occupancy(clock.words(), family.resource());
    int cell = cell(clock, units, family.guide().lumping, family.classOf());
    double entry = family.guide().entry[cell] * clock.holdingTime();
    double weight = stops.weight(entry, family.guide().meanEntry);
    for (int left = stops.ribs(f, entry / weight); left > 0; left--) {
      rib.run(clock, cell, weight);
      rib.flush(sums, false);
      sums.samples[f]++;
    }
  }

  /** The cell of the family's resource in the clock's state. */
  static int cell(StandardClock clock, int units, Lumping lumping, int[] classOf) {
    int heavy = 0;
    int classes = lumping.sizes().length;
    for (int i = lumping.firstHeavy() < classes ? clock.count() - 1 : -1; i >= 0; i--) {
      int c = classOf[clock.call(i)];
      heavy += ((lumping.firstHeavy() - 1 - c) & (c - classes)) >>> 31;
    }
    return units / lumping.unit() + heavy * lumping.width();
  }
}
