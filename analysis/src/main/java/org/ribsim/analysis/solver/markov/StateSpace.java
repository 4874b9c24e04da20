package org.ribsim.analysis.solver.markov;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import org.ribsim.analysis.solver.SolverLimits;
import org.ribsim.analysis.solver.TimeBox;

/**
 * Vectors of customer counts, numbered in lexicographic order. Removing a customer from a state
 * must give a state, so the empty network is state 0.
 */
public final class StateSpace {
  static final int MOST_STATES = 5_000_000;
  private static final int PROBES = 16;
  private static final int BYTES_PER_STATE = 220;
  private static final int BYTES_PER_MOVE = 36;

  /** The shape of a state space. */
  public interface Room {
    /** The most customers that a place can hold, given the counts at the places before it. */
    int at(int[] state, int place);
  }

  private final int places;
  private final Room room;
  private final int size;

  /** A trie: for each place and each prefix before it, the number of the first longer prefix. */
  private final int[][] firstChild;

  /**
   * Counts the states, and refuses too many.
   *
   * @param moves about how many transitions leave a state
   */
  public StateSpace(int places, Room room, int moves) {
    this.places = places;
    this.room = room;
    double estimate = estimate();
    if (estimate > 1e6 * MOST_STATES) {
      throw tooLarge(estimate);
    }
    int[] prefixes = new int[places + 1];
    prefixes[0] = 1;
    walk(
        (state, place) -> {
          long longer = prefixes[place + 1] + 1L + room.at(state, place);
          if (longer > MOST_STATES) {
            throw tooLarge(Math.max(estimate, (double) longer));
          }
          prefixes[place + 1] = (int) longer;
        },
        places - 1);
    size = prefixes[places];
    double trie = Integer.BYTES * Arrays.stream(prefixes).asDoubleStream().sum();
    SolverLimits.require(
        "the Markov chain of " + SolverLimits.count(size) + " states",
        (double) size * moves * places,
        trie + (double) size * (BYTES_PER_STATE + (double) BYTES_PER_MOVE * moves));
    firstChild = new int[places][];
    Arrays.setAll(firstChild, place -> new int[prefixes[place]]);
    int[] seen = new int[places];
    int[] children = new int[places];
    walk(
        (state, place) -> {
          firstChild[place][seen[place]++] = children[place];
          children[place] += 1 + room.at(state, place);
        },
        places - 1);
  }

  public static RuntimeException tooLarge(double states) {
    String size = SolverLimits.count(states);
    return SolverLimits.tooLarge(
        "the Markov chain has too many states: %s by a rough count, where the limit is %s"
            .formatted(size, SolverLimits.count(MOST_STATES)));
  }

  /** Knuth's unbiased estimate of a tree's leaves. It only serves to refuse quickly. */
  private double estimate() {
    SplittableRandom random = new SplittableRandom(1);
    double sum = 0;
    for (int probe = 0; probe < PROBES && sum < Double.POSITIVE_INFINITY; probe++) {
      int[] state = new int[places];
      double leaves = 1;
      for (int place = 0; place < places && leaves < Double.POSITIVE_INFINITY; place++) {
        long choices = 1L + room.at(state, place);
        state[place] = (int) random.nextLong(choices);
        leaves *= (double) choices;
      }
      sum += leaves;
    }
    return sum / PROBES;
  }

  /** Visits, depth first, every prefix of at most {@code depth} places, with its length. */
  private void walk(ObjIntConsumer<int[]> visitor, int depth) {
    int[] state = new int[places];
    int[] most = new int[places];
    int place = 0;
    while (depth >= 0) {
      visitor.accept(state, place);
      if (place < depth) {
        most[place] = room.at(state, place);
        place++;
        continue;
      }
      while (place > 0 && state[place - 1] == most[place - 1]) {
        state[--place] = 0;
      }
      if (place == 0) {
        return;
      }
      state[place - 1]++;
    }
  }

  public int size() {
    return size;
  }

  /** Visits each state with its number. The visitor must leave the array as it found it. */
  public void forEach(ObjIntConsumer<int[]> visitor) {
    int[] next = {0};
    walk(
        (state, length) -> {
          if (length == places) {
            TimeBox.check();
            visitor.accept(state, next[0]++);
          }
        },
        places);
  }

  public int indexOf(int[] state) {
    int node = 0;
    for (int place = 0; place < places; place++) {
      node = firstChild[place][node] + state[place];
    }
    return node;
  }

  /** The state after a customer moves; either place may be {@link TransitionRule#OUTSIDE}. */
  public int indexAfter(int[] state, int from, int to) {
    int node = 0;
    for (int place = 0; place < places; place++) {
      node =
          firstChild[place][node] + state[place] + (place == to ? 1 : 0) - (place == from ? 1 : 0);
    }
    return node;
  }
}
