package org.ribsim.kernel.engine;

import java.io.Serializable;
import java.util.Arrays;

/**
 * One way to approach a target, as a count of the units still missing. Every clause must hold, and
 * a clause holds when any one of its coordinates reaches its goal.
 *
 * @param coordinates by clause, indexes into the target's coordinates
 * @param goals by clause, in the same order
 */
public record Distance(int[][] coordinates, int[][] goals) implements Serializable {

  public static Distance to(int coordinate, int goal) {
    return new Distance(new int[][] {{coordinate}}, new int[][] {{goal}});
  }

  /** With one more clause. */
  public Distance and(int coordinate, int goal) {
    int[][] moreCoordinates = Arrays.copyOf(coordinates, clauses() + 1);
    int[][] moreGoals = Arrays.copyOf(goals, clauses() + 1);
    moreCoordinates[clauses()] = new int[] {coordinate};
    moreGoals[clauses()] = new int[] {goal};
    return new Distance(moreCoordinates, moreGoals);
  }

  public int clauses() {
    return goals.length;
  }

  public int missing(int clause, int[] values) {
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < goals[clause].length; i++) {
      least = Math.min(least, goals[clause][i] - values[coordinates[clause][i]]);
    }
    return Math.max(0, least);
  }

  public int of(int[] values) {
    int sum = 0;
    for (int clause = 0; clause < goals.length; clause++) {
      sum += missing(clause, values);
    }
    return sum;
  }
}
