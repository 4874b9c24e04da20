package org.ribsim.kernel.engine;

import java.io.Serializable;

/**
 * A place where customers are lost, which has its own ribs and change of measure. One measure
 * cannot fill several places, so a row is the sum of its parts at the sites.
 */
public interface Site extends Serializable {

  /** The rows that have a part here. */
  int[] rows();

  /** The row's reward that arises here, in a state at distance 0. */
  double reward(int row, int[] state);

  /** The units still to be taken before losses begin here. */
  int distance(int[] state);

  /** The customers, or units, in the part of the system that matters here. */
  int activity(int[] state);

  /**
   * The activity above which a cycle lasts, from a sorted sample of the backbone's. It is 0, which
   * is the thesis's "not empty", unless emptiness is itself rare.
   */
  default int threshold(int[] activities) {
    return activities[activities.length / 200] == 0 ? 0 : activities[activities.length / 2];
  }

  /** By move: the group whose factor scales it. Group 0 holds the moves that do not matter. */
  int[] groupOfMove();
}
