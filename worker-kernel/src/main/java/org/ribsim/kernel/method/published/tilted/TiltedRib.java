package org.ribsim.kernel.method.published.tilted;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.Rates;
import org.ribsim.kernel.engine.RibWeight;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/** Runs ribs one after another, with each group's rates multiplied by a constant factor. */
public final class TiltedRib {
  private static final int CHECK_MASK = (1 << 16) - 1;

  /** Bounds the work of one rib, however wrong the ceilings are. */
  private static final int MOST_SPLITS = 2000;

  /** The half of a split rib that waits its turn. */
  private record Branch(int[] state, double logWeight) {}

  public final RibWeight weight;

  /** By group: its moves in the last climb. */
  public final double[] moves;

  /** By group: its unscaled rate, integrated over the last climb's mean holding times. */
  public final double[] exposure;

  /** The least distance that the last climb reached. */
  public int nearest;

  public long events;

  private final CycleSet cycle;
  private final Chain chain;
  private final double[] factors;
  private final double[] ceilings;
  private final Deque<Branch> waiting = new ArrayDeque<>();
  private final Rates grouped;
  private final Rates plain;
  private final int[] state;
  private final RandomStream random;
  private final Deadline deadline;

  private int splits;

  public TiltedRib(
      CycleSet cycle,
      double[] factors,
      SplitThresholds ceilings,
      RandomStream random,
      Deadline deadline) {
    this.cycle = cycle;
    this.factors = factors;
    this.ceilings = ceilings.logWeights();
    this.random = random;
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
    Arrays.fill(rewards, 0);
    start(entry);
    while (true) {
      double relative = resume(0) ? weight.relativeTo(logUnit, random) : 0;
      if (relative > 0) {
        finish(relative, rows, rewards);
      }
      if (waiting.isEmpty()) {
        return;
      }
      Branch branch = waiting.pop();
      load(branch.state(), branch.logWeight());
    }
  }

  void start(int[] entry) {
    Arrays.fill(moves, 0);
    Arrays.fill(exposure, 0);
    splits = 0;
    load(entry, 0);
  }

  private void load(int[] from, double logWeight) {
    System.arraycopy(from, 0, state, 0, state.length);
    chain.setRates(state, grouped);
    weight.reset(logWeight);
    nearest = cycle.site().distance(state);
    count();
  }

  /** Goes on under the factors, and tells whether it came within the distance before it left A. */
  boolean resume(int distance) {
    while (nearest > distance) {
      if (!weight.multiply(step(), random) || !cycle.contains(state)) {
        return false;
      }
      int now = cycle.site().distance(state);
      nearest = Math.min(nearest, now);
      if (now < ceilings.length && splits < MOST_SPLITS && weight.log() > ceilings[now]) {
        splits++;
        weight.reset(weight.log() - Math.log(2));
        waiting.push(new Branch(state.clone(), weight.log()));
      }
    }
    return true;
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
  private void finish(double relative, int[] rows, double[] rewards) {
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
    if ((++events & CHECK_MASK) == 0) {
      deadline.check();
    }
  }
}
