package org.ribsim.kernel.model.loss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.Rates;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Overflow;
import org.ribsim.kernel.model.traffic.CallBackbone;
import org.ribsim.kernel.model.traffic.CongestedMode;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Planning;

/**
 * Any loss network as a chain. A path is one route of one call; move 2p starts a call on path p and
 * move 2p+1 ends one. The state holds each resource's occupancy, then each path's calls in
 * progress, then each call's first route with room (its number of routes, if there is none), and
 * last the number of calls whose first route is full.
 */
public final class LossChain implements Chain {
  /** A state with under this share of the usual rate of admissions is at a standstill. */
  private static final double STANDSTILL = 0.125;

  private final LossNetwork network;
  private final List<Overflow> events;
  private final int countsAt;
  private final int choicesAt;
  private final int[] firstPath;
  private final int[] callOf;
  private final double[] arrivalRate;
  private final double[] serviceRate;
  private final double leastEventRate;

  /** By path: its resources, its units on them, and the highest occupancies that admit it. */
  private final int[][] resources;

  private final int[][] units;
  private final int[][] limits;

  /** By resource: its distinct admission limits, ascending, and the calls that each concerns. */
  private final int[][] thresholds;

  private final int[][][] watchers;

  public LossChain(LossNetwork network) {
    this.network = network;
    events = network.events();
    List<Call> calls = network.calls();
    int paths = calls.stream().mapToInt(call -> call.routes().size()).sum();
    countsAt = network.resources().size();
    choicesAt = countsAt + paths;
    arrivalRate = calls.stream().mapToDouble(Call::arrivalRate).toArray();
    serviceRate = calls.stream().mapToDouble(Call::serviceRate).toArray();
    firstPath = new int[calls.size() + 1];
    callOf = new int[paths];
    resources = new int[paths][];
    units = new int[paths][];
    limits = new int[paths][];
    LongStream.Builder[] watching = new LongStream.Builder[countsAt];
    Arrays.setAll(watching, resource -> LongStream.builder());
    for (int call = 0, path = 0; call < calls.size(); call++) {
      for (LossNetwork.Route route : calls.get(call).routes()) {
        boolean alternate = path > firstPath[call];
        List<Demand> demands = route.demands();
        callOf[path] = call;
        resources[path] = new int[demands.size()];
        units[path] = new int[demands.size()];
        limits[path] = new int[demands.size()];
        for (int i = 0; i < demands.size(); i++) {
          Demand demand = demands.get(i);
          resources[path][i] = demand.resource();
          units[path][i] = demand.units();
          limits[path][i] = network.admissionLimit(demand, alternate);
          watching[demand.resource()].add((long) limits[path][i] << Integer.SIZE | call);
        }
        firstPath[call + 1] = ++path;
      }
    }
    thresholds = new int[countsAt][];
    watchers = new int[countsAt][][];
    for (int resource = 0; resource < countsAt; resource++) {
      watch(resource, watching[resource].build().toArray());
    }
    leastEventRate =
        STANDSTILL * IntStream.range(0, calls.size()).mapToDouble(this::mostAdmissions).sum();
  }

  /** A bound on the rate at which the call's first route admits it. */
  private double mostAdmissions(int call) {
    int path = firstPath[call];
    int room = Integer.MAX_VALUE;
    for (int i = 0; i < units[path].length; i++) {
      room = Math.min(room, Math.floorDiv(limits[path][i], units[path][i]) + 1);
    }
    return Math.min(arrivalRate[call], room * serviceRate[call]);
  }

  /** A long call that fills a link can stop all the short ones. */
  @Override
  public double leastEventRate() {
    return leastEventRate;
  }

  /** Each pair has an admission limit in its high half, and a call in its low one. */
  private void watch(int resource, long[] pairs) {
    Arrays.sort(pairs);
    IntStream.Builder distinct = IntStream.builder();
    List<int[]> concerned = new ArrayList<>();
    int[] calls = new int[pairs.length];
    for (int next = 0; next < pairs.length; ) {
      int limit = (int) (pairs[next] >> Integer.SIZE);
      int count = 0;
      for (; next < pairs.length && pairs[next] >> Integer.SIZE == limit; next++) {
        if (count == 0 || pairs[next] != pairs[next - 1]) {
          calls[count++] = (int) pairs[next];
        }
      }
      distinct.add(limit);
      concerned.add(Arrays.copyOf(calls, count));
    }
    thresholds[resource] = distinct.build().toArray();
    watchers[resource] = concerned.toArray(int[][]::new);
  }

  /**
   * For fixed routes, a chain with the same stationary law that mixes faster: every call keeps its
   * load, and has service rate 1.
   */
  public static LossChain withEqualServiceRates(LossNetwork network) {
    List<Call> calls =
        network.calls().stream().map(c -> new Call(c.name(), c.load(), 1, c.routes())).toList();
    return new LossChain(new LossNetwork(network.resources(), calls));
  }

  public LossNetwork network() {
    return network;
  }

  public int path(int call, int route) {
    return firstPath[call] + route;
  }

  /** Where the state holds the path's calls in progress. A resource's occupancy is at its index. */
  public int countIndex(int path) {
    return countsAt + path;
  }

  @Override
  public int moves() {
    return 2 * callOf.length;
  }

  @Override
  public int[] emptyState() {
    int[] state = new int[choicesAt + arrivalRate.length + 1];
    for (int call = 0; call < arrivalRate.length; call++) {
      choose(call, state);
    }
    return state;
  }

