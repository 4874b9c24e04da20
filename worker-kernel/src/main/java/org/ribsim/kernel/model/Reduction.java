package org.ribsim.kernel.model;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The capability of a model whose rows are weighted sums of the rows of a simpler one. Every method
 * and solver of that base then serves it too.
 *
 * @param sums by row of the model
 */
public record Reduction(Model base, List<Sum> sums) {
  /**
   * A constant, plus some of the base's rows times their weights.
   *
   * @param weights by row of the base, in ascending order; all above 0
   */
  public record Sum(double constant, SortedMap<Integer, Double> weights) {}

  /** In place of a row of the base: a probability that is 1 by construction. */
  public static final int ALWAYS = -1;

  /** The mean of some rows of the base, or {@link #ALWAYS}, under shares that add up to 1. */
  public static Sum mean(int[] rows, double[] shares) {
    SortedMap<Integer, Double> weights = new TreeMap<>();
    for (int i = 0; i < rows.length; i++) {
      if (shares[i] > 0) {
        weights.merge(rows[i], shares[i], Double::sum);
      }
    }
    Double constant = weights.remove(ALWAYS);
    return new Sum(weights.isEmpty() ? 1 : Objects.requireNonNullElse(constant, 0.0), weights);
  }
}
