package org.ribsim.kernel.method.convolution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.ToIntFunction;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;

class CountVariatesTest {
  private static final int DRAWS = 2000;

  @Test
  void poissonVariatesAgreeWithPlainInversion() {
    for (double mean : new double[] {0.01, 1, 7.5, 5000.25}) {
      PoissonDistribution law = new PoissonDistribution(mean);
      assertInverts(law, (int) mean, random -> CountVariates.poisson(mean, random));
    }
  }

  @Test
  void binomialVariatesAgreeWithPlainInversion() {
    for (int trials : new int[] {1, 12, 5000}) {
      for (double chance : new double[] {0.003, 0.5, 0.98}) {
        int mode = (int) ((trials + 1) * chance);
        BinomialDistribution law = new BinomialDistribution(trials, chance);
        assertInverts(law, mode, random -> CountVariates.binomial(trials, chance, random));
      }
    }
  }

  /** The plain twin subtracts the library's masses, in the same order, from the same number. */
  private static void assertInverts(
      IntegerDistribution law, int mode, ToIntFunction<RandomStream> variate) {
    RandomStream random = StreamKey.of(1).open();
    RandomStream same = StreamKey.of(1).open();
    for (int draw = 0; draw < DRAWS; draw++) {
      int count = mode;
      double left = same.nextDouble() - law.probability(count);
      while (left >= 0) {
        count = count > mode ? 2 * mode - count : 2 * mode - count + 1;
        left -= law.probability(count);
      }
      assertThat(variate.applyAsInt(random)).isEqualTo(count);
    }
  }
}
