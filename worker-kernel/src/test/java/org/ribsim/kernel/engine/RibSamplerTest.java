package org.ribsim.kernel.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;

/** Ribs that score 1 at once and 1 more after a long way, which an impatient window cuts off. */
class RibSamplerTest {
  private static final int WAY = 100;

  private record OneState() implements JumpChain, WarmStarts<OneState> {
    @Override
    public void run(long events, RandomStream random) {}

    @Override
    public double holdingTime() {
      return 1;
    }

    @Override
    public OneState start(int group) {
      return this;
    }

    @Override
    public long memoryEvents() {
      return 1;
    }

    @Override
    public double exposure(int row, OneState state) {
      return 1;
    }
  }

  private record LongWay(long patience) implements Guide<OneState> {
    @Override
    public int[] rows() {
      return new int[] {0};
    }

    @Override
    public double logScale(int i) {
      return 0;
    }

    @Override
    public double entry(OneState state) {
      return 1;
    }

    @Override
    public double meanEntry() {
      return 1;
    }

    @Override
    public RibBudget budget() {
      return new RibBudget(1, 1, 1);
    }

    @Override
    public Ribs<OneState> ribs(RandomStream random, Deadline deadline) {
      return new LongRib(patience, random);
    }
  }

  private static final class LongRib extends BranchingRib<Integer> implements Guide.Ribs<OneState> {
    private int place;
    private double score;

    LongRib(long patience, RandomStream random) {
      super(WeightWindow.UNTILTED, patience, random, Deadline.NEVER);
    }

    @Override
    public void run(OneState start, double weight, StratumSums sums) {
      place = 0;
      score = 1;
      runBranches(1);
      sums.score(0, weight * score);
    }

    @Override
    protected double advance(double importance, WeightWindow window) {
      steps++;
      score += ++place == WAY ? importance : 0;
      return place == WAY ? 0 : importance;
    }

    @Override
    protected Integer save() {
      return place;
    }

    @Override
    protected void restore(Integer saved) {
      place = saved;
    }
  }

  private static BlockSums run(long patience) {
    return new RibSampler<>(new OneState(), List.of(new LongWay(patience)), Map.of())
        .run(new Block(StreamKey.of(1), 0, new int[] {10_000}), Deadline.NEVER);
  }

  private static double effectiveSamples(BlockSums sums) {
    return Math.pow(sums.numerator[0] / sums.largest[0], 2) / sums.squares[0];
  }

  @Test
  void patientRibsFindAllAndCountInFull() {
    BlockSums sums = run(WAY);
    assertThat(sums.numerator[0] / sums.denominator[0]).isEqualTo(2);
    assertThat(effectiveSamples(sums)).isEqualTo(10_000);
  }

  /** Every score is the same, so only the roulette's own account can show the missing half. */
  @Test
  void whatThinningHidesLowersTheEffectiveSampleSize() {
    BlockSums sums = run(16);
    assertThat(sums.numerator[0] / sums.denominator[0]).isEqualTo(1);
    assertThat(effectiveSamples(sums)).isLessThan(200);
  }
}
