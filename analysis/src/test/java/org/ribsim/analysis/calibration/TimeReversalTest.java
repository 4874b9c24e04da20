package org.ribsim.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ribsim.kernel.model.queue.QueueNetwork.EXIT;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;
import org.ribsim.kernel.model.queue.QueueNetwork.Source;

/** {@code time-reversal} against exact values. False alarm: under 1 in 10,000. */
class TimeReversalTest {
  static Stream<Named<QueueNetwork>> networks() {
    return Stream.of(
        Named.of(
            "a small, slow queue cannot stock what the fast ones after it need",
            line(0.06, queue(0.7, 4, 1), queue(4.7, 17, 2), queue(5, 16, EXIT))),
        Named.of(
            "the bottleneck lies in the middle",
            line(0.2, queue(0.9, 17, 1), queue(0.43, 12, 2), queue(5.4, 22, EXIT))),
        Named.of(
            "every queue drops customers often",
            line(0.8, queue(1, 3, 1), queue(1.2, 2, 2), queue(0.7, 4, EXIT))),
        Named.of(
            "a source is a millionth of the flow that it joins",
            new QueueNetwork(
                List.of(queue(0.5, 3, 2), queue(2, 4, 2), queue(3, 4, 3), queue(6, 6, EXIT)),
                List.of(new Source("thin", 4e-7, 0), new Source("main", 0.4, 1)))),
        Named.of(
            "cross traffic joins at each queue",
            new QueueNetwork(
                List.of(queue(1, 5, 1), queue(2, 5, 2), queue(4, 9, EXIT)),
                IntStream.range(0, 3).mapToObj(q -> new Source("s" + q, 0.3, q)).toList())),
        Named.of(
            "many servers, so that the network is hardly ever empty",
            line(9, new Queue("a", 1, 30, 1, 20), new Queue("b", 2.5, 26, EXIT, 10))),
        Named.of(
            "servers without a waiting room drop customers often",
            line(4, new Queue("a", 1, 6, 1, 6), new Queue("b", 2, 14, EXIT, 4))),
        Named.of(
            "customers of two sources overtake each other",
            new QueueNetwork(
                List.of(queue(4, 3, 1), new Queue("b", 0.6, 6, 2, 4), queue(5, 5, EXIT)),
                List.of(new Source("far", 1, 0), new Source("near", 0.5, 1)))));
  }

  @ParameterizedTest
  @MethodSource("networks")
  void matchesExactValues(QueueNetwork network) {
    Agreement.assertRight(
        Agreement.simulate(network, "time-reversal", 0.01), Solvers.exact(network), network);
  }

  /**
   * With room upstream for all that the last queue needs, that queue is M/M/1/K by Burke's theorem.
   */
  @Test
  void theLastOfTwelveQueuesSeesPoissonArrivals() {
    Queue[] queues =
        IntStream.range(0, 12)
            .mapToObj(q -> q < 11 ? queue(2.5 + 0.1 * q, 60, q + 1) : queue(4, 20, EXIT))
            .toArray(Queue[]::new);
    Finding last = Agreement.simulate(line(1, queues), "auto", 0.02).get(11);
    double truth = 0.75 * Math.pow(0.25, 20) / (1 - Math.pow(0.25, 21));
    assertThat(last.status()).isEqualTo(Status.OK);
    assertThat(last.method()).isEqualTo("time-reversal");
    assertThat(last.estimate()).isCloseTo(truth, within(5.5 * last.standardError()));
  }

  @Test
  void autoTriesGuidedFirstBehindABusyQueue() {
    assertThat(Selector.candidates("auto", line(1, queue(1, 9, 1), queue(3, 9, EXIT))))
        .extracting(Method::name)
        .containsExactly("guided", "time-reversal", "splitting");
  }

  @Test
  void refusesANetworkThatNeverEmpties() {
    QueueNetwork overloaded = line(2, queue(1, 30, 1), queue(3, 9, EXIT));
    assertThatThrownBy(() -> Selector.candidates("time-reversal", overloaded))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("--method guided");
  }

  private static Queue queue(double serviceRate, int capacity, int next) {
    return new Queue("rate " + serviceRate, serviceRate, capacity, next);
  }

  private static QueueNetwork line(double arrivalRate, Queue... queues) {
    return new QueueNetwork(List.of(queues), List.of(new Source("in", arrivalRate, 0)));
  }
}
