package org.ribsim.analysis.solver.queue;

import static org.ribsim.analysis.solver.markov.TransitionRule.END;
import static org.ribsim.analysis.solver.markov.TransitionRule.OUTSIDE;

import java.util.Arrays;
import org.ribsim.analysis.solver.markov.BalanceEquations;
import org.ribsim.analysis.solver.markov.StateSpace;
import org.ribsim.analysis.solver.markov.TransitionRule;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;

/**
 * A tagged customer's stay at one queue of a tree in which later customers may overtake it. The
 * state keeps every queue, and has one more place: the services that must end before the tagged one
 * starts. So many customers are counted there in place of their queue.
 */
final class OvertakenCustomer {
  private final Queue[] queues;
  private final int[] next;
  private final double[] outsideRates;
  private final int at;
  private final int wait;
  private final StateSpace space;

  /** Counts the states, and refuses too many. */
  OvertakenCustomer(Queue[] queues, int[] next, double[] outsideRates, int at) {
    this.queues = queues;
    this.next = next;
    this.outsideRates = outsideRates;
    this.at = at;
    wait = queues.length;
    space = new StateSpace(wait + 1, this::room, 2 * queues.length);
  }

  private int room(int[] state, int place) {
    if (place < wait) {
      return queues[place].capacity();
    }
    return state[at] < queues[at].servers() ? 0 : queues[at].capacity() - state[at];
  }

  /** The rates at which the customer enters each state; none so far. */
  WideArray noEntries() {
    return new WideArray(space.size());
  }

  /** Lets the customer join the queue, which must have room, when it finds these lengths. */
  void enter(int[] lengths, Wide flow, WideArray entries) {
    int[] state = Arrays.copyOf(lengths, wait + 1);
    state[wait] = Math.max(0, lengths[at] + 1 - queues[at].servers());
    state[at] += 1 - state[wait];
    entries.add(space.indexOf(state), flow);
  }

  /** Receives the lengths that the customer leaves behind, at a rate. */
  interface Departures {
    void accept(int[] lengths, Wide flow);
  }

  void follow(BalanceEquations balance, WideArray entries, Departures departures) {
    WideArray present = balance.sojourn(space, this::list, entries);
    space.forEach(
        (state, index) -> {
          if (state[wait] == 0 && !present.isZero(index)) {
            int[] lengths = Arrays.copyOf(state, wait);
            lengths[at]--;
            departures.accept(lengths, present.get(index).times(queues[at].serviceRate()));
          }
        });
  }

  private int length(int[] state, int place) {
    return state[place] + (place == at ? state[wait] : 0);
  }

  private boolean admits(int[] state, int place) {
    return place != OUTSIDE && length(state, place) < queues[place].capacity();
  }

  private void list(int[] state, TransitionRule.Moves moves) {
    for (int place = 0; place < wait && state[at] > 0; place++) {
      if (admits(state, place)) {
        moves.add(OUTSIDE, place, outsideRates[place]);
      }
      int onward = admits(state, next[place]) ? next[place] : OUTSIDE;
      int busy = Math.min(length(state, place), queues[place].servers());
      double rate = queues[place].serviceRate();
      if (place != at) {
        moves.add(place, onward, busy * rate);
      } else if (state[wait] > 0) {
        moves.add(wait, onward, busy * rate);
      } else {
        moves.add(place, onward, (busy - 1) * rate);
        moves.add(place, END, rate);
      }
    }
  }
}
