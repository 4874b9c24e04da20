package org.ribsim.kernel.method.guided.learned;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ribsim.kernel.engine.Distance;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Guided paths run for training. They carry no weights, so they teach as much when the guide is
 * wrong by many orders of magnitude. A path ends at rate source/h, as it would under the exact
 * guide.
 */
final class Rollouts {
  private static final int PROBED_MOVES = 400;

  /** Paths that stray decide the guide only where ordinary paths do not go. */
  private static final double STRAY_WEIGHT = 0.25;

  private final TiltedChain chain;
  private final Target target;
  private final LinearForm[] shifts;
  private final RandomStream random;
  private final Deadline deadline;
  private final TemporalDifferences equations;
  private final SummaryStatistics logImportance = new SummaryStatistics();

  /** Some moves made, each as the coordinates before and after. */
  private final List<int[][]> probed = new ArrayList<>();

  /** The coordinates at the end of the paths that did not stray. */
  private final List<int[]> ends = new ArrayList<>();

  private final int reach;
  private final int clauses;
  private final boolean strict;
  private long steps;
  private long watchedSteps;
  private int paths;
  private int finished;
  private int faithful;

  Rollouts(ValueFunction guide, SamplingLaw law, RandomStream random, Deadline deadline) {
    this.chain = new TiltedChain(guide, law);
    this.target = guide.projection().target();
    this.shifts = guide.projection().groups().shifts();
    this.random = random;
    this.deadline = deadline;
    SplineBasis basis = guide.splines().get(0).basis;
    int furthest = basis.furthest();
    clauses = basis.distance.clauses();
    strict = basis.strict;
    reach = 1 + (int) Math.min(0.4 * furthest, 1.5 * Math.sqrt(furthest));
    equations = new TemporalDifferences(basis);
  }

  /**
   * Runs one path, and tells whether it ended within the most steps.
   *
   * @param stretch the watched moves that make one equation
   * @param straying the chance of a move that ignores the guide, to learn about what lies aside
   */
  boolean run(int[] start, long mostSteps, int stretch, double straying) {
    chain.load(start);
    equations.begin(chain.values(), straying > 0 ? STRAY_WEIGHT : 1);
    paths++;
    long held = 0;
    double whole = 0;
    double logChange = 0;
    double change = 1;
    int left = 1 + random.nextInt(stretch);
    for (long step = 0; step < mostSteps; step++) {
      if (++steps % (1 << 10) == 0) {
        deadline.check();
      }
      held |= chain.heldClauses();
      double source = strict && chain.distance() > 0 ? 0 : target.source(chain.state());
      double ending = source == 0 ? 0 : source * Math.exp(Math.min(300, -chain.logValue()));
      double rate = chain.rate() + ending;
      change *= rate / chain.ownRate();
      if (!(change > 1e-20 && change < 1e20)) {
        logChange += Math.log(change);
        change = 1;
      }
      if (ending > 0 && random.nextDouble() * rate < ending) {
        equations.end(logChange + Math.log(change));
        finished++;

        faithful += Long.bitCount(held) == Math.min(Long.SIZE, clauses) ? 1 : 0;
        if (straying == 0) {
          ends.add(chain.values().clone());
          logImportance.addValue(whole + logChange + Math.log(change));
        }
        return true;
      }
      int group = chain.draw(random);
      change *= move(group);
      if (group > 0 && --left == 0) {
        logChange += Math.log(change);
        whole += logChange;
        equations.pass(chain.values(), logChange);
        left = stretch;
        logChange = 0;
        change = 1;
        if (random.nextDouble() < straying * stretch) {
          stray();
          // With no change to explain, this equation only keeps the path in one piece.
          equations.pass(chain.values(), 0);
        }
      }
    }
    return false;
  }

  /** Repeats a random kind of move, whatever the guide says, for a random distance. */
  private void stray() {
    int group = chain.drawAny(random);
    int moves = (int) Math.pow(reach + 1, random.nextDouble());
    for (int i = 0; i < moves && group > 0; i++) {
      chain.move(chain.canMove(group) ? group : chain.drawAny(random), random);
      group = chain.drawAny(random) == 0 ? 0 : group;
    }
  }

  private double move(int group) {
    double excess = chain.move(group, random);
    if (group > 0) {
      long slot = watchedSteps++ < PROBED_MOVES ? probed.size() : random.nextLong(watchedSteps);
      if (slot < PROBED_MOVES) {
        int[][] move = {chain.values().clone(), chain.values().clone()};
        shifts[group].addTo(move[0], -1);
        if (slot == probed.size()) {
          probed.add(move);
        } else {
          probed.set((int) slot, move);
        }
      }
    }
    return excess;
  }

  double[] newtonStep(List<Roughness> roughness, double[] current, double smoothing) {
    return equations.solve(roughness, current, smoothing);
  }

  /**
   * By how much a step would change the logarithms of the tilts: most of them, and the extremes.
   */
  double disturbance(Spline step) {
    double[] changes =
        probed.stream()
            .mapToDouble(m -> Math.abs(step.logValue(m[1]) - step.logValue(m[0])))
            .toArray();
    Arrays.sort(changes);
    return changes.length == 0
        ? 0
        : Math.max(changes[(int) (0.95 * changes.length)], changes[changes.length - 1] / 4);
  }

  /** The logarithm of the importance at the end of the paths that did not stray. */
  SummaryStatistics logImportance() {
    return logImportance;
  }

  /** The share of the paths that did not stray which ended at distance 0. */
  double shareEndingAt(Distance distance) {
    return ends.stream().mapToInt(end -> distance.of(end) == 0 ? 1 : 0).average().orElse(0);
  }

  int paths() {
    return paths;
  }

  /** The paths on which every clause of the approach held at some time. */
  int faithful() {
    return faithful;
  }

  int finished() {
    return finished;
  }

  long steps() {
    return steps;
  }

  long watchedSteps() {
    return watchedSteps;
  }
}
