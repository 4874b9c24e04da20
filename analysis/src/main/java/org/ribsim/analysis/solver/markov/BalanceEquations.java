package org.ribsim.analysis.solver.markov;

import java.util.Locale;
import java.util.stream.IntStream;
import org.ribsim.analysis.solver.Anderson;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;

/**
 * Solves the balance equations of a model's chains: by elimination where the band is narrow, else
 * by iteration until no state's weight changes by more than a relative tolerance. It remembers if
 * any of them failed to settle.
 */
public final class BalanceEquations {
  /** The {@code method} column of a solution found here. */
  public static final String METHOD = "markov-chain";

  private static final double TOLERANCE = 1e-10;
  private static final int ANDERSON_DEPTH = 6;
  private static final int FIRST_SWEEPS = 4;
  private static final double MOST_CELLS = 3e7;

  /** An iteration costs at least this much for each transition. */
  private static final double ITERATION_OPERATIONS = 300;

  /** Transitions times cycles: a few minutes. */
  private static final double MOST_WORK = 4e9;

  private static final int FEWEST_CYCLES = 200;
  private static final int MOST_CYCLES = 2000;

  private final double eliminationBudget;
  private final int mostCycles;
  private String unsettled = "";

  public BalanceEquations() {
    this(ITERATION_OPERATIONS, MOST_CYCLES);
  }

  /** Eliminates only if that costs less than the budget for each transition. */
  public BalanceEquations(double eliminationBudget, int mostCycles) {
    this.eliminationBudget = eliminationBudget;
    this.mostCycles = mostCycles;
  }

  /** Why a solution is not final; empty if all are. */
  public String unsettled() {
    return unsettled;
  }

  /** The stationary probability of each state. */
  public WideArray stationary(StateSpace space, TransitionRule dynamics) {
    WideArray probabilities = sojourn(space, dynamics, new WideArray(0));
    probabilities.normalise();
    return probabilities;
  }

  /** The stationary probability of each state. */
  public WideArray stationary(ListedChain listed) {
    SparseGenerator chain = listed.generator();
    WideArray probabilities = weights(chain, IntStream.range(0, chain.size()).toArray());
    probabilities.normalise();
    return probabilities;
  }

  /**
   * The mean number of tagged customers in each state, if they enter the states at the given rates,
   * not all zero, and stay until a {@link TransitionRule#END}.
   */
  public WideArray sojourn(StateSpace space, TransitionRule dynamics, WideArray entry) {
    Transitions transitions = new Transitions(space, dynamics, entry);
    return transitions.spread(weights(transitions.chain, transitions.discovery));
  }

  private WideArray weights(SparseGenerator chain, int[] discovery) {
    Elimination elimination = new Elimination(chain);
    boolean narrow =
        chain.size() <= 2
            || (elimination.operations() <= eliminationBudget * chain.transitions()
                && elimination.cells() <= MOST_CELLS);
    return narrow ? elimination.solve() : iterate(chain, discovery);
  }

  private WideArray iterate(SparseGenerator chain, int[] discovery) {
    WideArray weights = new WideArray(chain.size());
    weights.set(0, Wide.ONE);
    for (int i = 1; i < discovery.length; i++) {
      chain.balance(discovery[i], weights);
    }
    for (int sweep = 0; sweep < FIRST_SWEEPS; sweep++) {
      TimeBox.check();
      chain.sweep(weights);
    }
    weights.normalise();
    int budget =
        (int) Math.min(mostCycles, Math.max(FEWEST_CYCLES, MOST_WORK / chain.transitions()));
    int cycles = 0;
    double change = Double.POSITIVE_INFINITY;
    // The flows, and so the right groups, are only known as the weights come near their values.
    for (int run = 4; cycles < budget && !(change <= TOLERANCE); run = Math.min(2 * run, 64)) {
      TimeBox.check();
      Multilevel levels = new Multilevel(chain, weights);
      AcceleratedCycles progress = new AcceleratedCycles(weights);
      do {
        change = progress.step(levels);
        cycles++;
      } while (!(change <= TOLERANCE) && cycles < budget && progress.worthKeeping(run));
    }
    if (!(change <= TOLERANCE)) {
      unsettled =
          String.format(
              Locale.ROOT,
              "after %d cycles a state's probability still changes by a relative %.1e, above %.0e;"
                  + " simulate the model with `ribsim run`",
              cycles,
              change,
              TOLERANCE);
    }
    return weights;
  }

  /** Accelerated cycles on one set of levels. */
  private static final class AcceleratedCycles {
    /** Beyond this change in a logarithm, the cycle is too far from linear to extrapolate. */
    private static final double LINEAR = 0.5;

    private final WideArray weights;
    private final WideArray origin;
    private Anderson anderson = new Anderson(ANDERSON_DEPTH);
    private double[] point;
    private int steps;
    private double firstChange;
    private double change;

    AcceleratedCycles(WideArray weights) {
      this.weights = weights;
      origin = weights.copy();
      point = new double[weights.length()];
    }

    /** Runs a cycle, and returns the largest change that it made in a weight's logarithm. */
    double step(Multilevel levels) {
      for (int state = 0; state < point.length; state++) {
        weights.set(state, origin.get(state).times(Wide.exp(point[state])));
      }
      levels.improve(weights);
      double[] result = new double[point.length];
      change = 0;
      for (int state = 0; state < point.length; state++) {
        result[state] = weights.get(state).over(origin.get(state)).log();
        change = Math.max(change, Math.abs(result[state] - point[state]));
      }
      if (change > LINEAR) {
        anderson = new Anderson(ANDERSON_DEPTH);
      }
      point = anderson.next(point, result);
      if (steps++ == 0) {
        firstChange = change;
      }
      return change;
    }

    /** Whether the run is still young, or has at least halved the change with each step. */
    boolean worthKeeping(int length) {
      return steps < length || change < Math.scalb(firstChange, -steps);
    }
  }
}
