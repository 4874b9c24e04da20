package org.ribsim.kernel.method.published.tilted;

import java.util.stream.IntStream;
import org.ribsim.kernel.model.burst.BurstChain;

/**
 * The link that a node shares with the next. Group 2k+1 holds node k's arrivals from outside, and
 * group 2k+2 its services. The last node is full only when the last link is, so it needs no site.
 */
record BurstSite(BurstChain chain, int node) implements Site {
  private int nodes() {
    return chain.network().nodes();
  }

  @Override
  public int[] rows() {
    boolean stopsCrossBursts = node + 1 < nodes() && chain.network().crossRate() > 0;
    return stopsCrossBursts
        ? new int[] {node, node + 1, nodes(), nodes() + 1}
        : new int[] {node, nodes(), nodes() + 1};
  }

  @Override
  public double reward(int row, int[] state) {
    if (row == nodes()) {
      return chain.throughRate(node, state);
    }
    double own = chain.outsideRate(node) + chain.transitRate(node, state);
    boolean countedFurtherOn = node + 2 < nodes() && chain.isFull(node + 1, state);
    double next = node + 1 == nodes() || countedFurtherOn ? 0 : chain.outsideRate(node + 1);
    return row == node ? own : row > nodes() ? own + next : next;
  }

  @Override
  public int distance(int[] state) {
    return chain.network().wavelengths() - state[node] - (node + 1 < nodes() ? state[node + 1] : 0);
  }

  @Override
  public int activity(int[] state) {
    return chain.network().wavelengths() - distance(state);
  }

  /**
   * On a line, a cycle is a visit to the link's busiest tenth: no constant factors suit longer
   * ones.
   */
  @Override
  public int threshold(int[] activities) {
    return nodes() == 1 ? Site.super.threshold(activities) : activities[9 * activities.length / 10];
  }

  @Override
  public int[] groupOfMove() {
    return IntStream.range(0, chain.moves()).map(m -> 2 * (m / 3) + (m % 3 == 0 ? 1 : 2)).toArray();
  }
}
