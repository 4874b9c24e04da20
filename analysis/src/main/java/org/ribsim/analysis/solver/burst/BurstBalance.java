package org.ribsim.analysis.solver.burst;

import java.util.ArrayList;
import java.util.List;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.markov.BalanceEquations;
import org.ribsim.analysis.solver.markov.Losses;
import org.ribsim.analysis.solver.markov.StateSpace;
import org.ribsim.analysis.solver.markov.TransitionRule;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;
import org.ribsim.kernel.model.burst.BurstNetwork;

/**
 * The chain of a burst network, which counts the bursts at each node. The counts do not say which
 * bursts are through bursts, so their loss comes from following a tagged one from node to node.
 */
public final class BurstBalance {
  private static final int UNTAGGED = -1;

  private final BurstNetwork network;
  private final BalanceEquations balance;
  private final StateSpace space;

  private BurstBalance(BurstNetwork network, BalanceEquations balance) {
    this.network = network;
    this.balance = balance;
    if (network.nodes() > Long.SIZE) {
      // Every other node may hold any number of bursts.
      throw StateSpace.tooLarge(Math.pow(network.wavelengths() + 1.0, network.nodes() / 2.0));
    }
    space =
        new StateSpace(
            network.nodes(),
            (state, node) -> network.wavelengths() - (node == 0 ? 0 : state[node - 1]),
            2 * network.nodes());
  }

  public static Solution solve(BurstNetwork network, BalanceEquations balance) {
    return new BurstBalance(network, balance).solution();
  }

  /** Whether a node admits a burst, which {@code forwarded} says has just left the node before. */
  private boolean admits(int[] state, int node, boolean forwarded) {
    int before = node == 0 ? 0 : state[node - 1] - (forwarded ? 1 : 0);
    int after = node + 1 == state.length ? 0 : state[node + 1];
    return state[node] + Math.max(before, after) < network.wavelengths();
  }

  private double outsideRate(int node) {
    return node == 0 ? network.arrivalRate() : network.crossRate();
  }

  /** The moves while one of the bursts at the given node is tagged. */
  private TransitionRule dynamics(int tagged) {
    return (state, moves) -> {
      if (tagged != UNTAGGED && state[tagged] == 0) {
        return;
      }
      for (int node = 0; node < state.length; node++) {
        if (admits(state, node, false)) {
          moves.add(TransitionRule.OUTSIDE, node, outsideRate(node));
        }
        int others = state[node] - (node == tagged ? 1 : 0);
        boolean onward = node + 1 < state.length && admits(state, node + 1, true);
        moves.add(node, onward ? node + 1 : TransitionRule.OUTSIDE, others * network.serviceRate());
      }
      if (tagged != UNTAGGED) {
        moves.add(tagged, TransitionRule.END, network.serviceRate());
      }
    };
  }

  private Solution solution() {
    WideArray probability = balance.stationary(space, dynamics(UNTAGGED));
    Losses losses = new Losses(network.nodes());
    space.forEach(
        (state, index) -> {
          Wide share = probability.get(index);
          for (int node = 0; node < state.length; node++) {
            losses.offer(node, share.times(outsideRate(node)), admits(state, node, false));
            if (node > 0) {
              Wide forwarded = share.times(state[node - 1] * network.serviceRate());
              losses.offer(node, forwarded, admits(state, node, true));
            }
          }
        });
    List<Wide> values = new ArrayList<>(losses.shares());
    Wide cross = Wide.of(network.crossRate()).times(network.nodes() - 1);
    Wide all = losses.total().over(cross.plus(Wide.of(network.arrivalRate())));
    values.add(cross.isZero() ? all : throughLoss(probability));
    values.add(all);
    return new Solution(values, balance.unsettled());
  }

  private Wide throughLoss(WideArray probability) {
    Losses losses = new Losses(1);
    WideArray entry = offer(probability, Wide.ONE, 0, losses);
    for (int node = 1; node < network.nodes(); node++) {
      WideArray staying = balance.sojourn(space, dynamics(node - 1), entry);
      entry = offer(staying, Wide.of(network.serviceRate()), node, losses);
    }
    return losses.total();
  }

  /** Offers the tagged burst to a node, and returns the rates at which it enters each state. */
  private WideArray offer(WideArray weights, Wide rate, int node, Losses losses) {
    WideArray entry = new WideArray(space.size());
    space.forEach(
        (state, index) -> {
          if (!weights.isZero(index)) {
            Wide flow = weights.get(index).times(rate);
            boolean admitted = admits(state, node, true);
            losses.offer(0, flow, admitted);
            if (admitted) {
              int from = node == 0 ? TransitionRule.OUTSIDE : node - 1;
              entry.add(space.indexAfter(state, from, node), flow);
            }
          }
        });
    return entry;
  }
}
