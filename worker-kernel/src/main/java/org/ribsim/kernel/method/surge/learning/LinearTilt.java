package org.ribsim.kernel.method.surge.learning;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.method.surge.fluid.Way;

/**
 * A tilt whose log m is a sum of a few terms, each a coefficient times a column over the cells.
 * {@link TiltBasis} says what the terms' numbers stand for.
 *
 * @param way the way that it started from, which brings columns of its own
 */
public record LinearTilt(
    @Nullable Way way, int[] terms, double[] coefficients, boolean movesRegimes)
    implements Serializable {

  LinearTilt with(int[] otherTerms, double[] otherCoefficients) {
    return new LinearTilt(way, otherTerms, otherCoefficients, movesRegimes);
  }
}
