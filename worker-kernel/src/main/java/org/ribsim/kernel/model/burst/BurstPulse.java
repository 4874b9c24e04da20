package org.ribsim.kernel.model.burst;

import org.apache.commons.math3.special.Gamma;
import org.ribsim.kernel.engine.Prior;

/**
 * The prior for a full pair of nodes, which a pulse of bursts brings down the line. Without the
 * limit W, bursts move independently, and the zero-variance guide for z^S, where S is the pair's
 * content, is known: the integral over t of E[z^S(t) | x], a product over the bursts in x. The
 * choice z = W / E[S] centres z^S on the full pair.
 */
final class BurstPulse {
  private static final int MOST_TERMS = 48;

  /** Below this z the pair fills so often that no pulse is needed. */
  private static final double LEAST_TILT = 1.1;

  private BurstPulse() {}

  /** The nodes are those of the coordinates, in order; -1 marks one that the prior ignores. */
  static Prior prior(BurstChain chain, int pair, int[] nodes) {
    double serviceRate = chain.network().serviceRate();
    int goal = chain.network().wavelengths();
    int last = Math.min(pair + 1, chain.network().nodes() - 1);
    double mean = (chain.offered(pair) + (last > pair ? chain.offered(last) : 0)) / serviceRate;
    double z = goal / mean;
    if (z < LEAST_TILT || last == 0) {
      return Prior.FLAT;
    }
    // The integrand's peak at time t is about sqrt(t/W) wide, so the grid is even in sqrt(t).
    double root = Math.sqrt(last + 1 + 2 * Math.sqrt(last + 1.0) + Math.log(z * Math.sqrt(goal)));
    int terms = (int) Math.min(MOST_TERMS, Math.ceil(root * Math.sqrt(goal + 4.0)));
    double[] logWeights = new double[terms];
    double[][] logFactors = new double[nodes.length][terms];
    for (int m = 0; m < terms; m++) {
      double time = Math.pow((m + 0.5) * root / terms, 2);
      double newcomers = mean;
      for (int node = 0; node <= last; node++) {
        newcomers -= chain.offered(node) / serviceRate * inPair(node, pair, last, time);
      }
      double width = (2 * m + 1) * Math.pow(root / terms, 2) / serviceRate;
      logWeights[m] = Math.log(width) + (z - 1) * newcomers - goal * Math.log(z);
      for (int i = 0; i < nodes.length; i++) {
        logFactors[i][m] =
            nodes[i] < 0 ? 0 : Math.log1p((z - 1) * inPair(nodes[i], pair, last, time));
      }
    }
    return new Prior(logWeights, logFactors, root * root / serviceRate);
  }

  /** The chance that a burst now at the node is in the pair after so many service times. */
  private static double inPair(int node, int first, int last, double time) {
    double chance = 0;
    for (int hops = Math.max(0, first - node); hops <= last - node; hops++) {
      chance += Math.exp(hops * Math.log(time) - time - Gamma.logGamma(hops + 1.0));
    }
    return chance;
  }
}
