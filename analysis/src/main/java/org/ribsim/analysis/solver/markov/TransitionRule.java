package org.ribsim.analysis.solver.markov;

/** The transitions of a network. Each moves one customer. */
public interface TransitionRule {
  /** The place that arrivals come from, and that departures and lost customers go to. */
  int OUTSIDE = -1;

  /** The destination of the move that ends a tagged customer's stay at a place. */
  int END = -2;

  /** Receives the transitions out of a state. */
  interface Moves {
    /** Adds a transition; one with rate 0 is ignored. */
    void add(int from, int to, double rate);
  }

  void list(int[] state, Moves moves);
}
