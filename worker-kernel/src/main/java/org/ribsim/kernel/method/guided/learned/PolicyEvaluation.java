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
final class PolicyEvaluation {
  private static final int LEAST_PATHS = 16;
  private static final int MOVES_PER_PARAMETER = 20;
  private static final int STRETCHES_PER_PATH = 100;
  private static final int PATHS_UP_A_RAMP = 4;
  private static final int SAMPLED_RIBS = 128;

  /**
   * How a spline fared.
   *
   * @param logEntry the logarithm of the rate at which importance enters
   */
  record Performance(Spline spline, Rollouts rollouts, double logEntry) {
    /** By Jensen's inequality, a lower bound on the logarithm of the target's mean source. */
    double logWorth() {
      return logEntry + drift();
    }

    /** The mean of the paths' log-importance: 0 if h has the right scale. */
    double drift() {
      return rollouts.logImportance().getMean();
    }

    /** The variance of the paths' log-importance: 0 under the exact guide. */
    double spread() {
      return rollouts.logImportance().getVariance();
    }

    /** The standard error of the worth. */
    double noise() {
      return Math.sqrt(spread() / (double) rollouts.logImportance().getN());
    }

    /** Whether enough paths reached the target for the figures to mean anything. */
    boolean isSound() {
      return rollouts.finished() >= 0.75 * rollouts.paths() && Double.isFinite(logWorth());
    }

    /** The same with its spline higher by so many nats, which draws more ribs to it. */
    Performance raised(double nats) {
      return new Performance(spline.raised(nats), rollouts, logEntry);
    }

    double steps() {
      return (double) rollouts.steps() / rollouts.paths();
    }

    double watchedSteps() {
      return (double) rollouts.watchedSteps() / rollouts.paths();
    }
  }

  private final Projection projection;
  private final List<Snapshot> snapshots;
  private final int[][] points;
  private final double[] times;
  private final long memoryEvents;
  private final RandomStream random;
  private final Deadline deadline;
  private long events;

  PolicyEvaluation(
      Projection projection, Backbone.Warmed warmed, RandomStream random, Deadline deadline) {
    this.projection = projection;
    this.snapshots = warmed.snapshots();
    this.memoryEvents = warmed.backbone().memoryEvents();
    this.random = random;
    this.deadline = deadline;

    points = snapshots.stream().map(s -> projection.of(s.state())).toArray(int[][]::new);
    times = snapshots.stream().mapToDouble(Snapshot::time).toArray();
  }

  Projection projection() {
    return projection;
  }

  SplineBasis basis(Distance approach) {
    return new SplineBasis(approach, projection.coordinates(), furthest(approach), false);
  }

  /** For a spline that leads to the part of the target at distance 0 alone. */
  SplineBasis strictBasis(Distance way) {
    return new SplineBasis(way, projection.coordinates(), furthest(way), true);
  }

  private int furthest(Distance distance) {
    return Arrays.stream(points).mapToInt(distance::of).max().orElse(1);
  }

  ValueFunction guide(List<Spline> splines) {
    return ValueFunction.of(projection, splines, points, times);
  }

  /** By snapshot: entry weight × holding time. */
  private double[] entries(ValueFunction guide) {
    double[] entries = new double[points.length];
    Arrays.setAll(entries, s -> guide.entry(points[s]) * times[s]);
    return entries;
  }

  /** The finished guide, given roughly the target's log-probability and the length of a rib. */
  LearnedGuide finish(ValueFunction value, SamplingLaw law, double logWorth, double steps) {
    return new LearnedGuide(
        value, law, Arrays.stream(entries(value)).average().orElse(0), logWorth, steps);
  }

  /** The logarithm of the rate at which importance enters. */
  private double logEntry(ValueFunction guide, double[] entries) {
    return guide.logTypical() + Math.log(Arrays.stream(entries).sum() / Arrays.stream(times).sum());
  }

  /** The steps in which a well-guided path should reach the target. */
  long timely(SplineBasis basis) {
    return 10 * memoryEvents + 40L * basis.furthest() + 200;
  }

  /** Whether a search that ignores rates finds the target at all. */
  boolean isPossible() {
    return projection.target().approaches().stream()
        .anyMatch(approach -> Reachability.search(projection, basis(approach), random, deadline));
  }

  /** Whether a few paths in a row reach the target within so many steps. */
  boolean reaches(Spline spline, SamplingLaw law, long mostSteps) {
    Rollouts rollouts = new Rollouts(guide(List.of(spline)), law, random, deadline);
    boolean reached = true;
    while (reached && rollouts.paths() < PATHS_UP_A_RAMP) {
      reached =
          rollouts.run(snapshots.get(random.nextInt(points.length)).state(), mostSteps, 1 << 20, 0);
    }
    events += rollouts.steps();
    return reached;
  }

  /**
   * Evaluates a spline. Every second path strays about twice.
   *
   * @param length the expected number of watched moves in a path
   * @param care a multiple of the least number of paths
   */
  Performance evaluate(Spline spline, SamplingLaw law, long mostSteps, double length, int care) {
    ValueFunction guide = guide(List.of(spline));
    double[] entries = entries(guide);
    AliasTable starts = new AliasTable(entries);
    Rollouts rollouts = new Rollouts(guide, law, random, deadline);
    int stretch = (int) Math.max(1, length / STRETCHES_PER_PATH);
    double straying = Math.min(0.2, 2 / length);
    long leastMoves = (long) care * MOVES_PER_PARAMETER * spline.basis.size;
    while ((rollouts.paths() < care * LEAST_PATHS
            || rollouts.watchedSteps() + rollouts.paths() < leastMoves)
        && rollouts.paths() <= 2 + 2 * rollouts.finished()) {
      int[] start = snapshots.get(starts.pick(random.nextDouble())).state();
      rollouts.run(start, mostSteps, stretch, rollouts.paths() % 2 == 1 ? straying : 0);
    }
    events += rollouts.steps();
    return new Performance(spline, rollouts, logEntry(guide, entries));
  }

  /**
   * A prior is used as it is, and measured on a few real ribs. It errs by overrating states, which
   * costs a rib only time. Training would mistake that for a large error, and its paths could stay
   * there. If no rib reaches the target, the next is taken to.
   */
  LearnedGuide measurePrior(SplineBasis basis, SamplingLaw law) {
    ValueFunction guide = guide(List.of(Spline.ramp(basis, 0, 0)));
    double[] entries = entries(guide);
    AliasTable starts = new AliasTable(entries);
    LearnedRib rib =
        new LearnedRib(guide, SamplingLaw.TILTED, 10 * timely(basis), random, deadline);
    int reached = 0;
    for (int i = 0; i < SAMPLED_RIBS; i++) {
      reached += rib.reaches(snapshots.get(starts.pick(random.nextDouble())).state()) ? 1 : 0;
    }
    events += rib.steps();
    double logShare = Math.log(Math.max(1.0, reached) / SAMPLED_RIBS);
    return finish(
        guide, law, logEntry(guide, entries) + logShare, (double) rib.steps() / SAMPLED_RIBS);
  }

  long events() {
    return events;
  }
}
