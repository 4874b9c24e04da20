package org.ribsim.kernel.method.surge.fluid;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.traffic.BlockingRow;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Lists the ways to a row's event, likeliest first. A way fills a <em>cut</em>, which has a
 * resource on each path of some kind in the row, and perhaps {@link Feeders}. The search is best
 * first: a set grows by a resource of the next open path, or by a feeder, and is solved when its
 * turn comes.
 */
public final class WaySearch {
  static final int MOST_RESOURCES = 24;
  private static final int MOST_FEEDERS = 2;
  private static final int FEEDERS_TRIED = 4;

  /** The times at which feeders are released: about 0.3, 0.8, 1.5 and 3 holding times early. */
  private static final double[] RELEASES = {0.75, 0.45, 0.22, 0.05};

  /**
   * A release stands for all times since the next later one, which are likelier. Its forecast is
   * raised towards that one's, by at most so many nats.
   */
  private static final double RELEASE_CREDIT = 2.5;

  /** A way that capping makes less likely by fewer nats is served by the tilt without it. */
  private static final double LEAST_CAPPING = 1;

  /** A feeder that only saves rounding is left out unless that is worth so many nats. */
  private static final double LEAST_ROUNDING = 2;

  /** Releases go back until one is so many nats below the likeliest. */
  private static final double RELEASE_MARGIN = 4;

  /** A feeder that is full for less of the time adds nothing to the way without it. */
  private static final double LEAST_TIME_FULL = 0.03;

  /** The bound on a feeder's gain is loose, so cuts go first unless it is this many nats ahead. */
  private static final double FEEDER_HANDICAP = 1;

  /** A way, and the logarithm of what it is expected to add to the row. */
  public record Forecast(Way way, double log) {}

  /** A set to solve: its cut, all its resources, and the feeder that it has just gained, or -1. */
  private record Candidate(
      int[] cut, int[] resources, int feeders, int newFeeder, double promise) {}

  private final PathIndex paths;
  private final PathTable table;
  private final FluidModel fluid;
  private final boolean evasive;
  private final boolean mayRefuseRoom;
  private final Deadline deadline;
  private final Feeders feeders;

  /** By kind: its share of the row, and the paths that must be full. */
  private final double[] shares;

  private final int[][] stopped;

  /** By resource: the least occupancy that stops a path of the row, or else any path. */
  private final double[] levels;

  private final PriorityQueue<Candidate> candidates =
      new PriorityQueue<>(Comparator.comparingDouble(candidate -> -candidate.promise()));
  private final PriorityQueue<Forecast> found =
      new PriorityQueue<>(Comparator.comparingDouble(way -> -way.log()));
  private final Set<List<IntBuffer>> queued = new HashSet<>();
  private final Set<List<Object>> listed = new HashSet<>();

  private int candidatesLeft;

  /**
   * @param evasive whether to take the policy for one that balances load
   */
  public WaySearch(
      CallNetwork network, FluidModel fluid, int row, boolean evasive, Deadline deadline) {
    this.fluid = fluid;
    paths = fluid.paths;
    this.evasive = evasive;
    this.deadline = deadline;
    table = network.paths();
    feeders = new Feeders(paths, fluid.loads, this::solve);
    BlockingRow event = network.rows().get(row);
    boolean blocking = event.fullPaths() == BlockingRow.BLOCKED;
    mayRefuseRoom = blocking && !network.policy().takesAnyRoom();
    int depth = blocking ? Integer.MAX_VALUE : network.empty().pathsBehind(event.fullPaths());
    shares = new double[table.kinds()];
    stopped = new int[table.kinds()][];
    Arrays.fill(stopped, new int[0]);
    levels = new double[table.resources()];
    Arrays.fill(levels, Double.POSITIVE_INFINITY);
    double[] rowShares = network.shares(row);
    for (int entry = 0; entry < rowShares.length; entry++) {
      addVictim(event.kinds()[entry], rowShares[entry], depth);
    }
    Arrays.setAll(
        levels,
        r ->
            Math.max(
                1,
                Double.isFinite(levels[r]) ? levels[r] : table.capacity(r) - paths.widest[r] + 1));
    candidatesLeft = Math.min(30_000, 500 + 12 * rowShares.length);
    growCut(new Candidate(new int[0], new int[0], 0, -1, 0), 0, event.kinds());
  }

  private void addVictim(int kind, double share, int depth) {
    shares[kind] = share;
    stopped[kind] =
        IntStream.of(paths.of(kind))
            .filter(path -> share > 0 && path - table.firstPath(kind) < depth)
            .toArray();
    for (int path : stopped[kind]) {
      for (int hop = 0; hop < table.hops(path); hop++) {
        int resource = table.resource(path, hop);
        levels[resource] = Math.min(levels[resource], stoppingLevel(kind, path, hop));
      }
    }
  }

