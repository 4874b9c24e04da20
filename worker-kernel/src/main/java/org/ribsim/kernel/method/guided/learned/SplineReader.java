package org.ribsim.kernel.method.guided.learned;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Distance;
import org.ribsim.kernel.engine.LinearForm;

/** Reads a spline at a point and at its neighbours, redoing only what a shift changes. */
final class SplineReader {
  private final Spline spline;
  private final Distance distance;
  private final LinearForm[] shifts;
  private final int bands;

  /** The spline's shapes in one array, and where each coordinate's starts; -1 if it has none. */
  private final double[] shapes;

  private final int[] startOf;

  /** By group: the clauses that its shift touches. */
  private final int[][] touched;

  /** By group: pairs of a shaped coordinate that it moves, and how far in the array of shapes. */
  private final int[][] moved;

  private final int[] shaped;
  private final int[] position;
  private final int[] missing;
  private int far;

  /** The current point's band, and the sum of the shapes in it and in the next. */
  private int band;

  private double low;
  private double high;

  SplineReader(Spline spline, LinearForm[] shifts) {
    this.spline = spline;
    this.shifts = shifts;
    distance = spline.basis.distance;
    bands = spline.bands;
    shapes = spline.shapes;
    startOf = spline.startOf;
    shaped = IntStream.range(0, startOf.length).filter(i -> startOf[i] >= 0).toArray();
    position = new int[startOf.length];
    missing = new int[distance.clauses()];
    touched = Arrays.stream(shifts).map(this::clausesOf).toArray(int[][]::new);
    moved = Arrays.stream(shifts).map(this::movesOf).toArray(int[][]::new);
  }

  private int[] clausesOf(LinearForm shift) {
    return IntStream.range(0, distance.clauses())
        .filter(
            clause ->
                IntStream.of(distance.coordinates()[clause])
                    .anyMatch(i -> Arrays.binarySearch(shift.indexes(), i) >= 0))
        .toArray();
  }

  private int[] movesOf(LinearForm shift) {
    return IntStream.range(0, shift.indexes().length)
        .filter(k -> startOf[shift.indexes()[k]] >= 0)
        .flatMap(k -> IntStream.of(shift.indexes()[k], shift.weights()[k] * bands))
        .toArray();
  }

  /** Moves to a point, and returns ln h there. */
  double moveTo(int[] values) {
    far = 0;
    for (int clause = 0; clause < missing.length; clause++) {
      missing[clause] = distance.missing(clause, values);
      far += missing[clause];
    }
    int at = Math.min(far, spline.level.length - 1);
    band = spline.band[at];
    low = 0;
    high = 0;
    for (int i : shaped) {
      position[i] = startOf[i] + values[i] * bands;
      low += shapes[position[i] + band];
      high += shapes[position[i] + band + 1];
    }
    return spline.level[at] + Spline.mix(low, high, spline.beyond[at]);
  }

  /** The current point's distance from the target. */
  int distance() {
    return far;
  }

  /** The clauses that hold at the current point, as bits; past 64, they share bits. */
  long heldClauses() {
    long held = 0;
    for (int clause = 0; clause < missing.length; clause++) {
      held |= missing[clause] == 0 ? 1L << clause : 0;
    }
    return held;
  }

  /** ln h after the group's shift from the current point, whose values the caller passes. */
  double neighbour(int group, int[] values) {
    int there = touched[group].length == 0 ? far : distanceAfter(group, values);
    there = Math.min(there, spline.level.length - 1);
    int b = spline.band[there];
    double below = b == band ? low : sum(b);
    double above = b == band ? high : sum(b + 1);
    int[] moves = moved[group];
    for (int k = 0; k < moves.length; k += 2) {
      int from = position[moves[k]] + b;
      int to = from + moves[k + 1];
      below += shapes[to] - shapes[from];
      above += shapes[to + 1] - shapes[from + 1];
    }
    return spline.level[there] + Spline.mix(below, above, spline.beyond[there]);
  }

  private int distanceAfter(int group, int[] values) {
    int there = far;
    shifts[group].addTo(values, 1);
    for (int clause : touched[group]) {
      there += distance.missing(clause, values) - missing[clause];
    }
    shifts[group].addTo(values, -1);
    return there;
  }

  private double sum(int inBand) {
    double sum = 0;
    for (int i : shaped) {
      sum += shapes[position[i] + inBand];
    }
    return sum;
  }
}
