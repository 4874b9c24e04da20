package org.ribsim.kernel.method.guided.learned;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One learned function ln h, with its parameters spread into tables for quick reading. */
final class Spline implements Serializable {
  final SplineBasis basis;
  final double[] parameters;
  final int bands;

  /** By distance: G, the band at or below it, and how far it lies towards the next band. */
  final double[] level;

  final int[] band;
  final double[] beyond;

  /**
   * T_i at startOf[i] + value·bands + band. The start is -1 for a coordinate without parameters.
   */
  final double[] shapes;

  final int[] startOf;

  Spline(SplineBasis basis, double[] parameters) {
    this.basis = basis;
    this.parameters = parameters;
    bands = basis.bands.length;
    level = new double[basis.furthest() + 1];
    band = new int[level.length];
    beyond = new double[level.length];
    for (int far = 0; far < level.length; far++) {
      int knot = SplineBasis.interval(basis.levels, far);
      level[far] =
          mix(
              parameters[knot],
              parameters[knot + 1],
              SplineBasis.fraction(basis.levels, knot, far));
      band[far] = SplineBasis.interval(basis.bands, far);
      beyond[far] = SplineBasis.fraction(basis.bands, band[far], far);
    }
    startOf = new int[basis.firstOf.length];
    int size = 0;
    for (int i = 0; i < startOf.length; i++) {
      startOf[i] = basis.firstOf[i] < 0 ? -1 : size;
      size += basis.firstOf[i] < 0 ? 0 : (basis.coordinates.get(i).most() + 1) * bands;
    }
    shapes = new double[size];
    IntStream.range(0, startOf.length).filter(i -> startOf[i] >= 0).forEach(this::tabulate);
  }

  /** The spline that rises by a constant slope towards the target, where it has the given value. */
  static Spline ramp(SplineBasis basis, double top, double slope) {
    double[] parameters = new double[basis.size];
    Arrays.setAll(parameters, p -> p < basis.levels.length ? top - slope * basis.levels[p] : 0);
    return new Spline(basis, parameters);
  }

  Spline plus(double[] change, double times) {
    double[] sum = new double[parameters.length];
    Arrays.setAll(sum, p -> parameters[p] + times * change[p]);
    return new Spline(basis, sum);
  }

  /** The same shape, higher by so many nats. */
  Spline raised(double nats) {
    return plus(ramp(basis, 1, 0).parameters, nats);
  }

  Spline halfwayTo(Spline other) {
    double[] mean = new double[parameters.length];
    Arrays.setAll(mean, p -> mix(parameters[p], other.parameters[p], 0.5));
    return new Spline(basis, mean);
  }

  private void tabulate(int coordinate) {
    int[] knots = basis.coordinates.get(coordinate).knots();
    for (int value = 1; value <= knots[knots.length - 1]; value++) {
      int knot = SplineBasis.interval(knots, value);
      double above = SplineBasis.fraction(knots, knot, value);
      for (int b = 0; b < bands; b++) {
        double low = knot == 0 ? 0 : parameters[basis.parameter(coordinate, knot, b)];
        shapes[startOf[coordinate] + value * bands + b] =
            mix(low, parameters[basis.parameter(coordinate, knot + 1, b)], above);
      }
    }
  }

  static double mix(double from, double to, double fraction) {
    return from + fraction * (to - from);
  }

  double logValue(int[] values) {
    int far = Math.min(basis.distance.of(values), level.length - 1);
    double sum = level[far];
    for (int i = 0; i < startOf.length; i++) {
      if (startOf[i] >= 0) {
        int at = startOf[i] + values[i] * bands + band[far];
        sum += mix(shapes[at], shapes[at + 1], beyond[far]);
      }
    }
    return sum;
  }
}
