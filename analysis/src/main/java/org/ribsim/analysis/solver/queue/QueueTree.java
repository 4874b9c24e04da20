package org.ribsim.analysis.solver.queue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ribsim.analysis.solver.markov.BalanceEquations;
import org.ribsim.analysis.solver.markov.Losses;
import org.ribsim.analysis.solver.markov.StateSpace;
import org.ribsim.analysis.solver.markov.TransitionRule;
import org.ribsim.analysis.solver.queue.OvertakenCustomer.Departures;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;
import org.ribsim.kernel.model.queue.QueueNetwork.Source;

/**
 * The chain of the queues that drain to one exit.
 *
 * <p>A source's loss comes from following a tagged customer. Where nobody overtakes, those behind
 * it, in its queue or upstream, never affect it. They are dropped from the state, which makes it
 * the last of its queue, and its chain no larger than the network's. Otherwise it is an {@link
 * OvertakenCustomer}.
 */
final class QueueTree {
  private static final int UNTAGGED = -1;

  /** By place. {@code endToEnd} is the loss of those who come from outside to that place. */
  record TreeSolution(List<Wide> loss, List<Wide> full, List<Wide> endToEnd, Wide lostFlow) {}

  /** The index in the network of the queue at each place. */
  final List<Integer> members;

  private final Queue[] queues;
  private final int[] next;
  private final double[] outsideRates;
  private final StateSpace space;

  /** By place, for those on the way of customers who can be overtaken. */
  private final Map<Integer, OvertakenCustomer> stays = new HashMap<>();

  QueueTree(QueueNetwork network, List<Integer> members) {
    this.members = members;
    queues = members.stream().map(network.queues()::get).toArray(Queue[]::new);
    space =
        new StateSpace(
            queues.length, (state, place) -> queues[place].capacity(), 2 * queues.length);
    next =
        Arrays.stream(queues)
            .mapToInt(
                q ->
                    q.next() == QueueNetwork.EXIT
                        ? TransitionRule.OUTSIDE
                        : members.indexOf(q.next()))
            .toArray();
    outsideRates = new double[queues.length];
    for (Source source : network.sources()) {
      if (members.contains(source.queue())) {
        outsideRates[members.indexOf(source.queue())] += source.arrivalRate();
      }
    }
    for (int entrance = 0; entrance < queues.length && entrances() > 1; entrance++) {
      if (outsideRates[entrance] > 0 && canBeOvertaken(entrance)) {
        for (int place : feedingPath(entrance)) {
          stays.computeIfAbsent(place, at -> new OvertakenCustomer(queues, next, outsideRates, at));
        }
      }
    }
  }

  private long entrances() {
    return Arrays.stream(outsideRates).filter(rate -> rate > 0).count();
  }

  /** The places from the given one on, but for the last. */
  private int[] feedingPath(int from) {
    return IntStream.iterate(from, at -> next[at] != TransitionRule.OUTSIDE, at -> next[at])
        .toArray();
  }

  private boolean canBeOvertaken(int entrance) {
    return Arrays.stream(feedingPath(entrance)).anyMatch(at -> queues[at].servers() > 1);
  }

  private double departureRate(int[] state, int place) {
    return Math.min(state[place], queues[place].servers()) * queues[place].serviceRate();
  }

  private boolean admits(int[] state, int place) {
    return place != TransitionRule.OUTSIDE && state[place] < queues[place].capacity();
  }

  /** Which places lie upstream of the given one. */
  private boolean[] upstream(int of) {
    boolean[] upstream = new boolean[queues.length];
    for (int place = 0; place < queues.length; place++) {
      for (int at = next[place]; at != TransitionRule.OUTSIDE; at = next[at]) {
        upstream[place] |= at == of;
      }
    }
    return upstream;
  }

