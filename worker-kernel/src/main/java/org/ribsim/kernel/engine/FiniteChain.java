package org.ribsim.kernel.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.ribsim.kernel.sampling.Planning;

/**
 * The capability of a Markov chain whose states are few enough to list, and can be bounded in
 * number at once. A state begins with as many counts as the empty one has, and may go on with more
 * detail. Each row is the stationary mean of its reward over that of its exposure.
 */
public interface FiniteChain {
  /**
   * What listing the states would take.
   *
   * @param states a bound on their number; infinite once it is far too large to matter
   * @param moves about the moves out of one state
   * @param eventRate about the rate of events in a usual state, of the busiest regime if there are
   *     any
   */
  record StateCount(double states, double moves, double eventRate) {}

  StateCount stateCount();

  /**
   * Whether an event can come about in many unrelated ways, as by overflow. A method that does not
   * list the states may then miss one.
   */
  default boolean hasManyWays() {
    return false;
  }

  /** A time over which the slowest part of the system forgets its state by a factor e, or more. */
  double memory();

  /** The rows that are 0 or 1 by construction. */
  Map<Integer, Double> certain();

  /** A new state with nobody in the system. */
  int[] emptyState();

  /** Passes on each state that one move leads to, as a new array, with the move's rate. */
  void forEachMove(int[] state, ObjDoubleConsumer<int[]> move);

  double reward(int row, int[] state);

  /** The row's exposure, in a form that varies little among states like these. */
  ToDoubleFunction<int[]> exposure(int row, List<Backbone.Snapshot> usual);

  /** Looks for a lasting mode beyond the usual states, and describes it with a remedy. */
  default Optional<String> hiddenMode(Planning planning) {
    return Optional.empty();
  }
}