  @Override
  public LinearForm effect(int move) {
    int path = move >> 1;
    int sign = (move & 1) == 0 ? 1 : -1;
    Map<Integer, Integer> effect = new HashMap<>(Map.of(countsAt + path, sign));
    for (int i = 0; i < resources[path].length; i++) {
      effect.put(resources[path][i], sign * units[path][i]);
    }
    return LinearForm.of(effect);
  }

  @Override
  public void setRates(int[] state, Rates rates) {
    for (int path = 0; path < callOf.length; path++) {
      int call = callOf[path];
      boolean chosen = firstPath[call] + state[choicesAt + call] == path;
      rates.set(2 * path, chosen ? arrivalRate[call] : 0);
      rates.set(2 * path + 1, state[countsAt + path] * serviceRate[call]);
    }
  }

  @Override
  public void fire(int move, int[] state, Rates rates) {
    int path = move >> 1;
    int sign = 1 - 2 * (move & 1);
    int[] used = resources[path];
    int[] held = units[path];
    state[countsAt + path] += sign;
    rates.set(move | 1, state[countsAt + path] * serviceRate[callOf[path]]);
    for (int i = 0; i < used.length; i++) {
      state[used[i]] += sign * held[i];
    }
    for (int i = 0; i < used.length; i++) {
      int high = state[used[i]] + (move & 1) * held[i];
      int[] crossed = thresholds[used[i]];
      for (int t = 0; t < crossed.length && crossed[t] < high; t++) {
        if (crossed[t] >= high - held[i]) {
          for (int call : watchers[used[i]][t]) {
            chooseAgain(call, state, rates);
          }
        }
      }
    }
  }

  private void chooseAgain(int call, int[] state, Rates rates) {
    int before = firstPath[call] + state[choicesAt + call];
    choose(call, state);
    int after = firstPath[call] + state[choicesAt + call];
    if (before != after && before < firstPath[call + 1]) {
      rates.set(2 * before, 0);
    }
    if (before != after && after < firstPath[call + 1]) {
      rates.set(2 * after, arrivalRate[call]);
    }
  }

  private void choose(int call, int[] state) {
    int choice = firstFit(call, state);
    state[state.length - 1] += Integer.signum(choice) - Integer.signum(state[choicesAt + call]);
    state[choicesAt + call] = choice;
  }

  @Override
  public boolean isQuiet(int[] state) {
    return state[state.length - 1] == 0;
  }

  private int firstFit(int call, int[] state) {
    int path = firstPath[call];
    while (path < firstPath[call + 1] && !fits(path, state)) {
      path++;
    }
    return path - firstPath[call];
  }

  private boolean fits(int path, int[] state) {
    for (int i = 0; i < resources[path].length; i++) {
      if (state[resources[path][i]] > limits[path][i]) {
        return false;
      }
    }
    return true;
  }

  /** Poisson arrivals see time averages, so a row is the share of time that its routes are full. */
  @Override
  public double reward(int row, int[] state) {
    Overflow event = events.get(row);
    return state[choicesAt + event.call()] >= event.routes() ? 1 : 0;
  }

  @Override
  public double exposure(int row, int[] state) {
    return 1;
  }

  @Override
  public List<Target> targets(BitSet rows, List<Snapshot> snapshots, Deadline deadline) {
    return Cuts.all(this, rows, snapshots, deadline);
  }

  @Override
  public Map<Integer, Double> certain() {
    int[] empty = emptyState();
    int[] fullest = highestOccupancies();
    Map<Integer, Double> certain = new HashMap<>();
    for (int row = 0; row < events.size(); row++) {
      Overflow event = events.get(row);
      if (reward(row, empty) == 1) {
        certain.put(row, 1.0);
      } else if (firstFit(event.call(), fullest) < event.routes()) {
        certain.put(row, 0.0);
      }
    }
    return certain;
  }

  /** By resource, a bound on its occupancy: every path that carries calls, filled on its own. */
  public int[] highestOccupancies() {
    long[] total = new long[countsAt];
    int[] divisor = new int[countsAt];
    int[] empty = new int[countsAt];
    for (int path = 0; path < callOf.length; path++) {
      if (arrivalRate[callOf[path]] > 0 && fits(path, empty)) {
        long most = Long.MAX_VALUE;
        for (int i = 0; i < units[path].length; i++) {
          most = Math.min(most, limits[path][i] / units[path][i] + 1L);
        }
        for (int i = 0; i < units[path].length; i++) {
          int resource = resources[path][i];
          total[resource] += most * units[path][i];
          divisor[resource] = ArithmeticUtils.gcd(divisor[resource], units[path][i]);
        }
      }
    }
    int[] highest = new int[countsAt];
    for (int resource = 0; resource < countsAt; resource++) {
      int capacity = network.resources().get(resource).capacity();
      int usable = capacity - capacity % Math.max(1, divisor[resource]);
      highest[resource] = (int) Math.min(total[resource], usable);
    }
    return highest;
  }

  @Override
  public Optional<String> hiddenMode(List<Snapshot> snapshots, Planning planning) {
    if (network.hasFixedRoutes()) {
      return Optional.empty();
    }
    long usual =
        snapshots.stream()
            .mapToLong(seen -> Arrays.stream(seen.state(), 0, countsAt).asLongStream().sum())
            .max()
            .orElse(0);
    CallBackbone backbone =
        new CallBackbone(
            LossCalls.of(network), planning.stream("congestion").open(), planning.deadline());
    Optional<String> objection = CongestedMode.objection(backbone, memory(), usual);
    planning.charge(backbone.events());
    return objection;
  }

  @Override
  public double memory() {
    return network.calls().stream()
        .filter(call -> call.arrivalRate() > 0)
        .mapToDouble(call -> 1 / call.serviceRate())
        .max()
        .orElse(1);
  }
}
