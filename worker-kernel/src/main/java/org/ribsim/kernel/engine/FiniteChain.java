package org.ribsim.kernel.engine;

/** The capability of a chain with finitely many states, whose number is known roughly at once. */
public interface FiniteChain extends Chain {
  /**
   * What listing the states would take.
   *
   * @param states a bound on their number; infinite once it is far too large to matter
   * @param moves a bound on the moves out of one state
   * @param eventRate about the rate of events in a usual state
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
}
