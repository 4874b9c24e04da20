package org.ribsim.analysis.calibration;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.Solvers;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;
import org.ribsim.kernel.model.queue.QueueNetwork.Source;

/** {@code tabulated} where rewards and exposures are rates. False alarm: 1 in 100,000. */
class TabulatedQueuesTest {
  @Test
  void isRightOnAFastQueueBehindASlowOne() {
    assertRight(
        new QueueNetwork(
            List.of(new Queue("a", 1, 20, 1), new Queue("b", 3, 15, QueueNetwork.EXIT)),
            List.of(new Source("x", 0.4, 0))));
  }

  @Test
  void followsOriginsThroughAQueueThatMixesThem() {
    assertRight(
        new QueueNetwork(
            List.of(
                new Queue("a", 1, 3, 1),
                new Queue("b", 4, 3, 2),
                new Queue("c", 9, 6, QueueNetwork.EXIT)),
            List.of(new Source("x", 0.8, 0), new Source("y", 0.1, 1))));
  }

  private static void assertRight(QueueNetwork network) {
    Agreement.assertRight(
        Agreement.simulate(network, "tabulated", 0.01), Solvers.exact(network), network);
  }
}
