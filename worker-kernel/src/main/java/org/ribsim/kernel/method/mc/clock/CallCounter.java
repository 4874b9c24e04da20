package org.ribsim.kernel.method.mc.clock;

import java.util.Map;
import org.ribsim.kernel.engine.SamplePath;
import org.ribsim.kernel.model.loss.FixedBackbone;
import org.ribsim.kernel.model.loss.StandardClock;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/** Counts offered and blocked calls on the standard clock. A sample is one stretch of events. */
record CallCounter(FixedBackbone backbone, int[] calls, Layout layout) implements Sampler {
  private static final int STRETCHES_PER_UNIT = 8;

  CallCounter(FixedBackbone backbone, int[] calls, Map<Integer, Double> certain) {
    this(backbone, calls, Layout.ofRows(calls, certain));
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums sums = new BlockSums(layout);
    long stretch = Math.max(backbone.memoryEvents(), 1024L + 32L * backbone.network().load.length);
    long stretches = (long) STRETCHES_PER_UNIT * block.effort()[0];
    StandardClock clock = backbone.start(block.group());
    SamplePath<StandardClock> path = new SamplePath<>(clock, block.stream().open(), deadline);
    path.stride(backbone.burnIn(stretches * stretch));
    sums.samples[0] = stretches;
    for (long i = 0; i < stretches; i++) {
      deadline.check();
      clock.clearCounts();
      path.run(stretch);
      for (int term = 0; term < calls.length; term++) {
        long blocked = clock.blocked(calls[term]);
        sums.score(term, (double) blocked, blocked);
        sums.denominator[term] += (double) clock.offered(calls[term]);
      }
    }
    sums.events[0] = path.events();
    return sums;
  }
}
