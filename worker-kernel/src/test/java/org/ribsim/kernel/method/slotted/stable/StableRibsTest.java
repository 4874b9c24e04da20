package org.ribsim.kernel.method.slotted.stable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.ribsim.kernel.model.stable.Innovations;
import org.ribsim.kernel.model.stable.LindleyWalk;
import org.ribsim.kernel.model.stable.StableQueue;
import org.ribsim.kernel.model.stable.UnitQueue;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;

/** Both kinds of rib, against plain walks. False alarm: under 1 in 100,000. */
class StableRibsTest {
  private static final int HORIZON = 1500;

  private final Planning planning =
      new Planning(StreamKey.of(1), new BitSet(), 0.1, Parallel.SERIAL, Deadline.NEVER);

  private static UnitQueue queue(double alpha, double buffer) {
    return UnitQueue.of(
        new StableQueue(StableQueue.Noise.BALANCED_LFSN, alpha, 0.7, 4, 10, 1, 12, buffer),
        Deadline.NEVER);
  }

  /** The twin enters the jump as an innovation, and never plays roulette. */
  @Test
  void aJumpAddsWhatThreePlainWalksOnTheSameInnovationsLose() {
    UnitQueue queue = queue(1.7, 40);
    TruncatedBody body = new TruncatedBody(queue.law(), TruncatedBody.leastCut(queue.alpha()));
    Innovations small = body.draws(0);
    List<Double> drawn = new ArrayList<>();
    Innovations recorded =
        random -> {
          drawn.add(small.next(random));
          return drawn.get(drawn.size() - 1);
        };
    double costRate = new Climbs(queue, body).costRate();
    JumpSizes sizes = new JumpSizes(queue, body.cut(), costRate);
    StableBackbone backbone = StableBackbone.ofWhole(queue, planning);
    JumpRibs ribs = new JumpRibs(backbone, recorded, null, sizes, costRate);
    SummaryStatistics scores = new SummaryStatistics();
    SummaryStatistics gaps = new SummaryStatistics();
    for (int rib = 0; rib < 2000; rib++) {
      StreamKey stream = StreamKey.of(2).child(rib);
      BlockSums sums = new BlockSums(1, 1);
      RandomStream random = stream.open();
      drawn.clear();
      int group = rib % Block.GROUPS;
      ribs.runRib(
          backbone.resume(group), new LossStratum.StratumTally(sums, 0, random, Deadline.NEVER));
      while (drawn.size() < HORIZON) {
        recorded.next(random);
      }
      JumpSizes.Jump jump = sizes.draw(stream.open());
      double added =
          lost(backbone.resume(group), jump.size(), drawn)
              + lost(backbone.resume(group), -jump.size(), drawn)
              - 2 * lost(backbone.resume(group), 0, drawn);
      scores.addValue(jump.weight() * added);
      gaps.addValue(sums.numerator[0] - jump.weight() * added);
    }
    assertThat(error(gaps)).isLessThan(0.002 * scores.getMean());
    assertThat(gaps.getMean()).isCloseTo(0, within(5 * error(gaps)));
  }

  private static double lost(LindleyWalk walk, double jump, List<Double> innovations) {
    double lost = walk.step(jump);
    for (double innovation : innovations) {
      lost += walk.step(innovation);
    }
    return lost;
  }

  @Test
  void tiltedClimbsLoseWhatPlainSlotsDo() {
    UnitQueue queue = queue(2, 4);
    Body body = new Body.Gaussian();
    ClimbMixture mixture = ClimbMixture.of(queue, body, new Climbs(queue, body), Deadline.NEVER);
    StableBackbone backbone = StableBackbone.ofWhole(queue, planning);
    SummaryStatistics tilted = means(new ClimbRibs(backbone, mixture, body.draws(0)), 40);
    SummaryStatistics plain = means(new PlainStratum(backbone), 100);
    double error = Math.hypot(error(tilted), error(plain));
    assertThat(error).isLessThan(0.03 * plain.getMean());
    assertThat(tilted.getMean()).isCloseTo(plain.getMean(), within(5 * error));
  }

  private static SummaryStatistics means(LossStratum stratum, int units) {
    SummaryStatistics means = new SummaryStatistics();
    for (int group = 0; group < Block.GROUPS; group++) {
      BlockSums sums = new BlockSums(1, 1);
      RandomStream random = StreamKey.of(units).child(group).open();
      stratum.sample(group, units, new LossStratum.StratumTally(sums, 0, random, Deadline.NEVER));
      means.addValue(Math.exp(stratum.logScale()) * sums.numerator[0] / sums.denominator[0]);
    }
    return means;
  }

  private static double error(SummaryStatistics values) {
    return values.getStandardDeviation() / Math.sqrt((double) values.getN());
  }
}
