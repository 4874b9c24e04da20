package org.ribsim.kernel.method.published.tilted;

import java.util.Arrays;
import org.ribsim.kernel.engine.BranchingRib;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.Rates;
import org.ribsim.kernel.engine.RibWeight;
import org.ribsim.kernel.engine.WeightWindow;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Runs ribs one after another, with each group's rates multiplied by a constant factor. A rib's
 * importance is twice its weight over the {@link SplitThresholds} at its distance.
 */
public final class TiltedRib extends BranchingRib<int[]> {
  private static final int CHECK_MASK = (1 << 16) - 1;

  /** Ribs only split. The one roulette comes at the losses, where a rib's weight is final. */
  private static final WeightWindow WINDOW =
      new WeightWindow(Double.MIN_NORMAL, Double.MIN_NORMAL, 2);

  /** The steps of a rib's branches before they split less, in those of one runaway. */
  private static final int PATIENCE = 50;

  public final RibWeight weight;

  /** By group: its moves in the last climb. */
  public final double[] moves;

  /** By group: its unscaled rate, integrated over the last climb's mean holding times. */
  public final double[] exposure;

  /** The least distance that the last climb reached. */
  public int nearest;

  private final CycleSet cycle;
  private final Chain chain;
  private final double[] factors;
  private final double[] ceilings;
  private final Rates grouped;
  private final Rates plain;
  private final int[] state;
  private final Deadline deadline;

  /** What the rib that is being run scores: its rows, their rewards, and the unit of those. */
  private int[] rows = {};

  private double[] rewards = {};
  private double logUnit;

  public TiltedRib(
      CycleSet cycle,
      double[] factors,
      SplitThresholds ceilings,
      RandomStream random,
      Deadline deadline) {
    super(WINDOW, PATIENCE * cycle.patience(), random, deadline);
    this.cycle = cycle;
    this.factors = factors;
    this.ceilings = ceilings.logWeights();
    this.deadline = deadline;
    chain = cycle.chain();
    grouped = new Rates(cycle.groupOfMove(), factors.length);
    plain = new Rates(chain.moves());
    state = chain.emptyState();
    weight = new RibWeight(cycle.patience());
    moves = new double[factors.length];
    exposure = new double[factors.length];
  }

  /** Runs a rib that is never split, and tells whether it came within the distance inside A. */
  public boolean climb(int[] entry, int distance) {
    start(entry);
    return resume(distance);
  }

  /** Runs a whole cycle with its splits, and gives each row's weighted reward in the unit. */
  void run(int[] entry, double logUnit, int[] rows, double[] rewards) {
    this.rows = rows;
    this.rewards = rewards;
    this.logUnit = logUnit;
    Arrays.fill(rewards, 0);
    start(entry);
    runBranches(Math.exp(-logUnitOfImportance(nearest)));
  }

  void start(int[] entry) {
    Arrays.fill(moves, 0);
    Arrays.fill(exposure, 0);
    restore(entry);
    weight.reset(0);
  }

  /** Goes on under the factors, and tells whether it came within the distance before it left A. */
  boolean resume(int distance) {
    while (nearest > distance) {
      if (!weight.multiply(step(), random) || !cycle.contains(state)) {
        return false;
      }
      nearest = Math.min(nearest, cycle.site().distance(state));
    }
    return true;
  }

  @Override
  protected double advance(double importance, WeightWindow window) {
    int distance = cycle.site().distance(state);
    double logCeiling = Math.log(window.ceiling());
    weight.reset(Math.log(importance) + logUnitOfImportance(distance));
    while (distance > 0) {
      if (!weight.multiply(step(), random) || !cycle.contains(state)) {
        return 0;
      }
      distance = cycle.site().distance(state);
      if (distance < ceilings.length && weight.log() - logUnitOfImportance(distance) > logCeiling) {
        return Math.exp(weight.log() - logUnitOfImportance(distance));
      }
    }
    double relative = weight.relativeTo(logUnit, random);
    if (relative > 0) {
      finish(relative);
    }
    return 0;
  }

  /**
   * One move that its factor makes rare can raise the weight a thousandfold, and the next moves may
   * take that back. So a rib is only halved at each step.
   */
  @Override
  protected int copies(double importance, WeightWindow window) {
    return 2;
  }

  private double logUnitOfImportance(int distance) {
    return distance < ceilings.length ? ceilings[distance] - Math.log(2) : 0;
  }

  @Override
  protected int[] save() {
    return state.clone();
  }

  @Override
  protected void restore(int[] saved) {
    System.arraycopy(saved, 0, state, 0, state.length);
    chain.setRates(state, grouped);
    nearest = cycle.site().distance(state);
    count();
  }

  private double step() {
    double rate = 0;
    double biased = 0;
    for (int group = 0; group < factors.length; group++) {
      rate += grouped.total(group);
      biased += grouped.total(group) * factors[group];
    }
    double holding = 1 / biased;
    double left = random.nextDouble() * biased;
    int chosen = 0;
    for (int group = 0; group < factors.length; group++) {
      double total = grouped.total(group);
      chosen = left >= 0 && total > 0 ? group : chosen;
      left -= total * factors[group];
      exposure[group] += total * holding;
    }
    moves[chosen]++;
    chain.fire(grouped.pick(chosen, random.nextDouble()), state, grouped);
    count();
    return biased / (rate * factors[chosen]);
  }

  /** Goes on plainly until it leaves A, and adds each row's weighted reward over that time. */
  private void finish(double relative) {
    chain.setRates(state, plain);
    while (cycle.contains(state)) {
      if (cycle.site().distance(state) == 0) {
        for (int i = 0; i < rows.length; i++) {
          rewards[i] += relative * cycle.site().reward(rows[i], state) / plain.total(0);
        }
      }
      chain.fire(plain.pick(0, random.nextDouble()), state, plain);
      count();
    }
  }

  private void count() {
    if ((++steps & CHECK_MASK) == 0) {
      deadline.check();
    }
  }
}
