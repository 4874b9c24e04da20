package org.ribsim.analysis.solver.optical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.ribsim.analysis.solver.SolverLimits;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.analysis.solver.markov.BalanceEquations;
import org.ribsim.analysis.solver.markov.ListedChain;
import org.ribsim.analysis.solver.optical.RequestKind.HoldingPhase;
import org.ribsim.analysis.solver.optical.SlotMap.SlotPlace;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.traffic.Regime;

/**
 * The states that some kinds of request reach from an empty network. A state is a regime and the
 * connections in progress. Two connections are alike if they hold the same slots of the same fibres
 * and end at the same rate, whichever kind they belong to.
 */
final class SpectrumChain {
  private static final int MOST_STATES = 500_000;

  /** Transitions, and connections summed over the states. */
  private static final int MOST_ENTRIES = 12_000_000;

  private static final int BYTES_PER_STATE = 320;
  private static final int BYTES_PER_TRANSITION = 64;
  private static final int PROBES = 8;

  private record Connection(SlotPlace place, double departureRate) {}

  /** The connections are sorted indexes into {@link SpectrumChain#connections}. */
  @SuppressWarnings("ArrayRecordComponent")
  private record SpectrumState(int regime, int[] held) {
    @Override
    public boolean equals(Object other) {
      return other instanceof SpectrumState state
          && regime == state.regime
          && Arrays.equals(held, state.held);
    }

    /** The usual multiplier of 31 would make most states collide. */
    @Override
    public int hashCode() {
      int hash = regime;
      for (int connection : held) {
        hash = (hash + connection + 1) * 0x9E3779B1;
      }
      return hash;
    }

    SpectrumState with(int connection) {
      int[] more = Arrays.copyOf(held, held.length + 1);
      more[held.length] = connection;
      Arrays.sort(more);
      return new SpectrumState(regime, more);
    }

    SpectrumState without(int position) {
      int[] fewer = Arrays.copyOf(held, held.length - 1);
      System.arraycopy(held, position + 1, fewer, position, fewer.length - position);
      return new SpectrumState(regime, fewer);
    }
  }

  private final List<RequestKind> kinds;
  private final BuiltInPolicy policy;
  private final List<Regime> regimes;
  private final SlotMap map;
  private final List<Connection> connections = new ArrayList<>();
  private final Map<Connection, Integer> connectionNumbers = new HashMap<>();
  private final List<SpectrumState> states = new ArrayList<>();
  private final Map<SpectrumState, Integer> stateNumbers = new HashMap<>();
  private final ListedChain chain = new ListedChain();

  /** By kind: the states that block it. */
  private final List<BitSet> blocking = new ArrayList<>();

  private long entries;

  /** Refuses at once a chain that is plainly too large. The map must be empty, and is left so. */
  SpectrumChain(List<RequestKind> kinds, BuiltInPolicy policy, List<Regime> regimes, SlotMap map) {
    this.kinds = kinds;
    this.policy = policy;
    this.regimes = regimes.isEmpty() ? List.of(new Regime(1, 1)) : regimes;
    this.map = map;
    kinds.forEach(kind -> blocking.add(new BitSet()));
    SplittableRandom random = new SplittableRandom(1);
    for (int probe = 0; probe < PROBES; probe++) {
      requireFew(this.regimes.size() * statesBelowOneFilling(random));
    }
  }

  /** Departures lead from a state to each of its subsets, so their number is a lower bound. */
  private double statesBelowOneFilling(SplittableRandom random) {
    List<RequestKind> open = new ArrayList<>(kinds);
    Map<SlotPlace, Integer> counts = new HashMap<>();
    double subsets = 1;
    while (!open.isEmpty() && Double.isFinite(subsets)) {
      Collections.swap(open, random.nextInt(open.size()), open.size() - 1);
      RequestKind kind = open.get(open.size() - 1);
      List<SlotPlace> choices = map.choices(policy, kind.lanes());
      if (choices.isEmpty() || kind.arrivalRate() == 0) {
        open.remove(open.size() - 1);
      } else {
        SlotPlace place = choices.get(0);
        map.mark(place.lane(), place.start(), true);
        int count = counts.merge(place, 1, Integer::sum);
        subsets *= (double) (count + kind.phases().size()) / count;
      }
    }
    counts.forEach(
        (place, count) -> {
          for (int i = 0; i < count; i++) {
            map.mark(place.lane(), place.start(), false);
          }
        });
    return subsets;
  }

