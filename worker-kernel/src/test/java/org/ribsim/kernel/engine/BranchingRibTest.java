package org.ribsim.kernel.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/** Gambler's ruin, with a step up once in three. False alarm: under 1 in 10,000. */
class BranchingRibTest {
  private static final int RIBS = 20_000;
  private static final long ENDLESS = Long.MAX_VALUE / 2;

  private static final class RuinRib extends BranchingRib<Integer> {
    private final int goal;
    private final double slope;
    private int fortune;
    private double won;

    /** The guide is slope^fortune. The exact one has a slope of about 2. */
    RuinRib(int goal, double slope, long patience, Deadline deadline) {
      super(WeightWindow.UNTILTED, patience, StreamKey.of(1).open(), deadline);
      this.goal = goal;
      this.slope = slope;
    }

    double run() {
      fortune = 1;
      won = 0;
      runBranches(1);
      return won / Math.pow(slope, goal - 1);
    }

    @Override
    protected double advance(double importance, WeightWindow window) {
      steps++;
      int step = random.nextInt(3) == 0 ? 1 : -1;
      fortune += step;
      won += fortune == goal ? importance * slope : 0;
      return fortune == 0 || fortune == goal ? 0 : importance * Math.pow(slope, step);
    }

    @Override
    protected Integer save() {
      return fortune;
    }

    @Override
    protected void restore(Integer saved) {
      fortune = saved;
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 2, 3})
  void keepsTheMeanUnderAWrongGuide(double slope) {
    RuinRib rib = new RuinRib(12, slope, ENDLESS, Deadline.NEVER);
    SummaryStatistics scores = new SummaryStatistics();
    for (int i = 0; i < RIBS; i++) {
      scores.addValue(rib.run());
    }
    double error = scores.getStandardDeviation() / Math.sqrt(RIBS);
    assertThat(scores.getMean()).isCloseTo(1.0 / 4095, within(5 * error));
    assertThat(error).isLessThan(0.2 / 4095);
  }

  /** Under a fixed window, a rib would have about 4^11 branches. */
  @Test
  void endsARibWhoseGuideIsFarTooSteep() {
    RuinRib rib = new RuinRib(12, 10, 1000, Deadline.NEVER);
    for (int i = 0; i < 100; i++) {
      rib.run();
    }
    assertThat(rib.steps()).isBetween(1000L, 100 * 4000L);
  }

  @Test
  void keepsToTheDeadlineWithinOneRib() {
    RuinRib rib = new RuinRib(1000, 10, ENDLESS, new Deadline(0));
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < RIBS; i++) {
                rib.run();
              }
            })
        .isInstanceOf(Deadline.Passed.class);
  }
}
