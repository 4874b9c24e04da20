package org.ribsim.kernel.model.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.FiniteChain;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.admission.Spectrum;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.policy.PolicySource;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Planning;

/**
 * A call network as a Markov chain, whose moves are whatever its policy does. A state holds the
 * number of calls of each type, then the regime, and then the type and first slot of each call that
 * does not start at slot 0, in ascending order. It is for one thread.
 */
public final class CallChain implements FiniteChain {
  /**
   * Calls that hold the same units and end at the same rate, whatever their kind.
   *
   * @param path one of their paths, by its number in the table
   * @param sourcesOf the kind whose finite sources they keep busy, or -1
   * @param mostCalls how many the tightest hop has room for
   */
  record CallType(int path, double endRate, int sourcesOf, int tightestHop, int mostCalls) {}

  /** An exponential part of a holding law. */
  private record Phase(double chance, double endRate) {}

  private final CallNetwork network;
  private final PathTable table;
  private final List<CallType> types = new ArrayList<>();
  private final List<List<Phase>> phases;

  /** By path, then phase of its kind. */
  private final int[][] typeOf;

  private final Map<Integer, double[]> shares = new HashMap<>();
  private final RandomStream random = StreamKey.of(0).open();
  private final Occupancy occupancy;
  private final double meanFactor;
  private int[] loaded;

  /** The network has no {@link #obstacle}. */
  public CallChain(CallNetwork network) {
    this.network = network;
    table = network.paths();
    occupancy = network.empty();
    meanFactor = Regime.meanFactor(network.regimes());
    phases = network.kinds().stream().map(CallChain::phasesOf).toList();
    typeOf = new int[table.firstPath(table.kinds())][];
    Map<List<Number>, Integer> known = new HashMap<>();
    for (int kind = 0; kind < table.kinds(); kind++) {
      for (int path = table.firstPath(kind); path < table.firstPath(kind + 1); path++) {
        typeOf[path] = new int[phases.get(kind).size()];
        for (int phase = 0; phase < typeOf[path].length; phase++) {
          typeOf[path][phase] = enter(type(kind, path, phases.get(kind).get(phase)), known);
        }
      }
    }
    loaded = emptyState();
  }

  /** What keeps a network with this traffic and policy from being such a chain. */
  public static Optional<String> obstacle(
      Stream<Holding> laws, PolicySource policy, boolean regimesWithFiniteSources) {
    if (!(policy instanceof BuiltInPolicy)) {
      return Optional.of("the chances with which " + policy.label() + " chooses are not known");
    }
    if (laws.anyMatch(law -> !law.isExponential() && law.law() != Holding.Law.HYPEREXPONENTIAL)) {
      return Optional.of("its holding times are not exponential or hyperexponential");
    }
    return regimesWithFiniteSources
        ? Optional.of("it has regimes together with finite sources")
        : Optional.empty();
  }

  private static List<Phase> phasesOf(CallKind kind) {
    if (kind.arrivalRate() == 0) {
      return List.of();
    }
    if (kind.holding().isExponential()) {
      return List.of(new Phase(1, kind.serviceRate()));
    }
    return DoubleStream.of(kind.holding().shortPhase(), 1 - kind.holding().shortPhase())
        .mapToObj(chance -> new Phase(chance, 2 * chance * kind.serviceRate()))
        .toList();
  }

  private CallType type(int kind, int path, Phase phase) {
    int tightest = 0;
    int most = Integer.MAX_VALUE;
    for (int hop = 0; hop < table.hops(path); hop++) {
      int calls = Math.max(0, table.room(kind, path, hop)) / table.units(path, hop);
      tightest = calls < most ? hop : tightest;
      most = Math.min(most, calls);
    }
    int sources = network.kinds().get(kind).sources();
    return sources == 0
        ? new CallType(path, phase.endRate(), -1, tightest, most)
        : new CallType(path, phase.endRate(), kind, tightest, Math.min(most, sources));
  }

  /** Returns the type's number. Of alike types, the one with most room stands for all. */
  private int enter(CallType type, Map<List<Number>, Integer> known) {
    List<Number> key =
        List.of(
            table.shape(type.path()), table.width(type.path()), type.endRate(), type.sourcesOf());
    int number = known.computeIfAbsent(key, any -> types.size());
    if (number == types.size()) {
      types.add(type);
    } else if (type.mostCalls() > types.get(number).mostCalls()) {
      types.set(number, type);
    }
    return number;
  }

  @Override
  public StateCount stateCount() {
    boolean spectrum = occupancy instanceof Spectrum;
    double states = StateBound.of(table, types, spectrum) * Math.max(1, network.regimes().size());
    double room = types.stream().mapToDouble(CallType::mostCalls).sum();
    double endings = types.stream().mapToDouble(type -> type.mostCalls() * type.endRate()).sum();
    double arrivals = network.arrivalRate() * Regime.peakFactor(network.regimes());
    return new StateCount(
        states,
        phases.stream().mapToInt(List::size).sum() + (spectrum ? room / 2 : types.size()),
        2 * Math.min(arrivals, endings) + regimeChangeRate());
  }

  private double regimeChangeRate() {
    List<Regime> cycle = network.regimes();
    return cycle.size() > 1 ? cycle.size() / cycle.stream().mapToDouble(Regime::duration).sum() : 0;
  }

  @Override
  public boolean hasManyWays() {
    return occupancy instanceof Spectrum
        || IntStream.range(0, table.kinds()).anyMatch(kind -> table.paths(kind) > 1);
  }

