package org.ribsim.kernel.engine;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Planning;

/**
 * A model as a continuous-time Markov chain. The chain is immutable; a state is an int array that
 * the caller owns. A lost arrival changes nothing and so is no move: each row is the stationary
 * mean of its reward over the stationary mean of its exposure.
 */
public interface Chain extends Dynamics {
  double THIN = 0.02;

  int moves();

  /** A new state with nobody in the system. */
  int[] emptyState();

  @Override
  default ChainState start() {
    return new ChainState(this, emptyState());
  }

  /** What the move adds to the state's counts. Bookkeeping entries of the state are left out. */
  LinearForm effect(int move);

  /** Sets the rate of every move in the state. */
  void setRates(int[] state, Rates rates);

  /** Makes the move, and updates the rates that it changes. */
  void fire(int move, int[] state, Rates rates);

  /**
   * A state whose moves are rarer than this is given events that change nothing, up to this rate.
   * Stops are spread over the events, and would miss a state that holds much time in few of them.
   */
  default double leastEventRate() {
    return 0;
  }

  /** The row's numerator in this state: an indicator, or a rate of loss. */
  double reward(int row, int[] state);

  /** The row's denominator in this state: 1, or a rate of arrival. */
  double exposure(int row, int[] state);

  /**
   * Another function with the same stationary mean as {@link #exposure}, from the conservation of
   * flow. It is nearly constant when little is lost upstream.
   */
  default double conservedExposure(int row, int[] state) {
    return exposure(row, state);
  }

  /**
   * Whether the row follows customers who are under {@link #THIN} of some flow that they join. An
   * ordinary run may then look precise without having carried any of them there.
   */
  default boolean isThin(int row) {
    return false;
  }

  /** A quick test that, if true, says that every reward is 0 and every exposure is 1. */
  default boolean isQuiet(int[] state) {
    return false;
  }

  /** Looks for a lasting mode beyond the backbone's states, and describes it with a remedy. */
  default Optional<String> hiddenMode(List<Backbone.Snapshot> snapshots, Planning planning) {
    return Optional.empty();
  }

  /** Whether its rare targets come with a {@link Prior}, so that they need no training. */
  default boolean hasPriors() {
    return false;
  }

  /**
   * Splits the rewards of some rows, none of them certain, into rare events that ribs can aim at.
   *
   * @param snapshots states of the backbone, which may steer the split but never change its sum
   */
  List<Target> targets(BitSet rows, List<Backbone.Snapshot> snapshots, Deadline deadline);
}
