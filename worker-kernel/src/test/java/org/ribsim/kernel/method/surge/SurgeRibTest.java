package org.ribsim.kernel.method.surge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ribsim.kernel.engine.Walker;
import org.ribsim.kernel.model.loss.LossChain;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;

class SurgeRibTest {
  private static final int RIBS = 8000;

  /** Crowded, with a reservation, a shared resource, and service rates in two uneven buckets. */
  private static final LossChain CHAIN =
      new LossChain(
          new LossNetwork(
              List.of(new Resource("a", 5, 0), new Resource("b", 6, 1), new Resource("c", 4, 0)),
              List.of(
                  new Call("x", 4, 1, List.of(Route.of(1, 0), Route.of(1, 1, 2), Route.of(1, 2))),
                  new Call("y", 1.5, 1.7, List.of(Route.of(2, 0, 1), Route.of(2, 1, 2))),
                  new Call("z", 6, 5, List.of(Route.of(1, 2), Route.of(1, 1))))));

  /**
   * A likelihood ratio has mean 1 whatever the tilts, which fails if the ribs and the ratio
   * disagree on any rate. At 5 standard errors, the false-alarm rate is about 1 in 10,000 in all.
   */
  @Property(tries = 16, seed = "20261221")
  void theWeightsHaveMeanOne(
      @ForAll @DoubleRange(min = 0.05, max = 0.3) double feeder,
      @ForAll @DoubleRange(min = -0.25, max = 0.25) double first,
      @ForAll @DoubleRange(min = -0.3, max = 0.3) double second,
      @ForAll @IntRange(max = 2) int release) {
    Way way =
        new Way(
            new int[] {0, 1, 2},
            new boolean[] {false, true, true},
            new double[] {feeder, first, second},
            new double[3],
            0,
            0);
    int[][] always = {{}};
    List<Family.Part> parts = List.of(new Family.Part(way, release, 1, 0));
    Family family = new Family(0, always, parts, -1, new double[] {-0.5, -0.1, 0}, 1);
    RandomStream random = StreamKey.of(release).open();
    SurgeRib rib = new SurgeRib(Arena.of(new Mesh(CHAIN)), family, random, Deadline.NEVER);
    Walker walker = new Walker(CHAIN, CHAIN.emptyState(), random, Deadline.NEVER);
    SummaryStatistics weights = new SummaryStatistics();
    for (int i = 0; i < RIBS; i++) {
      walker.stride(5);
      BlockSums sums = new BlockSums(new Layout(1, List.of(new Layout.Term(0, 0, 0)), Map.of()));
      rib.run(walker.state(), 1, sums);
      weights.addValue(sums.numerator[0]);
    }
    double error = weights.getStandardDeviation() / Math.sqrt(RIBS);
    assertThat(error).isLessThan(0.03);
    assertThat(weights.getMean()).isCloseTo(1, within(5 * error));
  }
}
