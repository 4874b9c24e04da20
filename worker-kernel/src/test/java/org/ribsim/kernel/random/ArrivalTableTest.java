package org.ribsim.kernel.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ArrivalTableTest {
  private static final int GRID_BITS = 16;

  /** An even grid of inputs leaves no chance in the test: each column errs by at most a point. */
  @Property(tries = 40, seed = "1")
  void picksInProportionToLoad(@ForAll @IntRange(min = 1, max = 40) int calls, @ForAll long seed) {
    Random random = new Random(seed);
    double[] loads = random.doubles(calls).map(u -> u < 0.2 ? 0 : Math.pow(u, 6)).toArray();
    loads[calls - 1] = 0.5;
    ArrivalTable table = new ArrivalTable(IntStream.range(0, calls).toArray(), loads);
    AliasTable plain = new AliasTable(loads);
    double[] tuned = new double[calls];
    double[] untuned = new double[calls];
    double point = Math.scalb(1.0, -GRID_BITS);
    for (long i = 0; i < 1 << GRID_BITS; i++) {
      tuned[table.pick((2 * i + 1) << (Long.SIZE - 1 - GRID_BITS))] += point;
      untuned[plain.pick((i + 0.5) * point)] += point;
    }
    double total = Arrays.stream(loads).sum();
    for (int call = 0; call < calls; call++) {
      double slack = loads[call] == 0 ? 1e-300 : 64 * point;
      assertThat(tuned[call]).isCloseTo(loads[call] / total, within(slack));
      assertThat(untuned[call]).isCloseTo(loads[call] / total, within(slack));
    }
  }
}