  private int stoppingLevel(int kind, int path, int hop) {
    return table.room(kind, path, hop) - table.units(path, hop) + 1;
  }

  /** The likeliest way not yet taken, unless its forecast is below the least. */
  public Optional<Forecast> peek(double least) {
    while (candidatesLeft > 0
        && !candidates.isEmpty()
        && candidates.element().promise() > Math.max(least, bestFound())) {
      candidatesLeft--;
      deadline.check();
      follow(candidates.remove());
    }
    return bestFound() > least ? Optional.of(found.element()) : Optional.empty();
  }

  /** Takes the way that {@link #peek} showed. */
  public Forecast take() {
    return found.remove();
  }

  private double bestFound() {
    return found.isEmpty() ? Double.NEGATIVE_INFINITY : found.element().log();
  }

  private void follow(Candidate candidate) {
    Way way = solve(candidate.resources());
    boolean idleFeeder =
        candidate.newFeeder() >= 0
            && way.timeFull(Arrays.binarySearch(candidate.resources(), candidate.newFeeder()))
                < LEAST_TIME_FULL;
    double credit = idleFeeder ? roundingCost(way, candidate.cut()) : 0;
    if (idleFeeder && (evasive || credit < LEAST_ROUNDING)) {
      return;
    }
    int[] victims =
        IntStream.of(paths.anyVia[candidate.cut()[0]])
            .filter(kind -> needsAll(kind, candidate.cut()))
            .toArray();
    List<Way> ways =
        evasive
            ? List.of(
                FluidSolver.evasive(
                    paths, fluid.loads, candidate.resources(), levelsOf(candidate.resources())))
            : withReleases(candidate, way);
    list(ways.get(0), credit, candidate.resources(), victims);
    for (int i = 1; i < ways.size(); i++) {
      double gap = ways.get(i - 1).logChance() - ways.get(i).logChance();
      list(
          ways.get(i),
          credit + Math.max(0, Math.min(RELEASE_CREDIT, gap)),
          candidate.cut(),
          victims);
    }
    if (idleFeeder) {
      return;
    }
    if (!evasive) {
      capped(way).ifPresent(variant -> list(variant, 0, candidate.resources(), victims));
    }
    Way best =
        evasive ? way : ways.stream().max(Comparator.comparingDouble(Way::logChance)).orElseThrow();
    growCut(candidate, best.logChance(), victims);
    double all = IntStream.of(victims).mapToDouble(kind -> shares[kind]).sum();
    if (!evasive && candidate.feeders() < MOST_FEEDERS && all > 0) {
      addFeeders(candidate, best, Math.log(all));
    }
  }

  /** The way, and those that release its feeders ever earlier, for as long as that costs little. */
  private List<Way> withReleases(Candidate candidate, Way held) {
    int[] resources = candidate.resources();
    long feederBits = 0;
    for (int place = 0; place < resources.length; place++) {
      feederBits |= Arrays.binarySearch(candidate.cut(), resources[place]) < 0 ? 1L << place : 0;
    }
    List<Way> ways = new ArrayList<>(List.of(held));
    double best = held.logChance();
    for (int i = 0; i < RELEASES.length && feederBits != 0; i++) {
      Way way = fluid.firstFit(resources, levelsOf(resources), feederBits, RELEASES[i], 0);
      ways.add(way);
      best = Math.max(best, way.logChance());
      if (way.logChance() < best - RELEASE_MARGIN) {
        break;
      }
    }
    return ways;
  }

  /**
   * The calls that fill one resource may, as fluid, overfill another on their path. In truth that
   * one would stop them, and other calls must do the rest, which is a way of its own.
   */
  private Optional<Way> capped(Way way) {
    int[] resources = way.resources();
    long overfilled = 0;
    for (int place = 0; place < resources.length; place++) {
      boolean filledByOthers =
          way.prices()[place] == 0 && solve(new int[] {resources[place]}).prices()[0] > 0;
      overfilled |= filledByOthers ? 1L << place : 0;
    }
    return overfilled == 0
        ? Optional.empty()
        : Optional.of(fluid.firstFit(resources, levelsOf(resources), 0, 1, overfilled))
            .filter(variant -> variant.logChance() < way.logChance() - LEAST_CAPPING);
  }

  /**
   * In nats, the most that whole calls add to a way's cost by overshooting its levels. As fluid, a
   * feeder may be of no use, and yet send the one narrow call that spares a wide one.
   */
  private double roundingCost(Way way, int[] cut) {
    return IntStream.of(cut)
        .mapToDouble(
            r -> way.prices()[Arrays.binarySearch(way.resources(), r)] * (paths.widest[r] - 1))
        .sum();
  }

