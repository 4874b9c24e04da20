package org.ribsim.kernel.model.burst;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.Rates;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.sampling.Deadline;

/**
 * A burst-switched line as a chain, with nodes counted from 0. Node k has three moves: 3k admits a
 * burst from outside, 3k+1 passes one to the next node, and 3k+2 lets one go, lost or delivered.
 *
 * <p>The state holds each node's bursts, then the bits of a float: the expected share of them that
 * came through node 0, given the path. Bursts at a node are exchangeable, so that share follows
 * origins exactly, with less noise than labels would.
 */
public final class BurstChain implements Chain {
  private final BurstNetwork network;
  private final int nodes;

  public BurstChain(BurstNetwork network) {
    this.network = network;
    this.nodes = network.nodes();
  }

  public BurstNetwork network() {
    return network;
  }

  @Override
  public int moves() {
    return 3 * nodes;
  }

  @Override
  public int[] emptyState() {
    return new int[2 * nodes];
  }

  @Override
  public LinearForm effect(int move) {
    int node = move / 3;
    boolean passes = move % 3 == 1 && node + 1 < nodes;
    return LinearForm.of(
        passes ? Map.of(node, -1, node + 1, 1) : Map.of(node, move % 3 == 0 ? 1 : -1));
  }

  @Override
  public void setRates(int[] state, Rates rates) {
    setRates(state, rates, 0, nodes - 1);
  }

  private void setRates(int[] state, Rates rates, int from, int to) {
    for (int node = Math.max(from, 0); node <= Math.min(to, nodes - 1); node++) {
      boolean open = !isFull(node - 1, state) && !isFull(node, state);
      boolean passes = node + 1 < nodes && !isFull(node + 1, state);
      double service = state[node] * network.serviceRate();
      rates.set(3 * node, open ? outsideRate(node) : 0);
      rates.set(3 * node + 1, passes ? service : 0);
      rates.set(3 * node + 2, passes ? 0 : service);
    }
  }

  /**
   * Whether the node and its successor hold all wavelengths between them. No pair ever holds more,
   * so a burst that has just left the previous node is stopped by this pair alone.
   */
  public boolean isFull(int node, int[] state) {
    return node >= 0
        && state[node] + (node + 1 < nodes ? state[node + 1] : 0) >= network.wavelengths();
  }

  public double outsideRate(int node) {
    return node == 0 ? network.arrivalRate() : network.crossRate();
  }

  @Override
  public void fire(int move, int[] state, Rates rates) {
    int node = move / 3;
    switch (move % 3) {
      case 0 -> admit(node, node == 0 ? 1 : 0, state);
      case 1 -> {
        admit(node + 1, throughShare(node, state), state);
        state[node]--;
      }
      default -> state[node]--;
    }
    setRates(state, rates, node - 2, node + 2);
  }

  private void admit(int node, double through, int[] state) {
    double share = (throughShare(node, state) * state[node] + through) / (state[node] + 1);
    state[node]++;
    state[nodes + node] = Float.floatToRawIntBits((float) share);
  }

  private double throughShare(int node, int[] state) {
    return Float.intBitsToFloat(state[nodes + node]);
  }

  /** The rate at which bursts come to the node from the previous one. */
  public double transitRate(int node, int[] state) {
    return node == 0 ? 0 : state[node - 1] * network.serviceRate();
  }

  /** The rate at which through bursts come to the node. */
  public double throughRate(int node, int[] state) {
    return node == 0
        ? network.arrivalRate()
        : transitRate(node, state) * throughShare(node - 1, state);
  }

  private double lossRate(int node, int[] state) {
    if (isFull(node, state)) {
      return outsideRate(node) + transitRate(node, state);
    }
    return isFull(node - 1, state) ? outsideRate(node) : 0;
  }

  @Override
  public double reward(int row, int[] state) {
    if (row < nodes) {
      return lossRate(row, state);
    }
    double lost = 0;
    for (int node = 0; node < nodes; node++) {
      double through = isFull(node, state) ? throughRate(node, state) : 0;
      lost += row == nodes ? through : lossRate(node, state);
    }
    return lost;
  }

  /** The rows that lose bursts when the pair that starts at the node is full. */
  int[] rowsAt(int node) {
    int successor = node + 1 < nodes && network.crossRate() > 0 ? node + 1 : node;
    return IntStream.of(node, successor, nodes, nodes + 1).distinct().toArray();
  }

  /**
   * The part of the row's reward that is due to that pair, which is full. It stops every burst at
   * the node, and cross bursts at the successor, which count here unless the next pair is full too.
   */
  double rewardAt(int node, int row, int[] state) {
    if (row == nodes) {
      return throughRate(node, state);
    }
    double here = outsideRate(node) + transitRate(node, state);
    boolean ours = node + 2 == nodes || (node + 2 < nodes && !isFull(node + 1, state));
    double next = ours ? network.crossRate() : 0;
    return row == node ? here : row > nodes ? here + next : next;
  }

  @Override
  public double exposure(int row, int[] state) {
    if (row < nodes) {
      return outsideRate(row) + transitRate(row, state);
    }
    return offered(row == nodes ? 0 : nodes - 1);
  }

  @Override
  public double conservedExposure(int row, int[] state) {
    if (row >= nodes) {
      return exposure(row, state);
    }
    double arriving = offered(row);
    for (int node = 0; node < row; node++) {
      arriving -= lossRate(node, state);
    }
    return arriving;
  }

  @Override
  public boolean isThin(int row) {
    return row == nodes && network.arrivalRate() < THIN * offered(nodes - 1);
  }

  /** The rate offered to this node and all before it. */
  public double offered(int node) {
    return network.arrivalRate() + node * network.crossRate();
  }

  @Override
  public boolean hasPriors() {
    return true;
  }

  @Override
  public List<Target> targets(BitSet rows, List<Snapshot> snapshots, Deadline deadline) {
    return BurstTarget.all(this, rows);
  }

  /** Without cross traffic the last node loses nothing: a burst frees the room that it needs. */
  @Override
  public Map<Integer, Double> certain() {
    Map<Integer, Double> certain = new HashMap<>();
    if (nodes > 1 && network.crossRate() == 0) {
      certain.put(nodes - 1, 0.0);
    }
    return certain;
  }

  /** A node forgets in one service time, and the line in a time that grows with its length. */
  @Override
  public double memory() {
    return (1 + nodes / 4.0) / network.serviceRate();
  }
}
