package org.ribsim.kernel.engine;

import java.io.Serializable;
import java.util.List;

/**
 * One rare event, such as a full queue or a full cut of a network, which gets its own ribs. A row's
 * reward is the sum of its parts in all targets. The rest only steers: it affects the variance and
 * never the mean.
 */
public interface Target extends Serializable {
  /** What the event is, for messages. */
  String name();

  /** The rows that have a part here. */
  int[] rows();

  /** The part of the i-th row's reward. It is asked for only where {@link #source} is positive. */
  double reward(int i, int[] state);

  /** The reward that the guide is trained on: about 1 in the event, and 0 outside it. */
  double source(int[] state);

  /** The counts that matter, the most important first. */
  List<Coordinate> coordinates();

  /** The distinct ways in which the event can come about. Each starts a guide of its own. */
  List<Distance> approaches();

  /** Special cases of the event that may need a spline of their own, the likeliest first. */
  default List<SideWay> sideWays() {
    return List.of();
  }

  /** What is known of the guide beforehand. */
  default Prior prior() {
    return Prior.FLAT;
  }

  /** Whether the move can affect the event. Ribs leave out those that cannot. */
  default boolean dependsOn(int move) {
    return true;
  }

  /**
   * A generous guess at the event's log-probability, which decides whether it can go without ribs.
   */
  default double logCeiling() {
    return 0;
  }

  /**
   * Whether the i-th row counts only customers of one origin. They may be so few that ribs reach
   * the event without meeting one, which the diagnostics must then notice.
   */
  default boolean followsOrigin(int i) {
    return false;
  }
}
