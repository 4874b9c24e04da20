package org.ribsim.kernel.model.loss;

import java.io.Serializable;
import java.util.List;
import org.ribsim.kernel.engine.Coordinate;
import org.ribsim.kernel.engine.Distance;
import org.ribsim.kernel.engine.SideWay;
import org.ribsim.kernel.engine.Target;

/**
 * A cut of a loss network: resources that stop a call's routes when all of them are full. Calls of
 * different sizes find it full at slightly different occupancies, and share its ribs. Several cuts
 * may be full at once, and a row counts the one made of each route's first full resource.
 *
 * @param conditions the ways of being full that some row cares about
 * @param claims by row, the conditions under which it counts this cut
 */
record CutTarget(
    String name,
    CutCondition[] conditions,
    int[] rows,
    RowClaim[][] claims,
    List<Coordinate> coordinates,
    List<Distance> approaches,
    List<SideWay> sideWays,
    double logCeiling)
    implements Target {

  /**
   * Clauses that must all hold; one holds if any of its fills does.
   *
   * @param weight about the inverse of its probability, so that the guide serves all rows alike
   */
  record CutCondition(Fill[][] clauses, double weight) implements Serializable {
    boolean holds(int[] state) {
      for (Fill[] clause : clauses) {
        if (!anyHolds(clause, state)) {
          return false;
        }
      }
      return true;
    }
  }

  /** Holds if the condition does, and none of the fills of earlier resources. */
  record RowClaim(CutCondition condition, Fill[] unless) implements Serializable {}

  @Override
  public double source(int[] state) {
    double sum = 0;
    for (CutCondition condition : conditions) {
      sum += condition.holds(state) ? condition.weight() : 0;
    }
    return sum;
  }

  @Override
  public double reward(int i, int[] state) {
    for (RowClaim claim : claims[i]) {
      if (claim.condition().holds(state) && !anyHolds(claim.unless(), state)) {
        return 1;
      }
    }
    return 0;
  }

  private static boolean anyHolds(Fill[] fills, int[] state) {
    for (Fill fill : fills) {
      if (fill.holds(state)) {
        return true;
      }
    }
    return false;
  }
}
