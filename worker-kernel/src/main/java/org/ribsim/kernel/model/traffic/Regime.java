package org.ribsim.kernel.model.traffic;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.Require;

/**
 * One phase of a cycle of traffic levels.
 *
 * @param factor multiplies every arrival rate
 * @param duration the mean of the exponential time that it lasts
 */
public record Regime(double factor, double duration) implements Serializable {
  public Regime {
    Require.nonNegative("factor of a regime", factor);
    Require.positive("duration of a regime", duration);
  }

  /** The share of time that one regime of the cycle holds. */
  public static double timeShare(List<Regime> cycle, int index) {
    return cycle.get(index).duration() / cycle.stream().mapToDouble(Regime::duration).sum();
  }

  /** The factor averaged over time; 1 for steady traffic. */
  public static double meanFactor(List<Regime> cycle) {
    return cycle.isEmpty()
        ? 1
        : IntStream.range(0, cycle.size())
            .mapToDouble(i -> cycle.get(i).factor() * timeShare(cycle, i))
            .sum();
  }

  /** Refuses a cycle in which nothing ever arrives. An empty list is steady traffic. */
  public static void requireTraffic(List<Regime> cycle) {
    Require.that(
        cycle.isEmpty() || cycle.stream().anyMatch(regime -> regime.factor() > 0),
        "every regime has factor 0; give one a factor above 0");
  }

  /** The highest factor; 1 for steady traffic. */
  public static double peakFactor(List<Regime> cycle) {
    return cycle.stream().mapToDouble(Regime::factor).max().orElse(1);
  }
}
