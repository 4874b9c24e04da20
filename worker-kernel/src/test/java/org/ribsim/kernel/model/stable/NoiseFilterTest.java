package org.ribsim.kernel.model.stable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

class NoiseFilterTest {
  /** The plain twin keeps the whole past. Halfway, a new filter takes over from the saved one. */
  @Property(tries = 60, seed = "1")
  void agreesWithItsPlainTwin(@ForAll @IntRange(max = 21) int order, @ForAll long seed) {
    RandomStream random = StreamKey.of(seed).open();
    double[] coefficients = random.doubles(order).map(u -> (2 * u - 1) / order).toArray();
    NoiseFilter filter = new NoiseFilter(coefficients);
    double[] noise = new double[100];
    for (int slot = 0; slot < noise.length; slot++) {
      if (slot == noise.length / 2) {
        double[] past = filter.past();
        filter = new NoiseFilter(coefficients);
        filter.restore(past);
      }
      double innovation = random.nextGaussian();
      noise[slot] = innovation;
      for (int lag = 1; lag <= Math.min(order, slot); lag++) {
        noise[slot] += coefficients[lag - 1] * noise[slot - lag];
      }
      assertThat(filter.next(innovation)).isCloseTo(noise[slot], within(1e-12));
    }
  }
}
