package org.ribsim.kernel.method.reversal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.ribsim.kernel.model.queue.QueueChain;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;
import org.ribsim.kernel.model.queue.QueueNetwork.Source;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

class ReversedChainTest {
  private static final int STATES = 20;
  private static final int STEPS = 4000;

  /**
   * While no queue is full, the quick step must have the law of the plain one, which lists every
   * event, and the plain one must have weight 1. False alarm: 1 in 50,000.
   */
  @Test
  void theQuickStepAgreesWithItsPlainTwin() {
    QueueNetwork network =
        new QueueNetwork(
            List.of(
                new Queue("a", 1, 60, 2),
                new Queue("b", 2, 60, 2),
                new Queue("c", 3, 60, 3),
                new Queue("d", 4, 60, QueueNetwork.EXIT)),
            List.of(new Source("x", 0.5, 0), new Source("y", 0.8, 1), new Source("z", 0.4, 2)));
    UpstreamNetwork subnetwork = UpstreamNetwork.of(new QueueChain(network), 3);
    RandomStream random = StreamKey.of(1).open();
    for (int trial = 0; trial < STATES; trial++) {
      ReversedChain start = ReversedChain.draw(subnetwork, PairCorrection.NONE, false, random);
      assertThat(start.beforeArrival(1 + trial % 3, random)).isTrue();
      Map<String, long[]> counts = new TreeMap<>();
      for (int step = 0; step < STEPS; step++) {
        ReversedChain quick = start.copy();
        ReversedChain plain = start.copy();
        assertThat(quick.step(random)).isCloseTo(plain.stepWithWeight(random), within(1e-12));
        counts.computeIfAbsent(quick.toString(), state -> new long[2])[0]++;
        counts.computeIfAbsent(plain.toString(), state -> new long[2])[1]++;
      }
      assertThat(new ChiSquareTest().chiSquareTest(counts.values().toArray(long[][]::new)))
          .as("from %s", start)
          .isGreaterThan(1e-6);
    }
  }
}
