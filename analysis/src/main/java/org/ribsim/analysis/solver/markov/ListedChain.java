package org.ribsim.analysis.solver.markov;

import java.util.Arrays;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;

/**
 * An irreducible chain, given transition by transition, for states that are no vectors of counts.
 */
public final class ListedChain {
  private int[] sources = new int[1024];
  private int[] targets = new int[1024];
  private double[] rates = new double[1024];
  private int transitions;
  private int states = 1;

  /** Adds a move between different states, which are numbered as a search from 0 finds them. */
  public void add(int from, int to, double rate) {
    if (transitions == rates.length) {
      int grown = transitions + transitions / 2;
      sources = Arrays.copyOf(sources, grown);
      targets = Arrays.copyOf(targets, grown);
      rates = Arrays.copyOf(rates, grown);
    }
    sources[transitions] = from;
    targets[transitions] = to;
    rates[transitions++] = rate;
    states = Math.max(states, to + 1);
  }

  public int transitions() {
    return transitions;
  }

  SparseGenerator generator() {
    int[] start = new int[states + 1];
    for (int edge = 0; edge < transitions; edge++) {
      start[targets[edge] + 1]++;
    }
    Arrays.parallelPrefix(start, Integer::sum);
    int[] filled = start.clone();
    int[] source = new int[transitions];
    WideArray rate = new WideArray(transitions);
    for (int edge = 0; edge < transitions; edge++) {
      int slot = filled[targets[edge]]++;
      source[slot] = sources[edge];
      rate.set(slot, Wide.of(rates[edge]));
    }
    return new SparseGenerator(start, source, rate);
  }
}