  private static void requireFew(double states) {
    if (states > MOST_STATES) {
      throw SolverLimits.tooLarge(
          "the Markov chain has at least %s states, where the limit is %s"
              .formatted(
                  SolverLimits.count(Math.min(states, 1e300)), SolverLimits.count(MOST_STATES)));
    }
  }

  /** By kind: the share of its requests that are blocked. */
  List<Wide> solve(BalanceEquations equations) {
    number(new SpectrumState(0, new int[0]));
    for (int state = 0; state < states.size(); state++) {
      TimeBox.check();
      explore(state);
    }
    stateNumbers.clear();
    WideArray arrivals = equations.stationary(chain);
    for (int state = 0; state < states.size(); state++) {
      arrivals.set(
          state, arrivals.get(state).times(regimes.get(states.get(state).regime()).factor()));
    }
    arrivals.normalise();
    return blocking.stream()
        .map(full -> full.stream().mapToObj(arrivals::get).reduce(Wide.ZERO, Wide::plus))
        .toList();
  }

  private void explore(int from) {
    SpectrumState state = states.get(from);
    Regime regime = regimes.get(state.regime());
    mark(state, true);
    for (int k = 0; k < kinds.size(); k++) {
      RequestKind kind = kinds.get(k);
      List<SlotPlace> choices = map.choices(policy, kind.lanes());
      blocking.get(k).set(from, choices.isEmpty());
      for (SlotPlace place : choices) {
        for (HoldingPhase phase : kind.phases()) {
          double rate = regime.factor() * kind.arrivalRate() * phase.chance() / choices.size();
          if (rate > 0) {
            chain.add(from, number(state.with(number(new Connection(place, phase.rate())))), rate);
          }
        }
      }
    }
    mark(state, false);
    int[] held = state.held();
    int alike = 0;
    for (int i = 0; i < held.length; i++) {
      alike++;
      if (i + 1 == held.length || held[i + 1] != held[i]) {
        chain.add(from, number(state.without(i)), alike * connections.get(held[i]).departureRate());
        alike = 0;
      }
    }
    if (regimes.size() > 1) {
      SpectrumState next = new SpectrumState((state.regime() + 1) % regimes.size(), held);
      chain.add(from, number(next), 1 / regime.duration());
    }
    requireRoom(from);
  }

  private void requireRoom(int explored) {
    requireFew(states.size());
    boolean crowded = Math.max(entries, chain.transitions()) > MOST_ENTRIES;
    if (crowded || explored % 4096 == 4095) {
      String job = "the Markov chain of over " + SolverLimits.count(states.size()) + " states";
      if (crowded) {
        throw SolverLimits.tooLarge(
            job
                + " has more transitions or connections than the limit of "
                + SolverLimits.count(MOST_ENTRIES));
      }
      SolverLimits.require(
          job,
          0,
          (double) BYTES_PER_STATE * states.size()
              + (double) BYTES_PER_TRANSITION * chain.transitions());
    }
  }

  private void mark(SpectrumState state, boolean taken) {
    for (int connection : state.held()) {
      SlotPlace place = connections.get(connection).place();
      map.mark(place.lane(), place.start(), taken);
    }
  }

  private int number(Connection connection) {
    Integer known = connectionNumbers.putIfAbsent(connection, connections.size());
    if (known == null) {
      connections.add(connection);
    }
    return known == null ? connections.size() - 1 : known;
  }

  private int number(SpectrumState state) {
    Integer known = stateNumbers.putIfAbsent(state, states.size());
    if (known == null) {
      states.add(state);
      entries += state.held().length;
    }
    return known == null ? states.size() - 1 : known;
  }
}
