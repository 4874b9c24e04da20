package org.ribsim.kernel.model.stable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StableLawTest {
  /** By mpmath, from Zolotarev's integrals, the characteristic function or the error function. */
  @ParameterizedTest
  @CsvSource({
    "1.1, 0.7, 0.222772462, 0.306972777, 3.06530909",
    "1.5, 3.01, 0.0312176223, 0.0512841711, 0.249403806",
    "1.5, 19.9, 0.000175600808, 0.00228800109, 0.0898354651",
    "1.95, 6.3, 0.000324016035, 0.000818463366, 0.00474590802",
    "1.95, 500, 5.20913084e-10, 1.33563527e-7, 7.02951985e-5",
    "1.999999, 9.2, 1.69080391e-9, 6.42497585e-9, 5.57443463e-8",
    "2, 1.3, 0.184886691, 0.178985336, 0.137092444",
    "2, 19.9, 2.84548056e-44, 2.84554998e-45, 2.83166602e-46",
    "2, 30, 5.42171444e-99, 3.60649709e-100, 2.39376229e-101",
  })
  void matchesIndependentIntegrals(
      double alpha, double x, double density, double tail, double excess) {
    StableLaw law = new StableLaw(alpha);
    assertThat(law.logDensity(-x)).isCloseTo(Math.log(density), within(1e-5));
    assertThat(law.logTail(x)).isCloseTo(Math.log(tail), within(1e-5));
    assertThat(law.logMeanExcess(x)).isCloseTo(Math.log(excess), within(1e-5));
  }

  /** The tables are summed inwards from the far series, so errors anywhere would show at 0. */
  @Property(tries = 30, seed = "1")
  void hasTheKnownValuesAtZero(@ForAll @DoubleRange(min = 1.01, max = 2) double alpha) {
    StableLaw law = new StableLaw(alpha);
    assertThat(law.logDensity(0))
        .isCloseTo(Math.log(Gamma.gamma(1 + 1 / alpha) / Math.PI), within(1e-7));
    assertThat(law.logTail(0)).isCloseTo(Math.log(0.5), within(1e-6));
    assertThat(law.logMeanExcess(0))
        .isCloseTo(Math.log(Gamma.gamma(1 - 1 / alpha) / Math.PI), within(1e-6));
  }
}
