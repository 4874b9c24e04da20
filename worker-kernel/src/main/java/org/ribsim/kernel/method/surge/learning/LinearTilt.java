package org.ribsim.kernel.method.surge.learning;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.method.surge.fluid.Way;

/**
 * A tilt whose log m is a sum of a few terms, each a coefficient times a column over the cells.
 * {@link TiltBasis} says what the terms' numbers stand for.
 *
 * @param way the way that it started from, which brings columns of its own
 * @param strays multiplies the stray calls that it adds
 */
public record LinearTilt(
    @Nullable Way way, int[] terms, double[] coefficients, boolean movesRegimes, double strays)
    implements Serializable {

  LinearTilt with(int[] otherTerms, double[] otherCoefficients) {
    return new LinearTilt(way, otherTerms, otherCoefficients, movesRegimes, strays);
  }

  LinearTilt withStrays(double factor) {
    return new LinearTilt(way, terms, coefficients, movesRegimes, factor);
  }
}
