package org.ribsim.kernel.method.guided.learned;

import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.engine.Distance;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/** Tries candidate guides for one target on paths from the backbone's snapshots. */
final class Trials {
  private static final int LEAST_PATHS = 16;
  private static final int MOVES_PER_PARAMETER = 20;
  private static final int STRETCHES_PER_PATH = 100;
  private static final int PATHS_UP_A_RAMP = 4;
  private static final int SAMPLED_RIBS = 128;

  /**
   * How a surface fared.
   *
   * @param logEntry the logarithm of the rate at which importance enters
   */
  record Result(Surface surface, Rehearsal rehearsal, double logEntry) {
    /** By Jensen's inequality, a lower bound on the logarithm of the target's mean source. */
    double logWorth() {
      return logEntry + drift();
    }

    /** The mean of the paths' log-importance: 0 if h has the right scale. */
    double drift() {
      return rehearsal.logImportance().getMean();
    }

    /** The variance of the paths' log-importance: 0 under the exact guide. */
    double spread() {
      return rehearsal.logImportance().getVariance();
    }

    /** The standard error of the worth. */
    double noise() {
      return Math.sqrt(spread() / (double) rehearsal.logImportance().getN());
    }

    /** Whether enough paths reached the target for the figures to mean anything. */
    boolean isSound() {
      return rehearsal.finished() >= 0.75 * rehearsal.paths() && Double.isFinite(logWorth());
    }

    /** The same with its surface higher by so many nats, which draws more ribs to it. */
    Result raised(double nats) {
      return new Result(surface.raised(nats), rehearsal, logEntry);
    }

    double steps() {
      return (double) rehearsal.steps() / rehearsal.paths();
    }

    double watchedSteps() {
      return (double) rehearsal.watchedSteps() / rehearsal.paths();
    }
  }

  /** What ribs show of a guide: roughly the target's log-probability, and their mean length. */
  record Sample(double logWorth, double steps) {}

  private final Terrain terrain;
  private final List<Snapshot> snapshots;
  private final int[][] points;
  private final double[] times;
  private final long memoryEvents;
  private final RandomStream random;
  private final Deadline deadline;
  private long events;

  Trials(Terrain terrain, Backbone.Warmed warmed, RandomStream random, Deadline deadline) {
    this.terrain = terrain;
    this.snapshots = warmed.snapshots();
    this.memoryEvents = warmed.backbone().memoryEvents();
    this.random = random;
    this.deadline = deadline;
    int count = terrain.coordinates().size();
    points =
        snapshots.stream()
            .map(s -> terrain.project(s.state(), new int[count]))
            .toArray(int[][]::new);
    times = snapshots.stream().mapToDouble(Snapshot::time).toArray();
  }

  Terrain terrain() {
    return terrain;
  }

  Basis basis(Distance approach) {
    return new Basis(approach, terrain.coordinates(), furthest(approach), false);
  }

  /** For a surface that leads to the part of the target at distance 0 alone. */
  Basis strictBasis(Distance way) {
    return new Basis(way, terrain.coordinates(), furthest(way), true);
  }

  private int furthest(Distance distance) {
    return Arrays.stream(points).mapToInt(distance::of).max().orElse(1);
  }

  Guide guide(List<Surface> surfaces) {
    return Guide.of(terrain, surfaces, points, times);
  }

  /** By snapshot: entry weight × holding time. */
  private double[] entries(Guide guide) {
    double[] entries = new double[points.length];
    Arrays.setAll(entries, s -> guide.entry(points[s]) * times[s]);
    return entries;
  }

  double meanEntry(Guide guide) {
    return Arrays.stream(entries(guide)).average().orElse(0);
  }

  /** The logarithm of the rate at which importance enters. */
  private double logEntry(Guide guide, double[] entries) {
    return guide.logTypical() + Math.log(Arrays.stream(entries).sum() / Arrays.stream(times).sum());
  }

  /** The steps in which a well-guided path should reach the target. */
  long timely(Basis basis) {
    return 10 * memoryEvents + 40L * basis.furthest() + 200;
  }

  /** Whether a search that ignores rates finds the target at all. */
  boolean isPossible() {
    return terrain.target().approaches().stream()
        .anyMatch(approach -> Reachability.search(terrain, basis(approach), random, deadline));
  }

  /** Whether a few paths in a row reach the target within so many steps. */
  boolean reaches(Surface surface, Law law, long mostSteps) {
    Rehearsal rehearsal = new Rehearsal(guide(List.of(surface)), law, random, deadline);
    boolean reached = true;
    while (reached && rehearsal.paths() < PATHS_UP_A_RAMP) {
      reached =
          rehearsal.run(
              snapshots.get(random.nextInt(points.length)).state(), mostSteps, 1 << 20, 0);
    }
    events += rehearsal.steps();
    return reached;
  }

  /**
   * Rehearses a surface. Every second path strays about twice.
   *
   * @param length the expected number of watched moves in a path
   * @param care a multiple of the least number of paths
   */
  Result rehearse(Surface surface, Law law, long mostSteps, double length, int care) {
    Guide guide = guide(List.of(surface));
    double[] entries = entries(guide);
    AliasTable starts = new AliasTable(entries);
    Rehearsal rehearsal = new Rehearsal(guide, law, random, deadline);
    int stretch = (int) Math.max(1, length / STRETCHES_PER_PATH);
    double straying = Math.min(0.2, 2 / length);
    long leastMoves = (long) care * MOVES_PER_PARAMETER * surface.basis.size;
    while ((rehearsal.paths() < care * LEAST_PATHS
            || rehearsal.watchedSteps() + rehearsal.paths() < leastMoves)
        && rehearsal.paths() <= 2 + 2 * rehearsal.finished()) {
      int[] start = snapshots.get(starts.pick(random.nextDouble())).state();
      rehearsal.run(start, mostSteps, stretch, rehearsal.paths() % 2 == 1 ? straying : 0);
    }
    events += rehearsal.steps();
    return new Result(surface, rehearsal, logEntry(guide, entries));
  }

  /** Runs a few real ribs. If none reaches the target, the next is taken to. */
  Sample sample(Guide guide, long patience) {
    double[] entries = entries(guide);
    AliasTable starts = new AliasTable(entries);
    LearnedRib rib = new LearnedRib(guide, true, patience, random, deadline);
    int reached = 0;
    for (int i = 0; i < SAMPLED_RIBS; i++) {
      rib.run(snapshots.get(starts.pick(random.nextDouble())).state());
      reached += rib.reached() ? 1 : 0;
    }
    events += rib.steps();
    double logShare = Math.log(Math.max(1.0, reached) / SAMPLED_RIBS);
    return new Sample(logEntry(guide, entries) + logShare, (double) rib.steps() / SAMPLED_RIBS);
  }

  long events() {
    return events;
  }
}
