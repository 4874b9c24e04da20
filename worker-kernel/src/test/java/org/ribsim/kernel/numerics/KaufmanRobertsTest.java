package org.ribsim.kernel.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

class KaufmanRobertsTest {
  @Property(tries = 100, seed = "1")
  void theWeightsAreThoseOfAllStatesAddedUp(@ForAll long seed) {
    RandomStream random = StreamKey.of(seed).open();
    int[] capacities = {1 + random.nextInt(9), random.nextInt(7)};
    int[][] units = {{1 + random.nextInt(3), 0}, {0, 1 + random.nextInt(3)}, {2, 1}};
    double[] loads = {3 * random.nextDouble(), 3 * random.nextDouble(), 3 * random.nextDouble()};
    double[] expected = new double[(capacities[0] + 1) * (capacities[1] + 1)];
    for (int state = 0; state < 1000; state++) {
      int[] calls = {state % 10, state / 10 % 10, state / 100};
      int[] held = new int[2];
      double weight = 1;
      for (int k = 0; k < calls.length; k++) {
        held[0] += calls[k] * units[k][0];
        held[1] += calls[k] * units[k][1];
        weight *= Math.pow(loads[k], calls[k]) / CombinatoricsUtils.factorialDouble(calls[k]);
      }
      if (held[0] <= capacities[0] && held[1] <= capacities[1]) {
        expected[held[0] + (capacities[0] + 1) * held[1]] += weight;
      }
    }
    double[] logLoads = Arrays.stream(loads).map(Math::log).toArray();
    double[] found = new KaufmanRoberts(capacities, units, logLoads).logWeights();
    for (int cell = 0; cell < expected.length; cell++) {
      assertThat(Math.exp(found[cell])).isCloseTo(expected[cell], within(1e-12 * expected[cell]));
    }
  }

  @Test
  void weightsFarOutsideADoublesRangeArePoissons() {
    double[] found = KaufmanRoberts.logWeights(5000, new int[] {1}, new double[] {Math.log(0.5)});
    double expected = 5000 * Math.log(0.5) - CombinatoricsUtils.factorialLog(5000);
    assertThat(found[5000]).isCloseTo(expected, within(1e-7));
  }
}
