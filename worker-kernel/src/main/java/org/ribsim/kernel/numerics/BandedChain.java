package org.ribsim.kernel.numerics;

/**
 * A continuous-time Markov chain whose jumps are short, solved by the elimination of Grassmann,
 * Taksar and Heyman (1985). States are censored from the first on: censoring s adds q(a, s)·q(s, b)
 * / Q(s) to q(a, b), where Q(s) is the sum of the rates left out of s. Nothing is subtracted, so
 * every result has a small relative error however stiff the chain is. The exact solvers have an
 * elimination of their own, so that they can judge the simulators.
 */
public final class BandedChain {
  /** Subnormal numbers are slow, so a time below this is given as 0. */
  private static final double LEAST_TIME = 1e-200;

  private final int band;

  /** At state·(2·band + 1) + band + jump. */
  private final double[] rates;

  /** By state: its rate of ending; once it is censored, Q. */
  private final double[] leaving;

  /** A chain with no rates yet, whose jumps are at most {@code band} long. */
  public BandedChain(int states, int band) {
    this.band = band;
    rates = new double[states * (2 * band + 1)];
    leaving = new double[states];
  }

  public void addRate(int state, int jump, double rate) {
    rates[at(state, jump)] += rate;
  }

  /** Adds a rate at which the chain ends in the state. */
  public void addEnding(int state, double rate) {
    leaving[state] += rate;
  }

  /** Censors every state. Call it once, after the last rate and before any solution. */
  public void eliminate() {
    for (int state = 0; state < leaving.length; state++) {
      int reach = Math.min(band, leaving.length - 1 - state);
      double ending = leaving[state];
      for (int jump = 1; jump <= reach; jump++) {
        leaving[state] += rates[at(state, jump)];
      }
      leaving[state] = Math.max(leaving[state], Double.MIN_NORMAL);
      for (int above = 1; above <= reach; above++) {
        double share = rates[at(state + above, -above)] / leaving[state];
        leaving[state + above] += share * ending;
        for (int jump = 1; jump <= reach && share > 0; jump++) {
          rates[at(state + above, jump - above)] += share * rates[at(state, jump)];
        }
      }
    }
  }

  /**
   * The mean time in each state until the chain ends, for a range of states that no jump leaves.
   *
   * @param values by state: the chance of starting there, which is replaced by the time
   */
  public void occupationTimes(int from, int to, double[] values) {
    for (int state = from; state < to; state++) {
      double passing = values[state] / leaving[state];
      for (int jump = 1; jump <= band && state + jump < to; jump++) {
        values[state + jump] += passing * rates[at(state, jump)];
      }
    }
    for (int state = to - 1; state >= from; state--) {
      double inflow = values[state];
      for (int above = 1; above <= band && state + above < to; above++) {
        inflow += values[state + above] * rates[at(state + above, -above)];
      }
      values[state] = inflow < LEAST_TIME ? 0 : inflow / leaving[state];
    }
  }

  /**
   * The logarithms of the stationary weights of a chain that never ends, with 0 for the last state.
   * Number the states so that the chain drifts towards that one, and no Q underflows.
   */
  public double[] logStationaryWeights() {
    double[] logs = new double[leaving.length];
    for (int state = logs.length - 2; state >= 0; state--) {
      double logInflow = Double.NEGATIVE_INFINITY;
      for (int above = Math.min(band, logs.length - 1 - state); above > 0; above--) {
        double rate = rates[at(state + above, -above)];
        if (rate > 0) {
          logInflow = LogSum.of(logs[state + above] + Math.log(rate), logInflow);
        }
      }
      logs[state] = logInflow - Math.log(leaving[state]);
    }
    return logs;
  }

  private int at(int state, int jump) {
    return state * (2 * band + 1) + band + jump;
  }
}
