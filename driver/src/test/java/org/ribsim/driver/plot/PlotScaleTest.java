package org.ribsim.driver.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.ribsim.driver.plot.PlotScale.Tick;

class PlotScaleTest {
  /** The ends differ by anything from a part in a million to 290 decades. */
  @Property(seed = "1", tries = 400)
  void aLogarithmicAxisHasAFewTrueLabels(
      @ForAll @DoubleRange(min = -299, max = -1) double power,
      @ForAll @IntRange(min = -60, max = 25) int tenths) {
    double low = Math.pow(10, power);
    double high = Math.pow(10, Math.min(0, power + Math.pow(10, tenths / 10.0)));
    PlotScale scale = PlotScale.logarithmic(low, high, 0);
    List<Tick> labelled = scale.ticks().stream().filter(tick -> !tick.isMinor()).toList();
    assertThat(labelled).hasSizeBetween(2, 11);
    for (Tick tick : labelled) {
      assertThat(read(tick)).isCloseTo(tick.value(), withinPercentage(1e-9));
      assertThat(Math.log10(tick.value())).isBetween(scale.min() - 1e-9, scale.max() + 1e-9);
    }
    assertThat(scale.share(low)).isPositive();
    assertThat(scale.share(high)).isLessThan(1);
  }

  @Test
  void aSweepOfWholeNumbersGetsWholeTicksAndOneOfFactorsALogarithmicAxis() {
    assertThat(PlotScale.ofSweep(new double[] {8, 9, 10}).ticks())
        .extracting(Tick::text)
        .containsExactly("8", "9", "10");
    assertThat(PlotScale.ofSweep(new double[] {1, 10, 100, 1000}).logarithmic()).isTrue();
    assertThat(PlotScale.ofSweep(new double[] {1, 500, 1000}).logarithmic()).isFalse();
  }

  private static double read(Tick tick) {
    if (tick.exponent().isEmpty()) {
      return Double.parseDouble(tick.text());
    }
    String lead = tick.text().equals("10") ? "1" : tick.text().replace("×10", "");
    return Double.parseDouble(lead + "e" + tick.exponent().replace('−', '-'));
  }
}