  /** Lists a way, if the resources that it leaves full refuse some of the kinds. */
  private void list(Way way, double credit, int[] full, int[] victims) {
    double refused = 0;
    for (int kind : victims) {
      if (mayRefuseRoom || openPath(kind, full) < 0) {
        refused += shares[kind] * Math.exp(-Math.min(600, surcharge(kind, way)));
      }
    }
    if (refused > 0
        && listed.add(
            List.of(
                IntBuffer.wrap(way.resources()),
                way.stages().released(),
                way.stages().release(),
                Arrays.stream(way.prices()).anyMatch(price -> price < 0)))) {
      found.add(new Forecast(way, way.logChance() + credit + Math.log(refused)));
    }
  }

  /** Whether each resource of the cut is alone in stopping some path of the kind. */
  private boolean needsAll(int kind, int[] cut) {
    long needed = 0;
    for (int path : stopped[kind]) {
      long crossed = paths.crossing(path, cut);
      needed |= Long.bitCount(crossed) == 1 ? crossed : 0;
    }
    return Long.bitCount(needed) == cut.length;
  }

  private int openPath(int kind, int[] resources) {
    for (int path : stopped[kind]) {
      if (paths.crossing(path, resources) == 0) {
        return path;
      }
    }
    return -1;
  }

  /** To first order, what it costs to fill the way beyond its levels, as a narrow kind needs. */
  private double surcharge(int kind, Way way) {
    double[] beyond = new double[way.resources().length];
    for (int path : stopped[kind]) {
      for (int hop = 0; hop < table.hops(path); hop++) {
        int resource = table.resource(path, hop);
        int place = Arrays.binarySearch(way.resources(), resource);
        if (place >= 0) {
          double cost = way.prices()[place] * (stoppingLevel(kind, path, hop) - levels[resource]);
          beyond[place] = Math.max(beyond[place], cost);
        }
      }
    }
    return Arrays.stream(beyond).sum();
  }

  private void growCut(Candidate candidate, double logChance, int[] victims) {
    Map<Integer, Double> wanted = new TreeMap<>();
    for (int kind : victims) {
      int path = openPath(kind, candidate.resources());
      for (int hop = 0; path >= 0 && hop < table.hops(path); hop++) {
        wanted.merge(table.resource(path, hop), shares[kind], Double::sum);
      }
    }
    wanted.forEach(
        (resource, share) -> {
          Way alone = feeders.alone(resource);
          double promise = Math.min(logChance, alone.logChance()) + Math.log(share);
          int[] cut = joined(candidate.cut(), resource);
          queue(
              new Candidate(
                  cut, joined(candidate.resources(), resource), candidate.feeders(), -1, promise));
          if (!evasive) {
            queue(
                new Candidate(
                    cut,
                    joined(candidate.resources(), alone.resources()),
                    candidate.feeders(),
                    -1,
                    promise));
          }
        });
  }

  private void addFeeders(Candidate candidate, Way way, double logShare) {
    List<Feeders.Feeder> all = feeders.of(way);
    Map<Feeders.Feeder, Double> promises = new HashMap<>();
    all.forEach(
        feeder ->
            promises.put(feeder, Math.min(way.logChance() + feeder.gain(), feeders.bound(feeder))));
    // Gains are often far above the bound, and then still tell which feeder is the most useful.
    all.sort(
        Comparator.comparingDouble(
            feeder -> -promises.getOrDefault(feeder, 0.0) - Math.log(feeder.gain())));
    for (Feeders.Feeder feeder : all.subList(0, Math.min(FEEDERS_TRIED, all.size()))) {
      double promise =
          promises.getOrDefault(feeder, 0.0)
              + logShare
              - FEEDER_HANDICAP * (candidate.feeders() + 1);
      for (int[] more : List.of(feeder.resources(), feeders.fed(feeder))) {
        queue(
            new Candidate(
                candidate.cut(),
                joined(candidate.resources(), more),
                candidate.feeders() + 1,
                feeder.resources()[0],
                promise));
      }
    }
  }

  private void queue(Candidate candidate) {
    if (candidate.resources().length <= MOST_RESOURCES
        && queued.add(
            List.of(IntBuffer.wrap(candidate.cut()), IntBuffer.wrap(candidate.resources())))) {
      candidates.add(candidate);
    }
  }

  private Way solve(int[] resources) {
    return fluid.firstFit(resources, levelsOf(resources), 0, 1, 0);
  }

  private double[] levelsOf(int[] resources) {
    return IntStream.of(resources).mapToDouble(resource -> levels[resource]).toArray();
  }

  /** The union, ascending. */
  static int[] joined(int[] set, int... more) {
    int[] all = Arrays.copyOf(set, set.length + more.length);
    int size = set.length;
    for (int resource : more) {
      if (Arrays.binarySearch(set, resource) < 0) {
        all[size++] = resource;
      }
    }
    Arrays.sort(all, 0, size);
    return Arrays.copyOf(all, size);
  }
}
