package org.ribsim.kernel.model.traffic;

import java.io.Serializable;
import java.util.List;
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

  /** Refuses a cycle in which nothing ever arrives. An empty list is steady traffic. */
  public static void requireTraffic(List<Regime> cycle) {
    Require.that(
        cycle.isEmpty() || cycle.stream().anyMatch(regime -> regime.factor() > 0),
        "every regime has factor 0; give one a factor above 0");
  }
}
