package org.ribsim.kernel.method.guided.learned;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Coordinate;
import org.ribsim.kernel.engine.Distance;

/**
 * The shapes that a learned guide can take: ln h = G(distance) + Σ T_i(distance, x_i), over the
 * coordinates x_i. G is linear between close knots, each T_i is bilinear on a coarse grid, and
 * T_i(·, 0) = 0. The number of parameters is bounded, whatever the size of the model.
 */
final class SplineBasis implements Serializable {
  private static final int MOST_PARAMETERS = 320;
  private static final int CLOSE_LEVELS = 12;
  private static final int FAR_LEVELS = 20;
  private static final int FINE_GOAL = 24;

  /** Takes the terms of a sparse vector. */
  interface Terms {
    void add(int parameter, double value);
  }

  final Distance distance;
  final List<Coordinate> coordinates;

  /** Whether training counts the target only where the distance is 0, which holds paths to it. */
  final boolean strict;

  /** The knots of G, and those of the T_i, along the distance. Both end at the same one. */
  final int[] levels;

  final int[] bands;

  /** By coordinate: where its parameters start, knot by knot and band by band; or -1. */
  final int[] firstOf;

  final int size;

  /** Beyond the furthest distance the guide is flat. */
  SplineBasis(Distance distance, List<Coordinate> coordinates, int furthest, boolean strict) {
    this.strict = strict;
    this.distance = distance;
    this.coordinates = coordinates;
    int far = Math.max(1, furthest);
    IntStream spread =
        IntStream.rangeClosed(1, FAR_LEVELS)
            .map(
                i ->
                    CLOSE_LEVELS
                        + (int) ((far - CLOSE_LEVELS) * Math.pow(i / (double) FAR_LEVELS, 1.3)));
    levels = knots(IntStream.concat(IntStream.rangeClosed(0, CLOSE_LEVELS), spread), far);
    bands = knots(IntStream.of(0, (far + 9) / 10, far / 3, 2 * far / 3, far - (far + 9) / 10), far);
    firstOf = new int[coordinates.size()];
    int used = levels.length;
    for (int i = 0; i < firstOf.length; i++) {
      int needed = (coordinates.get(i).knots().length - 1) * bands.length;
      boolean whole =
          distance.clauses() == 1 && Arrays.equals(distance.coordinates()[0], new int[] {i});
      boolean implied = whole && distance.goals()[0][0] == coordinates.get(i).most();
      boolean fits = coordinates.get(i).shaped() && !implied && used + needed <= MOST_PARAMETERS;
      firstOf[i] = fits ? used : -1;
      used += fits ? needed : 0;
    }
    size = used;
  }

  private static int[] knots(IntStream wished, int last) {
    return IntStream.concat(wished, IntStream.of(last))
        .filter(knot -> knot >= 0 && knot <= last)
        .distinct()
        .sorted()
        .toArray();
  }

  /** Whether every coordinate has so many values that one move changes its slope only a little. */
  boolean isFine() {
    return Arrays.stream(distance.goals())
        .flatMapToInt(Arrays::stream)
        .allMatch(goal -> goal >= FINE_GOAL);
  }

  int furthest() {
    return levels[levels.length - 1];
  }

  /** The knot at or below the value, but never the last. */
  static int interval(int[] knots, int value) {
    int found = Arrays.binarySearch(knots, value);
    return Math.min(found >= 0 ? found : -found - 2, knots.length - 2);
  }

  /** How far the value lies from that knot to the next. */
  static double fraction(int[] knots, int interval, int value) {
    return (value - knots[interval]) / (double) (knots[interval + 1] - knots[interval]);
  }

  /** The parameter of T_i at one of its knots above 0, in a band. */
  int parameter(int coordinate, int knot, int band) {
    return firstOf[coordinate] + (knot - 1) * bands.length + band;
  }

  /** Gives the derivative of ln h by each parameter, at the given values of the coordinates. */
  void features(int[] values, Terms terms) {
    int far = Math.min(distance.of(values), furthest());
    int level = interval(levels, far);
    terms.add(level, 1 - fraction(levels, level, far));
    terms.add(level + 1, fraction(levels, level, far));
    int band = interval(bands, far);
    double beyond = fraction(bands, band, far);
    for (int i = 0; i < firstOf.length; i++) {
      if (firstOf[i] >= 0 && values[i] > 0) {
        int[] knots = coordinates.get(i).knots();
        int knot = interval(knots, values[i]);
        double above = fraction(knots, knot, values[i]);
        if (knot > 0) {
          terms.add(parameter(i, knot, band), (1 - above) * (1 - beyond));
          terms.add(parameter(i, knot, band + 1), (1 - above) * beyond);
        }
        terms.add(parameter(i, knot + 1, band), above * (1 - beyond));
        terms.add(parameter(i, knot + 1, band + 1), above * beyond);
      }
    }
  }
}
