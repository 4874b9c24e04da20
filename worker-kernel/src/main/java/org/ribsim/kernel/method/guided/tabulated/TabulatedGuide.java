package org.ribsim.kernel.method.guided.tabulated;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.BranchingRib;
import org.ribsim.kernel.engine.Guide;
import org.ribsim.kernel.engine.StratumSums;
import org.ribsim.kernel.engine.WeightWindow;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * One row's guide on every state: the expected reward f until the cycle ends, which solves
 *
 * <pre>H(x) · (Σ q(x, y) + κ(x)) = f(x) + Σ q(x, y) · H(y)</pre>
 *
 * @param values by state, H for a reward that is scaled to {@link #LARGEST_REWARD}
 * @param typical the mean of κ·H × tick over the backbone's snapshots
 * @param settled false if the work ran out while some value was still growing
 */
record TabulatedGuide(
    GraphBackbone backbone,
    int row,
    StateFunction reward,
    double[] values,
    double typical,
    boolean settled)
    implements Guide<ListedState> {
  /**
   * A value that grows like the p-th power of the number of sweeps changes by p / sweeps in one. So
   * well below 1, no way to the event is still making itself felt.
   */
  private static final double LARGEST_POWER = 0.3;

  /** It is large so that a table can use all of a double's range. */
  private static final double LARGEST_REWARD = 1e280;

  /** Smaller values count as 0, since subnormal numbers are slow. */
  private static final double LEAST = 1e-305;

  /** A table whose typical values are below this has lost some of them to underflow. */
  private static final double LEAST_TYPICAL = 1e25 * LEAST;

  /** Importance hardly rises under a solved guide, so ribs never split. */
  private static final WeightWindow WINDOW = new WeightWindow(0.2, 0.5, Double.POSITIVE_INFINITY);

  private static final long ENDLESS_PATIENCE = Long.MAX_VALUE / 2;

  /** Where ribs are short, a unit has so many events, since the mean of a few hundred is skewed. */
  private static final int EVENTS_PER_UNIT = 2000;

  private static final int LEAST_RIBS_PER_UNIT = 8;
  private static final long FAIR_TRIAL = 25_000;

  /**
   * Solves by Gauss-Seidel sweeps, down and up in turn. They only add and multiply, so the smallest
   * values are as accurate as the largest.
   *
   * @param seen the numbers of the backbone's snapshots
   */
  static TabulatedGuide solve(
      GraphBackbone backbone,
      int[] seen,
      int row,
      StateFunction reward,
      long mostSweeps,
      Deadline deadline) {
    StateGraph graph = backbone.graph();
    double[] ending = backbone.ending();
    double[] values = new double[graph.size()];
    boolean growing = true;
    for (long sweep = 1; sweep <= mostSweeps && growing; sweep++) {
      deadline.check();
      double tolerated = 1 + LARGEST_POWER / sweep;
      growing = false;
      for (int i = 0; i < values.length; i++) {
        int state = sweep % 2 == 0 ? i : values.length - 1 - i;
        double gain = graph.flow(state, values) + LARGEST_REWARD * reward.share(state);
        double value = gain / (graph.total()[state] + ending[state]);
        if (value > LEAST) {
          growing |= value > tolerated * values[state];
          values[state] = value;
        }
      }
    }
    double typical =
        IntStream.of(seen)
            .mapToDouble(state -> ending[state] * values[state] * backbone.tick())
            .map(entry -> entry / seen.length)
            .reduce(LEAST, Double::sum);
    return new TabulatedGuide(backbone, row, reward, values, typical, !growing);
  }

  @Override
  public int[] rows() {
    return new int[] {row};
  }

  @Override
  public double logScale(int i) {
    return Math.log(typical) + Math.log(reward.largest()) - Math.log(LARGEST_REWARD);
  }

  /** Ribs start even where a value has underflowed, so that the row's trial comes to an end. */
  @Override
  public double entry(ListedState state) {
    return backbone.ending()[state.number()] * (Math.max(LEAST, values[state.number()]) / typical);
  }

  @Override
  public double meanEntry() {
    return 1;
  }

  @Override
  public RibBudget budget() {
    long ribs = Math.max(LEAST_RIBS_PER_UNIT, EVENTS_PER_UNIT / backbone.memoryEvents());
    return new RibBudget(ribs, (double) backbone.memoryEvents(), 2);
  }

  @Override
  public Ribs<ListedState> ribs(RandomStream random, Deadline deadline) {
    return new TabulatedRib(random, deadline);
  }

  @Override
  public long fairTrial() {
    return FAIR_TRIAL;
  }

  @Override
  public Optional<String> objection(int asked) {
    return asked == row && !(settled && typical > LEAST_TYPICAL)
        ? Optional.of("its guide could not be solved in full; use --method auto")
        : Optional.empty();
  }

  private final class TabulatedRib extends BranchingRib<Integer> implements Ribs<ListedState> {
    private int state;
    private double score;

    TabulatedRib(RandomStream random, Deadline deadline) {
      super(WINDOW, ENDLESS_PATIENCE, random, deadline);
    }

    @Override
    public void run(ListedState start, double weight, StratumSums sums) {
      state = start.number();
      score = 0;
      runBranches(values[state] > 0 ? 1 : 0);
      sums.score(0, weight * score);
    }

    @Override
    protected double advance(double importance, WeightWindow window) {
      steps++;
      StateGraph graph = backbone.graph();
      double value = values[state];
      double time = importance / (graph.total()[state] + backbone.ending()[state]);
      score += time * (LARGEST_REWARD * reward.share(state) / value);
      double flow = graph.flow(state, values);
      state = graph.step(state, values, random.nextDouble() * flow);
      return time * (flow / value);
    }

    @Override
    protected Integer save() {
      return state;
    }

    @Override
    protected void restore(Integer saved) {
      state = saved;
    }
  }
}