  /** The regimes forget their start in about the time that all but the longest take. */
  @Override
  public double memory() {
    double[] durations = network.regimes().stream().mapToDouble(Regime::duration).toArray();
    double regimes = DoubleStream.of(durations).sum() - DoubleStream.of(durations).max().orElse(0);
    return Math.max(
        regimes, types.stream().mapToDouble(type -> 1 / type.endRate()).max().orElse(1));
  }

  @Override
  public Map<Integer, Double> certain() {
    return CertainRows.of(network);
  }

  @Override
  public int[] emptyState() {
    return new int[types.size() + 1];
  }

  @Override
  public void forEachMove(int[] state, ObjDoubleConsumer<int[]> move) {
    load(state);
    for (int kind = 0; kind < table.kinds(); kind++) {
      double rate = factor(state) * network.kinds().get(kind).arrivalRate() * idle(kind, state);
      long chosen = rate > 0 ? occupancy.choose(kind, random) : Occupancy.BLOCKED;
      if (chosen != Occupancy.BLOCKED) {
        int path = Occupancy.pathOf(chosen);
        int[] starts =
            network.policy() == BuiltInPolicy.RANDOM_FIT
                ? occupancy.starts(path - table.firstPath(kind))
                : new int[] {Occupancy.startOf(chosen)};
        for (int phase = 0; phase < typeOf[path].length; phase++) {
          double each = rate * phases.get(kind).get(phase).chance() / starts.length;
          for (int start : starts) {
            move.accept(with(state, typeOf[path][phase], start), each);
          }
        }
      }
    }
    forEachEnding(state, move);
    if (network.regimes().size() > 1) {
      int[] next = state.clone();
      next[types.size()] = (state[types.size()] + 1) % network.regimes().size();
      move.accept(next, 1 / network.regimes().get(state[types.size()]).duration());
    }
  }

  private void forEachEnding(int[] state, ObjDoubleConsumer<int[]> move) {
    int[] atZero = atSlotZero(state);
    for (int type = 0; type < atZero.length; type++) {
      if (atZero[type] > 0) {
        int[] next = state.clone();
        next[type]--;
        move.accept(next, atZero[type] * types.get(type).endRate());
      }
    }
    for (int call = types.size() + 1; call < state.length; call++) {
      int type = state[call] % types.size();
      int[] next = Arrays.copyOf(state, state.length - 1);
      System.arraycopy(state, call + 1, next, call, next.length - call);
      next[type]--;
      move.accept(next, types.get(type).endRate());
    }
  }

  private int[] with(int[] state, int type, int start) {
    int[] next = Arrays.copyOf(state, state.length + (start > 0 ? 1 : 0));
    next[type]++;
    if (start > 0) {
      next[state.length] = start * types.size() + type;
      Arrays.sort(next, types.size() + 1, next.length);
    }
    return next;
  }

  /** By type, the calls that start at slot 0. Where units are alike, all do. */
  private int[] atSlotZero(int[] state) {
    int[] calls = Arrays.copyOf(state, types.size());
    for (int call = types.size() + 1; call < state.length; call++) {
      calls[state[call] % types.size()]--;
    }
    return calls;
  }

  /** Makes the occupancy that of the state. All that must go is released before any is added. */
  private void load(int[] state) {
    change(loaded, state, occupancy::release);
    change(state, loaded, occupancy::occupy);
    loaded = state;
  }

  /** Acts on a state's calls, but for those at slot 0 that the other has too. */
  private void change(int[] state, int[] other, LongConsumer action) {
    int[] own = atSlotZero(state);
    int[] shared = atSlotZero(other);
    for (int type = 0; type < own.length; type++) {
      for (int call = shared[type]; call < own[type]; call++) {
        action.accept(Occupancy.placement(types.get(type).path(), 0));
      }
    }
    for (int call = types.size() + 1; call < state.length; call++) {
      int path = types.get(state[call] % types.size()).path();
      action.accept(Occupancy.placement(path, state[call] / types.size()));
    }
  }

  private double factor(int[] state) {
    return network.regimes().isEmpty() ? 1 : network.regimes().get(state[types.size()]).factor();
  }

  /** The share of the kind's sources that are idle; 1 for Poisson arrivals. */
  private double idle(int kind, int[] state) {
    int sources = network.kinds().get(kind).sources();
    int busy = 0;
    for (int type = 0; sources > 0 && type < types.size(); type++) {
      busy += types.get(type).sourcesOf() == kind ? state[type] : 0;
    }
    return sources == 0 ? 1 : 1 - (double) busy / sources;
  }

  @Override
  public double reward(int row, int[] state) {
    load(state);
    BlockingRow event = network.rows().get(row);
    double refused = offered(row, state, kind -> event.refuses(kind, occupancy, random));
    return refused * factor(state) / meanFactor;
  }

  @Override
  public ToDoubleFunction<int[]> exposure(int row, List<Backbone.Snapshot> usual) {
    return network.hasFiniteSources() ? state -> offered(row, state, kind -> true) : state -> 1;
  }

  /** What some of the row's kinds offer in a state, as a share of the most that all of them do. */
  private double offered(int row, int[] state, IntPredicate counts) {
    int[] kinds = network.rows().get(row).kinds();
    double[] ofKinds = shares.computeIfAbsent(row, network::shares);
    double sum = 0;
    for (int i = 0; i < kinds.length; i++) {
      sum += ofKinds[i] > 0 && counts.test(kinds[i]) ? ofKinds[i] * idle(kinds[i], state) : 0;
    }
    return sum;
  }

  @Override
  public Optional<String> hiddenMode(Planning planning) {
    return hasManyWays() ? new WarmStates(network, planning).objection() : Optional.empty();
  }
}
