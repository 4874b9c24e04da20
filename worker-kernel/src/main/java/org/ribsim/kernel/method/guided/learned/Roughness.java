package org.ribsim.kernel.method.guided.learned;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One difference of parameters that training keeps small. Where no path goes, these alone decide
 * the guide: it continues smoothly, and keeps no pit from an early iteration that would hide a way
 * to the target.
 *
 * @param onStep the weight of the difference in a Newton step
 * @param onSpline its weight in the spline itself
 */
record Roughness(int[] parameters, double[] factors, double onStep, double onSpline) {
  private static final double SLOPE_IN_STEP = 0.1;
  private static final double SLOPE_IN_SPLINE = 0.03;
  private static final double LEVEL_BEND = 0.1;

  /** Rough directions are many and noisy, so a step moves along them only slowly. */
  private static final double BEND_IN_STEP = 50;

  static List<Roughness> of(SplineBasis basis) {
    List<Roughness> all = new ArrayList<>();
    addLine(all, basis.levels, level -> level, 0, LEVEL_BEND);
    for (int i = 0; i < basis.firstOf.length; i++) {
      int coordinate = i;
      int[] knots = basis.coordinates.get(i).knots();
      for (int b = 0; b < basis.bands.length && basis.firstOf[i] >= 0; b++) {
        int band = b;
        ParameterLine line = knot -> knot == 0 ? -1 : basis.parameter(coordinate, knot, band);
        addLine(all, knots, line, SLOPE_IN_SPLINE, 1);
        for (int knot = 1; knot < knots.length && band > 0; knot++) {
          int[] corners = {
            line.at(knot), line.at(knot - 1), line.at(knot) - 1, line.at(knot - 1) - 1
          };
          all.add(of(corners, new double[] {1, -1, -1, 1}, BEND_IN_STEP, 1));
        }
      }
    }
    return all;
  }

  /** The parameters along one axis, by knot; negative where the value is fixed at 0. */
  private interface ParameterLine {
    int at(int knot);
  }

  private static void addLine(
      List<Roughness> all, int[] knots, ParameterLine line, double slope, double bend) {
    for (int k = 1; k < knots.length; k++) {
      all.add(
          of(new int[] {line.at(k), line.at(k - 1)}, new double[] {1, -1}, SLOPE_IN_STEP, slope));
      if (k + 1 < knots.length) {
        double share = (knots[k] - knots[k - 1]) / (double) (knots[k + 1] - knots[k - 1]);
        int[] three = {line.at(k - 1), line.at(k), line.at(k + 1)};
        all.add(
            of(three, new double[] {2 * (1 - share), -2, 2 * share}, BEND_IN_STEP * bend, bend));
      }
    }
  }

  private static Roughness of(int[] parameters, double[] factors, double onStep, double onSpline) {
    Map<Integer, Double> free = new TreeMap<>();
    for (int i = 0; i < parameters.length; i++) {
      if (parameters[i] >= 0) {
        free.put(parameters[i], factors[i]);
      }
    }
    return new Roughness(
        free.keySet().stream().mapToInt(Integer::intValue).toArray(),
        free.values().stream().mapToDouble(Double::doubleValue).toArray(),
        onStep,
        onSpline);
  }

  /** Adds the penalty to equations for a step from the current parameters. */
  void addTo(double[][] rows, double[] current, double smoothing) {
    double value = 0;
    for (int a = 0; a < parameters.length; a++) {
      value += factors[a] * current[parameters[a]];
    }
    double weight = smoothing * (onStep + onSpline);
    for (int a = 0; a < parameters.length; a++) {
      rows[parameters[a]][current.length] -= smoothing * onSpline * factors[a] * value;
      for (int b = 0; b < parameters.length; b++) {
        rows[parameters[a]][parameters[b]] += weight * factors[a] * factors[b];
      }
    }
  }
}
