package org.ribsim.analysis.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.result.Finding;
import org.ribsim.kernel.method.trace.Trace;
import org.ribsim.kernel.method.trace.Tracer;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;
import org.ribsim.kernel.model.queue.QueueNetwork.Source;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

class TraceReuseTest {
  private static final int TRACES = 60;

  static Stream<Arguments> pairs() {
    return Stream.of(
        Arguments.of(
            Problems.servers(475, 656, 655, 4, 4, 4), Problems.servers(475, 656, 655, 4, 4, 4)),
        Arguments.of(
            Problems.servers(475, 656, 655, 4, 4, 4), Problems.servers(520, 610, 710, 4, 4, 4)),
        Arguments.of(
            Problems.servers(150, 450, 450, 1, 3, 3), Problems.servers(165, 480, 430, 1, 3, 3)),
        Arguments.of(balancedPair(1), balancedPair(1.06)),
        Arguments.of(tree(1, 2), tree(1.15, 1.9)));
  }

  /** Equal servers, on which an exchange of rates fails. Losses are near 1e-10. */
  private static QueueNetwork balancedPair(double arrivalRate) {
    return new QueueNetwork(
        List.of(new Queue("a", 3, 20, 1), new Queue("b", 3, 20, QueueNetwork.EXIT)),
        List.of(new Source("in", arrivalRate, 0)));
  }

  /** Two branches that merge, two sources on one of them, and a queue that nobody reaches. */
  private static QueueNetwork tree(double first, double second) {
    return new QueueNetwork(
        List.of(
            new Queue("left", 4, 3, 2),
            new Queue("right", 5, 4, 2),
            new Queue("root", 7, 5, QueueNetwork.EXIT),
            new Queue("unused", 1, 1, 2)),
        List.of(new Source("x", first, 0), new Source("y", second, 1), new Source("z", 0.5, 0)));
  }

  private static Trace trace(QueueNetwork network, int seed) {
    Tracer tracer = new Tracer(network, StreamKey.of(seed).open(), Deadline.NEVER);
    assertThat(tracer.extend(2000, 6000, Long.MAX_VALUE)).isTrue();
    return tracer.trace();
  }

  private static double[] only(QueueNetwork network, int row) {
    double[] weights = new double[network.rows().size()];
    weights[row] = 1;
    return weights;
  }

  /**
   * Each mean lies within 4.5 of its standard errors, and each stated error within a factor 1.6 of
   * the spread. Over the 30 rows, a false alarm has a probability of about 0.002.
   */
  @ParameterizedTest
  @MethodSource("pairs")
  void reweightedTracesAreUnbiased(QueueNetwork traced, QueueNetwork asked) {
    List<Trace> traces = new ArrayList<>();
    for (int seed = 0; seed < TRACES; seed++) {
      traces.add(trace(traced, seed));
    }
    List<Finding> truth = Solvers.exact(asked);
    for (int row = 0; row < truth.size(); row++) {
      Finding exact = truth.get(row);
      if (Problem.isLoss(exact.row()) && exact.estimate() > 0) {
        SummaryStatistics values = new SummaryStatistics();
        SummaryStatistics errors = new SummaryStatistics();
        for (Trace trace : traces) {
          Trace.Reading reading = trace.read(asked, only(asked, row));
          values.addValue(reading.value());
          errors.addValue(reading.error());
        }
        double error = values.getStandardDeviation() / Math.sqrt(TRACES);
        assertThat(values.getMean())
            .as("%s", exact.row())
            .isCloseTo(exact.estimate(), within(4.5 * error));
        assertThat(error / exact.estimate()).as("the power of the test").isLessThan(0.03);
        assertThat(errors.getQuadraticMean() / values.getStandardDeviation())
            .isBetween(1 / 1.6, 1.6);
      }
    }
  }

  @Test
  void theEffectiveSampleSizeCollapsesFarFromTheTracedRates() {
    QueueNetwork traced = Problems.servers(475, 656, 655, 4, 4, 4);
    Trace trace = trace(traced, 1);
    double[] weights = only(traced, 3);
    assertThat(trace.read(traced, weights).effectiveShare()).isEqualTo(1);
    assertThat(trace.read(Problems.servers(490, 640, 655, 4, 4, 4), weights).effectiveShare())
        .isGreaterThan(0.9);
    assertThat(trace.read(Problems.servers(1200, 400, 655, 4, 4, 4), weights).effectiveShare())
        .isLessThan(0.1);
  }

  @Test
  void otherCapacitiesCannotBeReweighted() {
    QueueNetwork other = Problems.servers(475, 656, 655, 4, 5, 4);
    Trace trace = trace(Problems.servers(475, 656, 655, 4, 4, 4), 1);
    assertThatThrownBy(() -> trace.read(other, only(other, 3)))
        .hasMessageContaining("only to other rates");
  }

  @Test
  void aNetworkThatNeverEmptiesHasNoTrace() {
    Tracer tracer =
        new Tracer(
            Problems.servers(50, 50, 50, 30, 30, 30), StreamKey.of(1).open(), Deadline.NEVER);
    assertThat(tracer.extend(100, 100, Long.MAX_VALUE)).isFalse();
  }
}
