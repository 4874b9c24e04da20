package org.ribsim.kernel.sampling;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How sums become estimates. A row is the sum over its terms of exp(logScale) × Σ numerator / Σ
 * denominator. A stratum is a part of the work, such as one family of ribs, that can be given more
 * or less effort than the others.
 *
 * @param certain the rows whose value is 0 or 1 by construction; they need no terms
 */
public record Layout(int strata, List<Term> terms, Map<Integer, Double> certain)
    implements Serializable {

  /** One stratum's contribution to one row. The scale keeps tiny values within a double's range. */
  public record Term(int stratum, int row, double logScale) implements Serializable {}

  public Layout {
    terms = List.copyOf(terms);
    certain = Map.copyOf(certain);
  }

  /** One stratum, with one unscaled term for each of the rows. */
  public static Layout ofRows(int[] rows, Map<Integer, Double> certain) {
    return new Layout(1, IntStream.of(rows).mapToObj(row -> new Term(0, row, 0)).toList(), certain);
  }
}