  /** The moves while the last customer at the given place is tagged. */
  private TransitionRule dynamics(int tagged) {
    boolean[] behind = upstream(tagged);
    return (state, moves) -> {
      for (int place = 0; place < state.length; place++) {
        if (behind[place] && state[place] > 0) {
          return;
        }
      }
      for (int place = 0; place < state.length; place++) {
        if (place != tagged && !behind[place] && admits(state, place)) {
          moves.add(TransitionRule.OUTSIDE, place, outsideRates[place]);
        }
        if (state[place] > 0) {
          int onward = admits(state, next[place]) ? next[place] : TransitionRule.OUTSIDE;
          boolean last = place == tagged && state[place] == 1;
          moves.add(place, last ? TransitionRule.END : onward, departureRate(state, place));
        }
      }
    };
  }

  TreeSolution solve(BalanceEquations balance) {
    WideArray probability = balance.stationary(space, dynamics(UNTAGGED));
    Losses flows = new Losses(queues.length);
    Losses time = new Losses(queues.length);
    space.forEach(
        (state, index) -> {
          Wide share = probability.get(index);
          for (int place = 0; place < state.length; place++) {
            time.offer(place, share, admits(state, place));
            flows.offer(place, share.times(outsideRates[place]), admits(state, place));
            if (state[place] > 0 && next[place] != TransitionRule.OUTSIDE) {
              Wide served = share.times(departureRate(state, place));
              flows.offer(next[place], served, admits(state, next[place]));
            }
          }
        });
    List<Wide> endToEnd = new ArrayList<>();
    for (int place = 0; place < queues.length; place++) {
      if (outsideRates[place] == 0) {
        endToEnd.add(Wide.ZERO);
      } else if (entrances() == 1) {
        endToEnd.add(flows.total().over(outsideRates[place]));
      } else if (canBeOvertaken(place)) {
        endToEnd.add(overtakenLoss(balance, probability, place));
      } else {
        endToEnd.add(taggedLoss(balance, probability, place));
      }
    }
    return new TreeSolution(flows.shares(), time.shares(), endToEnd, flows.total());
  }

  private Wide overtakenLoss(BalanceEquations balance, WideArray probability, int entrance) {
    Losses losses = new Losses(1);
    Consumer<Departures> arrivals =
        to -> space.forEach((state, index) -> to.accept(state, probability.get(index)));
    int last = entrance;
    for (int at : feedingPath(entrance)) {
      OvertakenCustomer stay = Objects.requireNonNull(stays.get(at));
      WideArray entries = stay.noEntries();
      arrivals.accept(
          (lengths, flow) -> {
            losses.offer(0, flow, admits(lengths, at));
            if (admits(lengths, at)) {
              stay.enter(lengths, flow, entries);
            }
          });
      arrivals = to -> stay.follow(balance, entries, to);
      last = next[at];
    }
    int exit = last;
    arrivals.accept((lengths, flow) -> losses.offer(0, flow, admits(lengths, exit)));
    return losses.total();
  }

  private Wide taggedLoss(BalanceEquations balance, WideArray probability, int entrance) {
    Losses losses = new Losses(1);
    WideArray entry = offer(probability, TransitionRule.OUTSIDE, entrance, losses);
    for (int at = entrance; next[at] != TransitionRule.OUTSIDE; at = next[at]) {
      entry = offer(balance.sojourn(space, dynamics(at), entry), at, next[at], losses);
    }
    return losses.total();
  }

  /** Offers the tagged customer to a place, and returns the rates at which it enters each state. */
  private WideArray offer(WideArray weights, int from, int to, Losses losses) {
    boolean[] upstream = upstream(to);
    int[] behind = IntStream.range(0, queues.length).filter(place -> upstream[place]).toArray();
    double rate = from == TransitionRule.OUTSIDE ? 1 : queues[from].serviceRate();
    WideArray entry = new WideArray(space.size());
    space.forEach(
        (state, index) -> {
          if (weights.isZero(index) || (from != TransitionRule.OUTSIDE && state[from] != 1)) {
            return;
          }
          Wide flow = weights.get(index).times(rate);
          losses.offer(0, flow, admits(state, to));
          if (admits(state, to)) {
            int[] after = state.clone();
            after[to]++;
            for (int place : behind) {
              after[place] = 0;
            }
            entry.add(space.indexOf(after), flow);
          }
        });
    return entry;
  }
}
