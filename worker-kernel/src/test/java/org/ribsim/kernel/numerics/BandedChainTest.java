package org.ribsim.kernel.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

/** Both solutions are put back into the balance equations that define them. */
class BandedChainTest {
  private static final int STATES = 12;

  @Property(tries = 50, seed = "1")
  void occupationTimesBalanceEveryState(@ForAll long seed) {
    RandomStream random = StreamKey.of(seed).open();
    double[] ending = new double[STATES];
    double[] start = new double[STATES];
    Arrays.setAll(ending, state -> 1e-3 * random.nextDouble());
    Arrays.setAll(start, state -> random.nextDouble());
    double[][] rates = new double[STATES][STATES];
    double[] times = start.clone();
    eliminated(rates, ending, random).occupationTimes(0, STATES, times);
    assertBalanced(rates, ending, start, times);
  }

  @Property(tries = 50, seed = "1")
  void stationaryWeightsBalanceEveryState(@ForAll long seed) {
    double[] none = new double[STATES];
    double[][] rates = new double[STATES][STATES];
    double[] logs = eliminated(rates, none, StreamKey.of(seed).open()).logStationaryWeights();
    assertThat(logs[STATES - 1]).isZero();
    assertBalanced(rates, none, none, Arrays.stream(logs).map(Math::exp).toArray());
  }

  /** Draws rates that span twelve decades, and notes them in the matrix. */
  private static BandedChain eliminated(double[][] rates, double[] ending, RandomStream random) {
    int band = 1 + random.nextInt(4);
    BandedChain chain = new BandedChain(STATES, band);
    for (int from = 0; from < STATES; from++) {
      chain.addEnding(from, ending[from]);
      for (int to = 0; to < STATES; to++) {
        if (to != from && Math.abs(to - from) <= band) {
          rates[from][to] = Math.pow(10, -12 * random.nextDouble());
          chain.addRate(from, to - from, rates[from][to]);
        }
      }
    }
    chain.eliminate();
    return chain;
  }

  private static void assertBalanced(
      double[][] rates, double[] ending, double[] start, double[] weights) {
    for (int state = 0; state < STATES; state++) {
      double inflow = start[state];
      for (int from = 0; from < STATES; from++) {
        inflow += weights[from] * rates[from][state];
      }
      double outflow = weights[state] * (ending[state] + Arrays.stream(rates[state]).sum());
      assertThat(outflow).isPositive().isCloseTo(inflow, withinPercentage(1e-9));
    }
  }
}
