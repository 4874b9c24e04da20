package org.ribsim.kernel.model.burst;

import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Site;
import org.ribsim.kernel.engine.Sites;

/**
 * The link that a node shares with the next. Group 2k+1 holds node k's arrivals from outside, and
 * group 2k+2 its services. The last node is full only when the last link is, so it needs no site.
 */
public record BurstSite(BurstChain chain, int node) implements Site {
  static Sites all(BurstChain chain) {
    int pairs = Math.max(1, chain.network().nodes() - 1);
    return new Sites(
        IntStream.range(0, pairs).<Site>mapToObj(node -> new BurstSite(chain, node)).toList());
  }

  private int nodes() {
    return chain.network().nodes();
  }

  @Override
  public int[] rows() {
    return chain.rowsAt(node);
  }

  @Override
  public double reward(int row, int[] state) {
    return chain.rewardAt(node, row, state);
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
