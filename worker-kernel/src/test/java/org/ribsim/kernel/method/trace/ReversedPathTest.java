package org.ribsim.kernel.method.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

/**
 * Paths drawn backwards, against their plain twin: ordinary cycles, of which those with a loss
 * count. Under 200 means are compared at 5 standard errors: a false alarm in 8,000.
 */
class ReversedPathTest {
  private static final int CYCLES = 40_000;

  @Property(tries = 12, seed = "1")
  void weightedPathsHaveTheCountsOfOrdinaryCyclesWithALoss(@ForAll long seed) {
    RandomStream random = StreamKey.of(seed).open();
    QueueNetwork network = smallNetwork(random);
    BusyCycle cycle = new BusyCycle(network);
    ReversedPath path = new ReversedPath(network);
    int events = cycle.counts().length / 2;
    List<SummaryStatistics> plain =
        counts(
            cycle,
            1,
            () -> {
              cycle.arrive(random);
              return cycle.finish(random)
                  && IntStream.range(events, 2 * events).anyMatch(i -> cycle.counts()[i] > 0);
            });
    List<SummaryStatistics> reversed =
        counts(
            cycle,
            Math.exp(path.logWeight()),
            () -> path.lead(cycle, random) && cycle.finish(random));
    assertThat(plain.get(0).getMean()).isPositive();
    for (int i = 0; i < plain.size(); i++) {
      double variance = plain.get(i).getVariance() + reversed.get(i).getVariance();
      assertThat(reversed.get(i).getMean())
          .isCloseTo(plain.get(i).getMean(), within(5 * Math.sqrt(variance / CYCLES)));
    }
  }

  private static List<SummaryStatistics> counts(
      BusyCycle cycle, double weight, BooleanSupplier runsWithALoss) {
    List<SummaryStatistics> counts =
        Stream.generate(SummaryStatistics::new).limit(cycle.counts().length).toList();
    for (int done = 0; done < CYCLES; done++) {
      cycle.clear();
      double share = runsWithALoss.getAsBoolean() ? weight : 0;
      for (int i = 0; i < counts.size(); i++) {
        counts.get(i).addValue(share * cycle.counts()[i]);
      }
    }
    return counts;
  }

  private static QueueNetwork smallNetwork(RandomStream random) {
    int count = 1 + random.nextInt(3);
    List<QueueNetwork.Queue> queues = new ArrayList<>();
    for (int q = 0; q < count; q++) {
      int next = q + 1 + random.nextInt(count - q);
      queues.add(
          new QueueNetwork.Queue(
              "q" + q,
              1 + 3 * random.nextDouble(),
              1 + random.nextInt(3),
              next == count ? QueueNetwork.EXIT : next));
    }
    return new QueueNetwork(
        queues,
        List.of(
            new QueueNetwork.Source("a", 1, 0),
            new QueueNetwork.Source("b", 0.5, random.nextInt(count))));
  }
}
